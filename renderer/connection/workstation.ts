import { createEventHook } from '@vueuse/core'
import { ref, shallowRef } from 'vue'
import type { Client } from '#protocol/call'
import type { WorkstationEvent } from '#protocol/events'
import { asJson, connect, type Channel, type Connection, type ElectronBridge } from '#protocol/link'
import type { workstationCalls, WorkstationInfo } from '#protocol/workstationCalls'
import { keepOnSite } from './keptState'
import { openSocket, takeToken } from './socket'

declare global {
  interface Window {
    glasshouse?: ElectronBridge
  }
}

type Calls = typeof workstationCalls

const RETRY_MILLISECONDS = 1000
const NOT_CONNECTED = 'The connection to the workstation is lost'

export const connectionState = ref<'connecting' | 'connected' | 'lost' | 'no-token'>('connecting')
/** The answer to the latest `hello`. */
export const workstationInfo = shallowRef<WorkstationInfo>()

const events = createEventHook<[WorkstationEvent]>()
const greetings = createEventHook<[WorkstationInfo]>()
export const onWorkstationEvent = events.on
/** Fires at every connection: events may have been missed since the one before. */
export const onConnected = greetings.on

let connection: Connection<Calls> | undefined

export function workstation(): Client<Calls> {
  if (!connection) throw new Error(NOT_CONNECTED)
  return connection.calls
}

export function keepConnected(): void {
  if (window.glasshouse) return void greet(asJson(window.glasshouse))
  const token = takeToken()
  if (token === null) connectionState.value = 'no-token'
  else dial(token)
}

function dial(token: string): void {
  openSocket(token, {
    opened: greet,
    closed() {
      connection?.close(NOT_CONNECTED)
      connection = undefined
      connectionState.value = 'lost'
      setTimeout(() => dial(token), RETRY_MILLISECONDS)
    },
  })
}

async function greet(channel: Channel): Promise<void> {
  connection = connect<Calls, WorkstationEvent>(channel, (event) => void events.trigger(event))
  const { calls } = connection
  // If the site's copy cannot be read, the browser's serves. `hello` comes last, because events
  // are followed from its answer on.
  const state = await calls.readWindowState({}).catch(() => ({}))
  const info = await calls.hello({}).catch(() => undefined)
  connectionState.value = info ? 'connected' : 'lost'
  if (!info) return
  const isSameSite = info.site === workstationInfo.value?.site
  keepOnSite(async (change) => calls.keepWindowState(change), isSameSite ? undefined : state)
  workstationInfo.value = info
  await greetings.trigger(info)
}

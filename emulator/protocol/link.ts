import { createBirpc } from 'birpc'
import { z } from 'zod'
import type { CallTable, Client, Handlers } from './call'

/** Carries plain JSON values between two ends: a socket, a process's port, or Electron's IPC. */
export interface Channel {
  send(message: unknown): void
  onMessage(listener: (message: unknown) => void): void
}

export interface TextChannel {
  send(text: string): void
  onMessage(listener: (text: unknown) => void): void
}

function parsed(text: unknown): unknown {
  try {
    return JSON.parse(String(text))
  } catch {
    return undefined
  }
}

/**
 * Every host carries text, so that all behave alike: Electron's own copying would refuse a value
 * that Vue has made reactive. What is not JSON arrives as undefined.
 */
export function asJson(channel: TextChannel): Channel {
  return {
    send: (message) => channel.send(JSON.stringify(message)),
    onMessage: (listener) => channel.onMessage((text) => listener(parsed(text))),
  }
}

/** What the preload script puts on `window.glasshouse` in Electron. */
export interface ElectronBridge extends TextChannel {
  /** Where on the host a dropped file or folder is. */
  pathOf?(file: File): string
}

interface Listener<Event> {
  notify(event: Event): void
}

/** An Error's message is not one of its JSON fields, so it is carried by hand. */
const errorsAsText = {
  serialize(message: { e?: unknown }): unknown {
    if (message.e === undefined) return message
    return { ...message, e: message.e instanceof Error ? message.e.message : String(message.e) }
  },
  deserialize(message: { e?: unknown }): unknown {
    return typeof message.e === 'string' ? { ...message, e: new Error(message.e) } : message
  },
}

/** The only kind of message that a server takes from its client. */
const requestEnvelope = z.object({
  t: z.literal('q'),
  i: z.string().max(64),
  m: z.string().max(64),
  a: z.tuple([z.unknown()]),
})

export interface Server<Event> {
  notify(event: Event): void
}

/** Answers a table's calls over a channel, checking every message against its schema first. */
export function serve<Table extends CallTable, Event>(
  channel: Channel,
  table: Table,
  handlers: Handlers<Table>,
  onMalformed: () => void = () => {},
): Server<Event> {
  const checked: Record<string, (parameters: unknown) => unknown> = Object.create(null)
  for (const [name, { parameters: schema }] of Object.entries(table)) {
    checked[name] = (parameters) => {
      const parsed = schema.safeParse(parameters)
      if (!parsed.success) throw new Error(`Bad ${name} request: ${z.prettifyError(parsed.error)}`)
      return (handlers[name] as (parameters: unknown) => unknown)(parsed.data)
    }
  }
  const client = createBirpc<Listener<Event>, typeof checked>(checked, {
    ...errorsAsText,
    post: (message) => channel.send(message),
    on: (receive) =>
      channel.onMessage((message) => {
        if (requestEnvelope.safeParse(message).success) receive(message)
        else onMalformed()
      }),
  })
  return { notify: (event) => void client.$callEvent('notify', event) }
}

export interface Connection<Table extends CallTable> {
  calls: Client<Table>
  /** Fails the calls still under way with this reason. */
  close(reason: string): void
}

/** The other end of `serve`. */
export function connect<Table extends CallTable, Event>(
  channel: Channel,
  onEvent: (event: Event) => void,
): Connection<Table> {
  const server = createBirpc<Record<string, (parameters: unknown) => unknown>, Listener<Event>>(
    { notify: onEvent },
    {
      ...errorsAsText,
      post: (message) => channel.send(message),
      on: (receive) => channel.onMessage(receive),
      // A dialog or a long extraction may rightly take any time.
      timeout: -1,
    },
  )
  return {
    calls: server as unknown as Client<Table>,
    close: (reason) => server.$close(new Error(reason)),
  }
}

// What the window remembers. The site keeps it, since a browser's storage belongs to one port; the
// browser keeps a copy, for the first frame and for changes made while there is no connection.
import { createEventHook, useEventListener, useThrottleFn } from '@vueuse/core'
import { ref, watch, type Ref } from 'vue'
import type { KeptText } from '#protocol/windowCalls'

type Send = (change: { key: string; kept: KeptText }) => Promise<unknown>

/** A dragged divider changes far more often than the site should be written. */
const SEND_MILLISECONDS = 200

/** What the site holds, or is about to. */
let known = new Map<string, KeptText>()
const unsent = new Map<string, KeptText>()
let send: Send | undefined
const siteOpened = createEventHook()

function timeKey(key: string): string {
  return `${key}:changed`
}

function copyToBrowser(key: string, { text, time }: KeptText): void {
  try {
    localStorage.setItem(key, text)
    localStorage.setItem(timeKey(key), String(time))
  } catch {
    // The browser's storage is full. Its copy stays older than the site's, and so is not used.
  }
}

function sendChanges(): void {
  for (const [key, kept] of unsent) {
    send?.({ key, kept }).then(
      () => unsent.get(key) === kept && unsent.delete(key),
      // It is sent again at the next change or connection.
      () => {},
    )
  }
}

const sendSoon = useThrottleFn(sendChanges, SEND_MILLISECONDS, true)
useEventListener('pagehide', sendChanges)

/** In the shape of the browser's storage, which libraries know how to use. */
export const keptState = {
  getItem(key: string): string | null {
    const kept = known.get(key)
    const isCurrent = kept && kept.time >= Number(localStorage.getItem(timeKey(key)))
    return isCurrent ? kept.text : localStorage.getItem(key)
  },

  setItem(key: string, text: string): void {
    if (text === known.get(key)?.text && text === keptState.getItem(key)) return
    const kept = { text, time: Date.now() }
    known.set(key, kept)
    unsent.set(key, kept)
    copyToBrowser(key, kept)
    void sendSoon()
  },
}

/** `state` is what a site holds, and is given only when that site is first met. */
export function keepOnSite(sender: Send, state?: Record<string, KeptText>): void {
  send = sender
  if (state) {
    known = new Map([...Object.entries(state), ...unsent])
    void siteOpened.trigger()
  }
  sendChanges()
}

/** A value that outlasts the window. Text is stored as it is, and anything else as JSON. */
export function useKept<Value>(key: string, initial: Value): Ref<Value> {
  const isText = typeof initial === 'string'
  function read(): Value {
    const text = keptState.getItem(key)
    if (text === null) return initial
    try {
      return isText ? (text as Value) : JSON.parse(text)
    } catch {
      return initial
    }
  }

  const value = ref(read()) as Ref<Value>
  siteOpened.on(() => (value.value = read()))
  watch(value, (now) => keptState.setItem(key, isText ? String(now) : JSON.stringify(now)), {
    deep: true,
  })
  return value
}

import { Signal } from '#kernel/signal'
import { McpEvent } from '../../event'
import { andThen, type Eventually } from '../../io/results'
import { bufferOf } from './attributes'
import { entry, type Entry } from './entry'
import type { Process } from './process'
import type { Row } from './rows'
import { fromBits } from './words'

/** The longest wait that a program can ask for: about 45 hours. */
const MAX_SECONDS = 164_925
const TIMED_OUT = -1

/** The position of the first event to happen, or TIMED_OUT. */
function firstOf(process: Process, events: McpEvent[], seconds?: number): Eventually<number> {
  const found = events.findIndex((event) => event.happened)
  return found >= 0 ? found : waitForFirst(process, events, seconds)
}

async function waitForFirst(
  { host }: Process,
  events: McpEvent[],
  seconds?: number,
): Promise<number> {
  const { kernelTask } = host.task
  const ended = new Signal<number>()
  const stops = events.map((event, index) => event.caused.listen(() => ended.raise(index)))
  try {
    if (seconds !== undefined) {
      const delay = Math.min(Math.max(seconds, 0), MAX_SECONDS) * 1000
      const timer = setTimeout(() => ended.raise(TIMED_OUT), delay)
      stops.push(() => clearTimeout(timer))
      return await kernelTask.waitFor(ended.next(), events.length ? 'AN EVENT' : 'THE CLOCK')
    }
    let first: number | undefined
    const changed = new Signal()
    ended.listen((index) => {
      first ??= index
      changed.raise()
    })
    return await kernelTask.waitUntil('AN EVENT', changed, () => first)
  } finally {
    for (const stop of stops) stop()
    host.checkLimits()
  }
}

/** Whether it was available. */
function take(event: McpEvent): boolean {
  const { available } = event
  event.available = false
  return available
}

function free(event: McpEvent): number {
  const { available } = event
  event.available = true
  event.freed.raise()
  return Number(available)
}

const onEvent = (act: (event: McpEvent) => unknown): Entry =>
  entry('ref -> int', (_, event: McpEvent) => Number(act(event) ?? 0))

export const eventFunctions = {
  newEvent: entry('-> ref', () => new McpEvent()),
  happened: onEvent((event) => event.happened),
  available: onEvent((event) => event.available),
  cause: onEvent((event) => event.cause()),
  set: onEvent((event) => void (event.happened = true)),
  reset: onEvent((event) => event.reset()),
  causeAndReset: onEvent((event) => {
    event.cause()
    event.reset()
  }),
  fix: onEvent((event) => !take(event)),
  free: onEvent(free),
  liberate: onEvent((event) => {
    free(event)
    event.cause()
  }),
}

export const eventServices = {
  /** The time limit, if there is one, counts as the first of the list. */
  wait: entry(
    'int float int ... -> float',
    (process, isTimed: number, seconds: number, resets: number, ...events: McpEvent[]) =>
      andThen(firstOf(process, events, isTimed ? seconds : undefined), (index) => {
        if (resets) events[index]?.reset()
        return index + 1 + isTimed
      }),
  ),
  waitForBuffer: entry('ref -> float', (process, row: Row) => {
    const buffer = bufferOf(row)
    const finished = buffer.pending ? firstOf(process, [buffer.completion]) : 0
    return andThen(finished, () => fromBits(buffer.result))
  }),
  procure: entry('ref', ({ host }, event: McpEvent) => {
    if (take(event)) return
    return host.task.kernelTask.waitUntil('A LOCK', event.freed, () => take(event) || undefined)
  }),
}

import { dayOfYear, julianDate, monthDayYear, secondsOfDay } from '#media/calendar'
import type { Charset } from '#media/charsets/charset'
import { translateTable } from '../../characters'
import { withField } from '../../word'
import type { ProgramHost } from '../host'
import { entry, SLOW } from './entry'
import { fault } from './faults'
import { bitsOf } from './pointers'
import { fromBits } from './words'

/** The machine's clock counts these. */
const TICK_SECONDS = 2.4e-6

function packed(fields: [start: number, length: number, value: number][]): number {
  return fields.reduce((word, [start, length, value]) => withField(word, start, length, value), 0)
}

/** What TIME tells of. */
export interface Moment {
  /** Milliseconds since 1970. */
  now: number
  processorSeconds: number
  ioSeconds: number
}

/** The bits of TIME(n). */
export function timeWord(moment: Moment, characters: Charset, choice: number): number {
  const now = new Date(moment.now)
  const [year, month, day] = [now.getFullYear(), now.getMonth() + 1, now.getDate()]
  const [hour, minute, second] = [now.getHours(), now.getMinutes(), now.getSeconds()]
  const seconds = secondsOfDay(now) + now.getMilliseconds() / 1000
  const timers = [seconds, moment.processorSeconds, moment.ioSeconds, seconds]
  const julian = characters.encode(julianDate(now))
  const calendar = characters.encode(monthDayYear(now, ''))
  const inBcl = (codes: Uint8Array): number =>
    bitsOf(
      codes.map((code) => translateTable('EBCDIC', 'BCL')[code]),
      6,
    )

  switch (choice) {
    case 0:
      return inBcl(julian)
    case 1:
    case 2:
    case 3:
      return Math.floor(timers[choice - 1] * 60)
    case 4:
      return Math.floor(seconds * 60) % 64
    case 5:
      return inBcl(calendar)
    case 6:
    case 16:
      return packed([
        [47, 16, (year - 1970) * 1000 + dayOfYear(now)],
        [31, 32, Math.floor(seconds / TICK_SECONDS / 16)],
      ])
    case 7:
      return packed([
        [47, 12, year],
        [35, 6, month],
        [29, 6, day],
        [23, 6, hour],
        [17, 6, minute],
        [11, 6, second],
        [5, 6, now.getDay()],
      ])
    case 10:
      return bitsOf(julian, 8)
    case 11:
    case 12:
    case 13:
    case 14:
      return Math.floor(timers[choice - 11] / TICK_SECONDS)
    case 15:
      return bitsOf(calendar, 8)
    default:
      return fault('INVALIDOP', `THERE IS NO TIME(${choice})`)
  }
}

export function momentOf(host: ProgramHost): Moment {
  const processorSeconds = host.task.kernelTask.cpuMilliseconds / 1000
  return { now: host.now(), processorSeconds, ioSeconds: host.ioSeconds }
}

export const timeFunctions = {
  time: entry(
    'float -> float',
    ({ host, characters }, choice: number) =>
      fromBits(timeWord(momentOf(host), characters, choice)),
    SLOW,
  ),
}

// Dates and times as the system packs them, six bits to each part.
import { bits, type Word } from '../cpu/word'

/** The year counts from 1970. */
export const PACKED_DATE = { year: bits(17, 12), month: bits(11, 6), day: bits(5, 0) }
const PACKED_TIME = {
  date: bits(35, 18),
  hour: bits(17, 12),
  minute: bits(11, 6),
  second: bits(5, 0),
}

export function packedDate(date: Date): Word {
  return (
    PACKED_DATE.year.holding(date.getFullYear() - 1970) |
    PACKED_DATE.month.holding(date.getMonth() + 1) |
    PACKED_DATE.day.holding(date.getDate())
  )
}

export function packedTime(time: number): Word {
  const date = new Date(time)
  return (
    PACKED_TIME.date.holding(packedDate(date)) |
    PACKED_TIME.hour.holding(date.getHours()) |
    PACKED_TIME.minute.holding(date.getMinutes()) |
    PACKED_TIME.second.holding(date.getSeconds())
  )
}

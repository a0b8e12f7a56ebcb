import { julianDate } from '#media/calendar'
import { clockText, dateText } from '../job/timeText'

/** The time of an assembly as its listing, binary and micros show it. */
export function stampOf(time: number): { date: string; time: string; julianDate: string } {
  return { date: dateText(time), time: clockText(time), julianDate: julianDate(time) }
}

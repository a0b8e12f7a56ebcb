import { formatLabelDate } from '#media/tape/labelDates'
import { clockText, dateText } from '../job/timeText'

/** The time of an assembly as its listing, binary and micros show it. */
export function stampOf(time: number): { date: string; time: string; julianDate: string } {
  // A label's date is a century digit and then yyddd.
  const julianDate = formatLabelDate(new Date(time)).slice(1)
  return { date: dateText(time), time: clockText(time), julianDate }
}

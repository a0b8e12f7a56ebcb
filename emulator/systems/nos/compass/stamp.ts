import { clockText, dateText } from '../job/timeText'

const DAY_MILLISECONDS = 86_400_000

/** The time of an assembly as its listing, binary and micros show it. */
export function stampOf(time: number): { date: string; time: string; julianDate: string } {
  const now = new Date(time)
  const year = now.getFullYear()
  const day =
    (Date.UTC(year, now.getMonth(), now.getDate()) - Date.UTC(year, 0, 0)) / DAY_MILLISECONDS
  const julianDate = String((year % 100) * 1000 + day).padStart(5, '0')
  return { date: dateText(time), time: clockText(time), julianDate }
}

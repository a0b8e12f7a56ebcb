// A date in a label is `cyyddd`: a century (blank for 19, 0 for 20), a year and a day of that year.
import { dayOfYear, fullYear } from '../calendar'
import { zeroFilled } from '../text/fields'

/** Many systems leave the century blank for ever, and no labelled tape is older than 1960. */
const FIRST_YEAR = 60

/** What stands for no date. As an expiry date it has always passed. */
export const NO_DATE = ' 00000'

export interface LabelDate {
  year: number
  /** From 1. */
  day: number
}

function dayOf(date: Date): LabelDate {
  return { year: date.getFullYear(), day: dayOfYear(date) }
}

/** The six characters for a day, or for the local date of a moment. */
export function formatLabelDate(date: Date | LabelDate): string {
  const { year, day } = date instanceof Date ? dayOf(date) : date
  const century = year < 2000 ? ' ' : String(Math.floor(year / 100) - 20)
  return century + zeroFilled(year % 100, 2) + zeroFilled(day, 3)
}

/** Undefined for blanks, zeros and anything else that is no date. */
export function parseLabelDate(text: string): LabelDate | undefined {
  const match = /^([ \d])(\d\d)(\d\d\d)$/.exec(text.padStart(6))
  if (!match || Number(match[3]) === 0) return undefined
  const year = Number(match[2])
  const day = Number(match[3])
  if (match[1] === ' ') return { year: fullYear(year, FIRST_YEAR), day }
  return { year: 2000 + 100 * Number(match[1]) + year, day }
}

/** A file has expired on and after its expiry date, and always if it has none. */
export function hasExpired(expires: string, now: Date): boolean {
  const date = parseLabelDate(expires)
  const today = dayOf(now)
  if (!date) return true
  return today.year === date.year ? today.day >= date.day : today.year > date.year
}

/** As `1978-05-17`, or null for no date. */
export function isoLabelDate(text: string): string | null {
  const date = parseLabelDate(text)
  if (!date || date.day > 366) return null
  return new Date(Date.UTC(date.year, 0, date.day)).toISOString().slice(0, 10)
}

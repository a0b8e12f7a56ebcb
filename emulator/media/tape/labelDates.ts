// A date in a label is `cyyddd`: a century (blank for 19, 0 for 20), a year and a day of that year.

const DAY_MILLISECONDS = 86_400_000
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
  const year = date.getFullYear()
  const elapsed = Date.UTC(year, date.getMonth(), date.getDate()) - Date.UTC(year, 0, 0)
  return { year, day: elapsed / DAY_MILLISECONDS }
}

/** The six characters for a day, or for the local date of a moment. */
export function formatLabelDate(date: Date | LabelDate): string {
  const { year, day } = date instanceof Date ? dayOf(date) : date
  const century = year < 2000 ? ' ' : String(Math.floor(year / 100) - 20)
  return century + String(year % 100).padStart(2, '0') + String(day).padStart(3, '0')
}

/** Undefined for blanks, zeros and anything else that is no date. */
export function parseLabelDate(text: string): LabelDate | undefined {
  const match = /^([ \d])(\d\d)(\d\d\d)$/.exec(text.padStart(6))
  if (!match || Number(match[3]) === 0) return undefined
  const year = Number(match[2])
  const unstated = year < FIRST_YEAR ? 2000 : 1900
  const century = match[1] === ' ' ? unstated : 2000 + 100 * Number(match[1])
  return { year: century + year, day: Number(match[3]) }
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

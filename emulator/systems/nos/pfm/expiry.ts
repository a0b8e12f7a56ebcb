import { daysAfter, fullYear } from '#media/calendar'

/** Two-digit years from this one on are in the 1900s. */
const FIRST_YEAR = 70

/** The start of a day, in the host's time zone. Undefined if no such day. */
export function dayOf(twoDigitYear: number, month: number, day: number): number | undefined {
  const date = new Date(fullYear(twoDigitYear, FIRST_YEAR), month - 1, day)
  return date.getMonth() === month - 1 && date.getDate() === day ? date.getTime() : undefined
}

/** The start of the day that is a number of days from now. */
export function dayAfter(now: number, days: number): number {
  return daysAfter(now, days).setHours(0, 0, 0, 0)
}

/** The longest term, which stands for no expiry at all. */
export const NO_EXPIRY = 0o7777

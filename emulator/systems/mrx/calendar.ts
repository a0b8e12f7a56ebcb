import { fullYear, julianDate, monthDayYear } from '#media/calendar'

/** A two-digit year below this is in the 2000s, as it is in tape labels. */
const FIRST_YEAR = 60

/** `mmddyy`. */
export function calendarDate(date: Date): string {
  return monthDayYear(date, '')
}

/** `mmddyy` or `yyjjj`, told by length. Undefined if there is no such day. */
export function parseDate(text: string): Date | undefined {
  if (!/^\d{5,6}$/.test(text)) return undefined
  const isJulian = text.length === 5
  const shortYear = Number(isJulian ? text.slice(0, 2) : text.slice(4))
  const year = fullYear(shortYear, FIRST_YEAR)
  const date = isJulian
    ? new Date(year, 0, Number(text.slice(2)))
    : new Date(year, Number(text.slice(0, 2)) - 1, Number(text.slice(2, 4)))
  return (isJulian ? julianDate(date) : calendarDate(date)) === text ? date : undefined
}

// Times and dates as jobs and operators write them.

import { fullYear } from '#media/calendar'
import { zeroFilled } from '#media/text/fields'

const MINUTE = 60_000
/** Two-digit years below this are in the twenty-first century. */
const PIVOT_YEAR = 70
const START_TIME =
  /^(\+)?(\d{1,2}):([0-5]\d)(?:ON(?:\+(\d{1,3})|(\d\d?)\/(\d\d?)\/(\d\d|\d{4})|(\d\d|\d{4})(\d{3})))?$/

/** `12/20/1985` */
export function calendarDate(time: number): string {
  const date = new Date(time)
  return `${zeroFilled(date.getMonth() + 1, 2)}/${zeroFilled(date.getDate(), 2)}/${date.getFullYear()}`
}

/** `FRIDAY, DECEMBER 20, 1985` */
export function dateInWords(time: number): string {
  return new Date(time).toLocaleDateString('en-US', { dateStyle: 'full' }).toUpperCase()
}

/** `00:01:02.500` */
export function duration(seconds: number): string {
  return new Date(seconds * 1000).toISOString().slice(11, 23)
}

function yearOf(text: string): number {
  return text.length > 2 ? Number(text) : fullYear(Number(text), PIVOT_YEAR)
}

/** The time that `[+]HH:MM [ON MM/DD/YY, YYDDD or +days]` stands for, if the text is one. */
export function startTimeOf(text: string, now: number): number | undefined {
  const match = START_TIME.exec(text.replaceAll(' ', '').toUpperCase())
  if (!match) return undefined
  const [, isInterval, hours, minutes, days, month, day, year, julianYear, dayOfYear] = match
  if (Number(hours) > 23 || Number(month) > 12 || Number(day) > 31) return undefined
  const date = new Date(now)
  if (days) date.setDate(date.getDate() + Number(days))
  if (year) date.setFullYear(yearOf(year), Number(month) - 1, Number(day))
  if (julianYear) date.setFullYear(yearOf(julianYear), 0, Number(dayOfYear))
  if (isInterval) return date.getTime() + (Number(hours) * 60 + Number(minutes)) * MINUTE
  return date.setHours(Number(hours), Number(minutes), 0, 0)
}

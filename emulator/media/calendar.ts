// Arithmetic on dates, in the host's time zone.
import { digitPairs, zeroFilled } from './text/fields'

export const DAY_MILLISECONDS = 86_400_000

/** From 1. */
export function dayOfYear(time: number | Date): number {
  const date = new Date(time)
  const year = date.getFullYear()
  const elapsed = Date.UTC(year, date.getMonth(), date.getDate()) - Date.UTC(year, 0, 0)
  return elapsed / DAY_MILLISECONDS
}

/** Whole seconds, as the clock on the wall has them. */
export function secondsOfDay(time: number | Date): number {
  const date = new Date(time)
  return (date.getHours() * 60 + date.getMinutes()) * 60 + date.getSeconds()
}

/** The same time of day, even if the clocks change in between. */
export function daysAfter(time: number | Date, days: number): Date {
  const date = new Date(time)
  date.setDate(date.getDate() + days)
  return date
}

/** The year with these last two digits, in the hundred years from `firstYear` of the 1900s. */
export function fullYear(lastDigits: number, firstYear: number): number {
  return lastDigits + (lastDigits < firstYear ? 2000 : 1900)
}

/** `yyddd` */
export function julianDate(time: number | Date): string {
  return zeroFilled(new Date(time).getFullYear() % 100, 2) + zeroFilled(dayOfYear(time), 3)
}

/** Two digits of each. */
export function monthDayYear(time: number | Date, separator: string): string {
  const date = new Date(time)
  return digitPairs([date.getMonth() + 1, date.getDate(), date.getFullYear()], separator)
}

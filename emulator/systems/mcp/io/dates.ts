import { julianDate, secondsOfDay } from '#media/calendar'

/** YYDDD, in the site's time zone. */
export function julianNumber(time: number): number {
  return Number(julianDate(time))
}

export function microsecondsOfDay(time: number): number {
  return (secondsOfDay(time) * 1000 + new Date(time).getMilliseconds()) * 1000
}

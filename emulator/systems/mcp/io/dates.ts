import { formatLabelDate } from '#media/tape/labelDates'

/** YYDDD, in the site's time zone. */
export function julianDate(time: number): number {
  return Number(formatLabelDate(new Date(time)).slice(1))
}

export function microsecondsOfDay(time: number): number {
  const date = new Date(time)
  const seconds = (date.getHours() * 60 + date.getMinutes()) * 60 + date.getSeconds()
  return (seconds * 1000 + date.getMilliseconds()) * 1000
}

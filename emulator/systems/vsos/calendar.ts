import { digitPairs, timeOfDay } from '#media/text/fields'

export const DAY_MILLISECONDS = 86_400_000

/** `hh.mm.ss` */
export function timeText(time: number): string {
  return timeOfDay(time, '.')
}

/** `mm/dd/yy` */
export function dateText(time: number): string {
  const date = new Date(time)
  return digitPairs([date.getMonth() + 1, date.getDate(), date.getFullYear()], '/')
}

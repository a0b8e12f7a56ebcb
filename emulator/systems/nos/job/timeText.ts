import { digitPairs, timeOfDay } from '#media/text/fields'

export const CLOCK_TEXT_LENGTH = 'hh.mm.ss.'.length

/** `hh.mm.ss.` */
export function clockText(time: number): string {
  return `${timeOfDay(time, '.')}.`
}

/** `yy/mm/dd.` */
export function dateText(time: number): string {
  const date = new Date(time)
  return `${digitPairs([date.getFullYear(), date.getMonth() + 1, date.getDate()], '/')}.`
}

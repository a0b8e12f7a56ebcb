import { monthDayYear } from '#media/calendar'
import { timeOfDay } from '#media/text/fields'

/** `hh.mm.ss` */
export function timeText(time: number): string {
  return timeOfDay(time, '.')
}

/** `mm/dd/yy` */
export function dateText(time: number): string {
  return monthDayYear(time, '/')
}

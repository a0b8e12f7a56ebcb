import { dateText, DAY_MILLISECONDS, timeText } from '../../calendar'

export function dayOfYear(time: number): number {
  const date = new Date(time)
  const today = Date.UTC(date.getFullYear(), date.getMonth(), date.getDate())
  return (today - Date.UTC(date.getFullYear(), 0, 0)) / DAY_MILLISECONDS
}

export function secondOfDay(time: number): number {
  const date = new Date(time)
  return (date.getHours() * 60 + date.getMinutes()) * 60 + date.getSeconds()
}

/** `yyddd` */
export function julianText(time: number): string {
  return dateText(time).slice(-2) + String(dayOfYear(time)).padStart(3, '0')
}

/** `yymmddhhmmsspppp`, ending with the fraction of a second. */
export function masterClockText(time: number): string {
  const [month, day, year] = dateText(time).split('/')
  const fraction = String(new Date(time).getMilliseconds()).padStart(3, '0')
  return `${year}${month}${day}${timeText(time).replaceAll('.', '')}${fraction}0`
}

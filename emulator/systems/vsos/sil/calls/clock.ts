import { zeroFilled } from '#media/text/fields'
import { dateText, timeText } from '../../calendar'

/** `yymmddhhmmsspppp`, ending with the fraction of a second. */
export function masterClockText(time: number): string {
  const [month, day, year] = dateText(time).split('/')
  const fraction = zeroFilled(new Date(time).getMilliseconds(), 3)
  return `${year}${month}${day}${timeText(time).replaceAll('.', '')}${fraction}0`
}

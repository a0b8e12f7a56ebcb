// Numbers as text. Each result is as narrow as it can be; the caller fits it to its field.
import { zeroFilled } from '#media/text/fields'
import { MAX_INTEGER } from '../../../word'
import { Double } from '../doubles'

/** The decimal digits that a word and a DOUBLE are good for. */
const SINGLE_DIGITS = 11
const DOUBLE_DIGITS = 23

export type Quantity = number | Double

const exactly = (value: Quantity): Double => (value instanceof Double ? value : Double.of(value))

/** The host rounds as we do, and far more quickly, within these bounds. */
function hostCanEdit(value: Quantity, digits: number): value is number {
  return typeof value === 'number' && Math.abs(value) < 1e21 && digits >= 0 && digits <= 100
}

export function fixedText(value: Quantity, decimals: number, scale: number = 0): string {
  if (scale === 0 && hostCanEdit(value, decimals)) {
    return value.toFixed(decimals).replace(/^-(?=[0.]*$)/, '') + (decimals === 0 ? '.' : '')
  }
  const scaled = exactly(value).timesTens(decimals + scale)
  const digits = String(scaled < 0n ? -scaled : scaled).padStart(decimals + 1, '0')
  const point = digits.length - decimals
  return `${scaled < 0n ? '-' : ''}${digits.slice(0, point)}.${digits.slice(point)}`
}

export function integerText(value: Quantity): string {
  return fixedText(value, 0).slice(0, -1)
}

/** The leading digits, and the power of ten of the first of them. */
function significant(value: Quantity, count: number): { digits: string; power: number } {
  if (hostCanEdit(value, count - 1)) {
    const [digits, power] = Math.abs(value)
      .toExponential(count - 1)
      .split('e')
    return { digits: digits.replace('.', ''), power: Number(power) }
  }
  const size = exactly(value).absolute()
  if (size.sign === 0) return { digits: '0'.repeat(count), power: 0 }
  // One too low at worst, and rounding may carry into one more digit.
  let power = Math.floor(Math.log10(Number(size.mantissa)) + size.exponent * Math.log10(8) - 1e-9)
  for (; ; power++) {
    const digits = String(size.timesTens(count - 1 - power))
    if (digits.length <= count) return { digits, power }
  }
}

const signOf = (value: Quantity): string =>
  (typeof value === 'number' ? value : value.sign) < 0 ? '-' : ''
const exponentText = (letter: string, power: number): string =>
  letter + (power < 0 ? '-' : '+') + zeroFilled(Math.abs(power), 2)

export function scientificText(
  value: Quantity,
  decimals: number,
  letter: string,
  scale = 0,
): string {
  const { digits, power } = significant(value, decimals + 1)
  return `${signOf(value)}${digits[0]}.${digits.slice(1)}${exponentText(letter, power + scale)}`
}

/** With `count` significant digits and no exponent, if the number is of a size for that. */
export function plainText(value: Quantity, count: number): string | undefined {
  const { power } = significant(value, Math.max(count, 1))
  return power >= -1 && power < count ? fixedText(value, count - 1 - power) : undefined
}

/** All the digits that the number is good for, without trailing zeros. */
export function shortestText(value: Quantity, most: number = Infinity): string {
  if (typeof value === 'number' && Number.isInteger(value) && Math.abs(value) <= MAX_INTEGER) {
    return String(value)
  }
  const isDouble = value instanceof Double
  const count = Math.min(most, isDouble ? DOUBLE_DIGITS : SINGLE_DIGITS)
  const { power } = significant(value, count)
  if (power >= -3 && power < count) return fixedText(value, count - 1 - power).replace(/\.?0*$/, '')
  return scientificText(value, count - 1, isDouble ? 'D' : 'E').replace(/(\.\d+?)0*(?=[DE])/, '$1')
}

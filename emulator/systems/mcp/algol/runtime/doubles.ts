import { field, numberOf, withField, wordOf } from '../../word'
import { fault } from './faults'
import { rounded } from './words'

const OCTAL_DIGITS = 26
const WORD_DIGITS = 13
const WORD_MANTISSA_BITS = 39
const MAX_EXPONENT = 32767
/** The first word holds the low six bits of the exponent, and the second the high nine. */
const EXPONENT_SPLIT = 64

const magnitudeOf = (value: bigint): bigint => (value < 0n ? -value : value)
const timesEights = (value: bigint, count: number): bigint => value << BigInt(3 * count)

/** The quotient, with halves away from zero. */
function nearest(dividend: bigint, divisor: bigint): bigint {
  const size = (2n * magnitudeOf(dividend) + magnitudeOf(divisor)) / (2n * magnitudeOf(divisor))
  return dividend < 0n === divisor < 0n ? size : -size
}

/** A DOUBLE: 26 octal digits times a power of eight. */
export class Double {
  static readonly ZERO = new Double(0n, 0)
  static readonly ONE = Double.scaled(1n, 0)

  private constructor(
    readonly mantissa: bigint,
    readonly exponent: number,
  ) {}

  /** The nearest to `mantissa * 8 ** exponent`. */
  static scaled(mantissa: bigint, exponent: number): Double {
    if (mantissa === 0n) return Double.ZERO
    const excess = magnitudeOf(mantissa).toString(8).length - OCTAL_DIGITS
    if (excess > 0) {
      return Double.scaled(nearest(mantissa, timesEights(1n, excess)), exponent + excess)
    }
    const stored = exponent + excess + WORD_DIGITS
    if (stored > MAX_EXPONENT) fault('EXPONENTOVERFLOW')
    if (stored < -MAX_EXPONENT) return Double.ZERO
    return new Double(timesEights(mantissa, -excess), exponent + excess)
  }

  static of(value: number): Double {
    if (Number.isInteger(value)) return Double.scaled(BigInt(value), 0)
    const exponent = Math.floor(Math.log2(Math.abs(value)) / 3) - OCTAL_DIGITS
    return Double.scaled(BigInt(value / 8 ** exponent), exponent)
  }

  static ratio(dividend: bigint, divisor: bigint, exponent: number = 0): Double {
    if (divisor === 0n) fault('ZERODIVIDE')
    const guard = 2 * OCTAL_DIGITS + magnitudeOf(divisor).toString(8).length
    return Double.scaled(timesEights(dividend, guard) / divisor, exponent - guard)
  }

  /** `digits * 10 ** power`. */
  static decimal(digits: bigint, power: number): Double {
    if (digits === 0n || power < -MAX_EXPONENT) return Double.ZERO
    if (power > MAX_EXPONENT) fault('EXPONENTOVERFLOW')
    const scale = 10n ** BigInt(Math.abs(power))
    return power < 0 ? Double.ratio(digits, scale) : Double.scaled(digits * scale, 0)
  }

  static fromWords(first: number, second: number): Double {
    const size = field(second, 47, 9) * EXPONENT_SPLIT + field(first, 44, 6)
    const mantissa =
      (BigInt(field(first, 38, 39)) << BigInt(WORD_MANTISSA_BITS)) + BigInt(field(second, 38, 39))
    const exponent = (field(first, 45, 1) ? -size : size) - WORD_DIGITS
    return Double.scaled(field(first, 46, 1) ? -mantissa : mantissa, exponent)
  }

  get sign(): number {
    return Math.sign(Number(this.mantissa))
  }

  toWords(): [first: number, second: number] {
    const single = wordOf(this.approximation())
    if (!Number.isNaN(single) && Double.of(numberOf(single)).compare(this) === 0) return [single, 0]
    const exponent = this.exponent + WORD_DIGITS
    const size = Math.abs(exponent)
    const magnitude = magnitudeOf(this.mantissa)
    let first = Number(magnitude >> BigInt(WORD_MANTISSA_BITS))
    first = withField(first, 44, 6, size % EXPONENT_SPLIT)
    first = withField(first, 45, 1, Number(exponent < 0))
    first = withField(first, 46, 1, Number(this.sign < 0))
    const fraction = Number(BigInt.asUintN(WORD_MANTISSA_BITS, magnitude))
    return [first, withField(fraction, 47, 9, Math.floor(size / EXPONENT_SPLIT))]
  }

  toSingle(): number {
    return rounded(this.approximation())
  }

  approximation(): number {
    return Number(this.mantissa) * 8 ** this.exponent
  }

  /** The nearest integer to this times a power of ten. */
  timesTens(power: number): bigint {
    const scale = 10n ** BigInt(Math.abs(power))
    const dividend = timesEights(this.mantissa, Math.max(this.exponent, 0))
    const divisor = timesEights(1n, Math.max(-this.exponent, 0))
    return power < 0 ? nearest(dividend, divisor * scale) : nearest(dividend * scale, divisor)
  }

  negated(): Double {
    return new Double(-this.mantissa, this.exponent)
  }

  absolute(): Double {
    return this.sign < 0 ? this.negated() : this
  }

  plus(other: Double): Double {
    const [a, b, exponent] = this.alignedWith(other)
    return Double.scaled(a + b, exponent)
  }

  times(other: Double): Double {
    return Double.scaled(this.mantissa * other.mantissa, this.exponent + other.exponent)
  }

  over(other: Double): Double {
    return Double.ratio(this.mantissa, other.mantissa, this.exponent - other.exponent)
  }

  quotient(other: Double): Double {
    const [a, b] = this.alignedWith(other)
    return b === 0n ? fault('ZERODIVIDE') : Double.scaled(a / b, 0)
  }

  remainder(other: Double): Double {
    const [a, b, exponent] = this.alignedWith(other)
    return b === 0n ? fault('ZERODIVIDE') : Double.scaled(a % b, exponent)
  }

  compare(other: Double): number {
    const [a, b] = this.alignedWith(other)
    return Math.sign(Number(a - b))
  }

  private alignedWith(other: Double): [bigint, bigint, exponent: number] {
    const exponent = Math.min(this.exponent, other.exponent)
    const aligned = (one: Double): bigint => timesEights(one.mantissa, one.exponent - exponent)
    return [aligned(this), aligned(other), exponent]
  }
}

const DECIMAL = /^([+-]?)(\d*)\.?(\d*)(?:(?:@@?|[ED]|(?=[+-]))([+-]?\d+))?$/

/** A number as programs and data write it. Without a point, it has `impliedDecimals`. */
export function splitDecimal(
  text: string,
  impliedDecimals: number = 0,
): { digits: string; power: number } | undefined {
  const [, sign, whole, fraction, power] = DECIMAL.exec(text) ?? []
  if (sign === undefined || (whole + fraction === '' && !text.includes('@'))) return undefined
  const decimals = text.includes('.') ? fraction.length : impliedDecimals
  return { digits: sign + (whole + fraction || '1'), power: Number(power ?? 0) - decimals }
}

export function parseDecimal(text: string): Double | undefined {
  const decimal = splitDecimal(text)
  return decimal && Double.decimal(BigInt(decimal.digits), decimal.power)
}

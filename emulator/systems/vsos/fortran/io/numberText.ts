// Numbers as the I, F, E, D and G edit descriptors write and read them.
import { zeroFilled } from '#media/text/fields'
import { INTEGER_LIMIT } from '../../memory/numbers'
import type { DataEdit } from './format'
import { ioError } from './errors'

export interface Modes {
  /** The scale factor that P sets. */
  scale: number
  showsPlus: boolean
  blanksAreZeros: boolean
}

/** The most digits that the host will give, and the largest number that it writes plainly. */
const MAX_HOST_DIGITS = 100
const MAX_PLAIN = 1e21
const INDEFINITE = 'I'

function fit(text: string, width: number): string {
  return text.length > width ? '*'.repeat(width) : text.padStart(width)
}

/** A value that rounds to zero has no minus sign. A zero before the point is dropped if need be. */
function signed(value: number, text: string, width: number, { showsPlus }: Modes): string {
  const isNegative = value < 0 && /^[0.]*[1-9]/.test(text)
  const sign = isNegative ? '-' : showsPlus ? '+' : ''
  const dropsZero = sign.length + text.length > width && /^0\.\d/.test(text)
  return fit(sign + (dropsZero ? text.slice(1) : text), width)
}

export function integerText(
  value: number,
  { width = 0, digits = 1 }: DataEdit,
  modes: Modes,
): string {
  if (value === 0 && digits === 0) return ' '.repeat(width)
  return signed(value, zeroFilled(Math.abs(value), digits), width, modes)
}

function fixedDigits(size: number, digits: number): string {
  const given = Math.min(digits, MAX_HOST_DIGITS)
  if (size >= MAX_PLAIN) return `${BigInt(size)}.${'0'.repeat(digits)}`
  return size.toFixed(given) + (digits === 0 ? '.' : '0'.repeat(digits - given))
}

/** So many significant digits, and the power of ten for a point before the first. */
function significant(size: number, count: number): { digits: string; exponent: number } {
  const [mantissa, power] = size.toExponential(Math.min(count - 1, MAX_HOST_DIGITS)).split('e')
  return {
    digits: mantissa.replace('.', '').padEnd(count, '0'),
    exponent: size === 0 ? 0 : Number(power) + 1,
  }
}

function exponentText(
  letter: string,
  exponent: number,
  width: number | undefined,
): string | undefined {
  const sign = exponent < 0 ? '-' : '+'
  const digits = String(Math.abs(exponent))
  if (width !== undefined)
    return digits.length > width ? undefined : letter + sign + digits.padStart(width, '0')
  return digits.length > 2 ? sign + digits : letter + sign + digits.padStart(2, '0')
}

function exponential(value: number, edit: DataEdit, modes: Modes): string {
  const { code, width = 0, digits: places = 0, exponentDigits } = edit
  const { scale } = modes
  if (scale <= -places || scale > places + 1) return '*'.repeat(width)
  const { digits, exponent } = significant(Math.abs(value), scale > 0 ? places + 1 : places + scale)
  const mantissa =
    scale > 0
      ? `${digits.slice(0, scale)}.${digits.slice(scale)}`
      : `0.${'0'.repeat(-scale)}${digits}`
  const suffix = exponentText(
    code === 'D' ? 'D' : 'E',
    value === 0 ? 0 : exponent - scale,
    exponentDigits,
  )
  return suffix ? signed(value, mantissa + suffix, width, modes) : '*'.repeat(width)
}

/** As F if the value has from none to all of its digits before the point; otherwise, as for zero, E. */
function general(value: number, edit: DataEdit, modes: Modes): string {
  const { width = 0, digits = 0, exponentDigits = 2 } = edit
  const size = Math.abs(value)
  const { exponent } = significant(size, Math.max(digits, 1))
  if (size === 0 || exponent < 0 || exponent > digits) return exponential(value, edit, modes)
  const blanks = exponentDigits + 2
  const text = signed(
    value,
    fixedDigits(size, digits - exponent),
    Math.max(0, width - blanks),
    modes,
  )
  return /^\**$/.test(text) ? '*'.repeat(width) : text.padEnd(width)
}

export function realText(value: number, edit: DataEdit, modes: Modes): string {
  const { code, width = 0, digits = 0 } = edit
  const scaled = code === 'F' ? value * 10 ** modes.scale : value
  if (!Number.isFinite(scaled)) return INDEFINITE.padStart(width)
  if (code === 'F') return signed(value, fixedDigits(Math.abs(scaled), digits), width, modes)
  return code === 'G' ? general(value, edit, modes) : exponential(value, edit, modes)
}

/** The shortest text that list-directed output needs for so many significant digits. */
export function freeText(value: number, precision: number): string {
  if (!Number.isFinite(value)) return INDEFINITE
  const size = Math.abs(value)
  const { digits, exponent } = significant(size, precision)
  const sign = value < 0 ? '-' : ''
  const trimmed = (text: string): string => text.replace(/0*$/, '').replace(/\.$/, '.0')
  if (exponent >= -2 && exponent < precision)
    return sign + trimmed(fixedDigits(size, precision - exponent))
  return (
    sign +
    trimmed(`${digits[0]}.${digits.slice(1)}`) +
    exponentText('E', exponent - 1, Math.abs(exponent - 1) > 99 ? 3 : 2)
  )
}

function withoutBlanks(field: string, { blanksAreZeros }: Modes): string {
  return field.trimStart().replaceAll(' ', blanksAreZeros ? '0' : '')
}

export function badData(field: string, what: string): Error {
  return ioError('bad data', `"${field.trim()}" IS NOT ${what}`)
}

export function readInteger(field: string, modes: Modes): number {
  const text = withoutBlanks(field, modes)
  const value = /^[-+]?\d*$/.test(text) ? Number(text.replace(/^[-+]$/, '')) : NaN
  if (!(Math.abs(value) < INTEGER_LIMIT)) throw badData(field, 'AN INTEGER')
  return value
}

const REAL = /^([-+]?)(\d*)(?:\.(\d*))?(?:[EDS]([-+]?)(\d+)|([-+])(\d+))?$/i

/** `places` is where the point is taken to be if the field has none. */
export function readReal(field: string, places: number, modes: Modes): number {
  const parts = REAL.exec(withoutBlanks(field, modes))
  if (!parts) throw badData(field, 'A NUMBER')
  const [, sign, whole, fraction, letterSign, letterDigits, bareSign, bareDigits] = parts
  const power = letterDigits ?? bareDigits
  const exponent = power === undefined ? -modes.scale : Number(`${letterSign ?? bareSign}0${power}`)
  const value = Number(
    `${sign}0${whole}${fraction ?? ''}e${exponent - (fraction?.length ?? places)}`,
  )
  if (!Number.isFinite(value)) throw badData(field, 'WITHIN RANGE')
  return value
}

export function readLogical(field: string): boolean {
  const letter = /^ *\.?([TF])|^ *$/i.exec(field)
  if (!letter) throw badData(field, 'A LOGICAL VALUE')
  return letter[1]?.toUpperCase() === 'T'
}

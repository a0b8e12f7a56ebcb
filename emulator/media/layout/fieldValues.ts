// A field's bytes as a value, and back. Numbers are exact: they never pass through floating point.
import { hexOf } from '../dump'
import { UserError } from '../errors'
import type { Field } from './layout'

/** How a file holds characters. A six-bit machine has one code in each byte of a record. */
export interface RecordCode {
  name: string
  isSixBit?: boolean
  decode(codes: Uint8Array): string
  /** Fills with blanks up to `width`. */
  encode(text: string, width?: number): Uint8Array
}

export interface Value {
  /** An invalid number is given as its bytes; a field past the end of its record is missing. */
  kind: 'text' | 'number' | 'invalid' | 'missing'
  text: string
}

/** The last digit of a zoned number with its sign punched over it, by digit. */
const OVERPUNCH = { plus: '{ABCDEFGHI', minus: '}JKLMNOPQR' }
/** An ASCII machine marks a negative number by the high bit of its last digit. */
const HIGH_BIT_DIGITS = '°±²³´µ¶·¸¹'
const HEX_LITERAL = /^X'((?:[0-9A-F]{2})+)'$/i

export function hexLiteral(bytes: Uint8Array): string {
  return `X'${hexOf(bytes)}'`
}

export function bytesOfHexLiteral(text: string): Uint8Array | undefined {
  const digits = HEX_LITERAL.exec(text)?.[1]
  return digits === undefined ? undefined : Buffer.from(digits, 'hex')
}

/** Without the blanks and nulls that fill it out. */
export function trimmedText(codes: Uint8Array, code: RecordCode): string {
  const text = code.decode(codes)
  let end = text.length
  while (text[end - 1] === ' ' || text[end - 1] === '\0') end--
  return text.slice(0, end)
}

function zonedValue(text: string): bigint | undefined {
  if (/^ *[+-]?\d+$/.test(text)) return BigInt(text)
  if (!/^\d*\D$/.test(text)) return undefined
  const last = text.slice(-1)
  const digits = [OVERPUNCH.plus, OVERPUNCH.minus, HIGH_BIT_DIGITS].find((row) =>
    row.includes(last),
  )
  if (!digits) return undefined
  const value = BigInt(text.slice(0, -1) + digits.indexOf(last))
  return digits === OVERPUNCH.plus ? value : -value
}

function integerOf(codes: Uint8Array, field: Field, code: RecordCode): bigint | undefined {
  if (field.kind === 'zoned') return zonedValue(code.decode(codes))
  if (field.kind === 'packed') {
    const [, digits, sign] = /^(\d+)([A-F])$/.exec(hexOf(codes)) ?? []
    return digits === undefined ? undefined : BigInt('BD'.includes(sign) ? `-${digits}` : digits)
  }
  const bits = code.isSixBit ? 6 : 8
  const base = BigInt(2 ** bits)
  const value = codes.reduce((total, each) => total * base + BigInt(each), 0n)
  const signed = BigInt.asIntN(codes.length * bits, value)
  if (!field.isSigned || signed >= 0n) return value
  // The six-bit machine counts in ones' complement.
  return code.isSixBit ? signed + 1n : signed
}

function withPoint(value: bigint, scale: number): string {
  if (scale <= 0) return `${value * 10n ** BigInt(-scale)}`
  const digits = `${value < 0n ? -value : value}`.padStart(scale + 1, '0')
  return `${value < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`
}

export function decodeField(record: Uint8Array, field: Field, code: RecordCode): Value {
  const codes = record.subarray(field.offset, field.offset + field.length)
  if (codes.length === 0) return { kind: 'missing', text: '' }
  if (field.kind === 'text') return { kind: 'text', text: trimmedText(codes, code) }
  const value = codes.length === field.length ? integerOf(codes, field, code) : undefined
  if (value === undefined) return { kind: 'invalid', text: hexLiteral(codes) }
  return { kind: 'number', text: withPoint(value, field.scale ?? 0) }
}

const NUMBER = /^([+-]?)(\d*)(?:\.(\d*))?(?:E([+-]?\d{1,3}))?$/i

function scaledInteger(text: string, scale: number): bigint {
  const [, sign, whole, fraction = '', exponent = '0'] = NUMBER.exec(text.trim()) ?? []
  if (whole === undefined || whole + fraction === '') throw new UserError(`"${text}" is no number`)
  const places = fraction.length - Number(exponent)
  // A spreadsheet writes 123456789012 as 1.23457E+11.
  if (places < 0) throw new UserError(`${text} may have been rounded; write all its digits`)
  const written = BigInt(sign + whole + fraction) * 10n ** BigInt(Math.max(scale, 0))
  const divisor = 10n ** BigInt(places + Math.max(-scale, 0))
  if (written % divisor !== 0n) throw new UserError(`${text} has too many decimal places`)
  return written / divisor
}

/** Longer than the field, or undefined, if the number does not fit. */
function codesOfInteger(value: bigint, field: Field, code: RecordCode): Uint8Array | undefined {
  const { kind, length, isSigned } = field
  const isNegative = value < 0n
  const digits = `${isNegative ? -value : value}`
  if (isNegative && !isSigned) return undefined
  if (kind === 'packed') {
    const sign = isNegative ? 'D' : isSigned ? 'C' : 'F'
    return digits.length < 2 * length
      ? Buffer.from((digits + sign).padStart(2 * length, '0'), 'hex')
      : undefined
  }
  if (kind === 'zoned') {
    // Display code lacks the overpunched zero.
    if (isNegative && code.isSixBit) return code.encode(`-${digits.padStart(length - 1, '0')}`)
    const last = isNegative ? OVERPUNCH.minus[Number(digits.at(-1))] : digits.slice(-1)
    return code.encode((digits.slice(0, -1) + last).padStart(length, '0'))
  }
  const bits = 8 * length
  if ((isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value)) !== value)
    return undefined
  return Buffer.from(
    BigInt.asUintN(bits, value)
      .toString(16)
      .padStart(2 * length, '0'),
    'hex',
  )
}

/** A binary field needs an eight-bit code. Nothing is cut or rounded: what does not fit is refused. */
export function encodeField(text: string, field: Field, code: RecordCode): Uint8Array {
  const codes =
    field.kind === 'text'
      ? code.encode(text, field.length)
      : (bytesOfHexLiteral(text) ??
        codesOfInteger(scaledInteger(text || '0', field.scale ?? 0), field, code))
  if (codes?.length === field.length) return codes
  throw new UserError(`"${text}" does not fit ${field.length} bytes of ${field.kind}`)
}

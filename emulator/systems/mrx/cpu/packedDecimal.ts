import { ProgramCheck } from './programCheck'
import type { Field, Storage } from './storage'

const PLUS = 0xc
const MINUS = 0xd
const OTHER_MINUS = 0xb
const DIGIT_ZONE = 0xf
const DIGIT_ZERO = '0'.charCodeAt(0)

/** A decimal number as its digits, which keeps leading zeros and has no limit of size. */
interface Decimal {
  digits: string
  negative: boolean
}

export function highHalf(byte: number): number {
  return byte >> 4
}

export function lowHalf(byte: number): number {
  return byte & 0xf
}

export function joinHalves(high: number, low: number): number {
  return (high << 4) | low
}

export function isSign(half: number): boolean {
  return half > 9
}

export function isMinus(half: number): boolean {
  return half === MINUS || half === OTHER_MINUS
}

export function checkedDigit(half: number): number {
  if (isSign(half)) throw new ProgramCheck('badDecimal')
  return half
}

export function zonedDigit(digit: number): number {
  return joinHalves(DIGIT_ZONE, digit)
}

/** Counting from the right; zeros lie beyond the left end. */
function digitAt(digits: string, place: number): number {
  return place < digits.length ? digits.charCodeAt(digits.length - 1 - place) - DIGIT_ZERO : 0
}

export function readPacked(storage: Storage, { address, length }: Field): Decimal {
  const last = address + length - 1
  let digits = ''
  for (let at = address; at <= last; at++) {
    const byte = storage.byte(at)
    digits += checkedDigit(highHalf(byte))
    if (at < last) digits += checkedDigit(lowHalf(byte))
  }
  const sign = lowHalf(storage.byte(last))
  if (!isSign(sign)) throw new ProgramCheck('badDecimal')
  return { digits, negative: isMinus(sign) }
}

/** Right-justified in `length` bytes: filled with zeros, or cut on the left. */
export function pack({ digits, negative }: Decimal, length: number): Uint8Array {
  const bytes = new Uint8Array(length)
  for (let index = 0; index < length; index++) {
    const low = index > 0 ? digitAt(digits, 2 * index - 1) : negative ? MINUS : PLUS
    bytes[length - 1 - index] = joinHalves(digitAt(digits, 2 * index), low)
  }
  return bytes
}

export function packedDigitsIn(length: number): number {
  return 2 * length - 1
}

/** Only the last byte's zone counts, so leading blanks read as zeros. */
export function readZoned(storage: Storage, { address, length }: Field): Decimal {
  let digits = ''
  for (let at = address; at < address + length; at++) {
    digits += checkedDigit(lowHalf(storage.byte(at)))
  }
  return { digits, negative: isMinus(highHalf(storage.byte(address + length - 1))) }
}

export function writeZoned(storage: Storage, field: Field, { digits, negative }: Decimal): void {
  const last = field.address + field.length - 1
  for (let place = 0; place < field.length; place++) {
    const zone = place === 0 && negative ? MINUS : DIGIT_ZONE
    storage.setByte(last - place, joinHalves(zone, digitAt(digits, place)))
  }
}

import { ADDRESS_MASK } from './registers'
import { HALF_BITS, HALF_MASK } from './words'

/**
 * Where the functional units leave a word: its upper half, its lower half, and the value for Bj.
 * Returning an object instead would allocate.
 */
export const result = new Int32Array(3)

export const WORD_BITS = 60
const NEGATIVE_COUNT = 0o400000

/** All ones in a half if the word with this upper half is negative, else zero. */
export function signOf(upper: number): number {
  return -(upper >> (HALF_BITS - 1)) & HALF_MASK
}

/** Bits `count` to `count + 29` of a word, for counts up to 30. */
function halfAt(upper: number, lower: number, count: number): number {
  return ((upper << (HALF_BITS - count)) | (lower >> count)) & HALF_MASK
}

function rotateLeft(upper: number, lower: number, count: number): void {
  const swapped = count >= HALF_BITS && count < WORD_BITS
  const left = swapped ? lower : upper
  const right = swapped ? upper : lower
  const from = HALF_BITS - (count % HALF_BITS)
  result[0] = halfAt(left, right, from)
  result[1] = halfAt(right, left, from)
}

function shiftRight(upper: number, lower: number, count: number): void {
  const sign = signOf(upper)
  if (count < HALF_BITS) {
    result[0] = halfAt(sign, upper, count)
    result[1] = halfAt(upper, lower, count)
  } else {
    result[0] = sign
    result[1] = halfAt(sign, upper, Math.min(count, WORD_BITS) - HALF_BITS)
  }
}

/** A shift by a B register: circular to the left if it is positive, else to the right. */
export function shiftLeftBy(upper: number, lower: number, count: number): void {
  if (count < NEGATIVE_COUNT) return rotateLeft(upper, lower, count & 0o77)
  // A right shift looks at eleven bits of the count, and gives plus zero if it is above 63.
  const distance = (count ^ ADDRESS_MASK) & 0o3777
  if (distance > 0o77) shiftRight(0, 0, 0)
  else shiftRight(upper, lower, distance)
}

export function countOnes(half: number): number {
  const pairs = half - ((half >> 1) & 0x55555555)
  const nibbles = (pairs & 0x33333333) + ((pairs >> 2) & 0x33333333)
  return Math.imul((nibbles + (nibbles >> 4)) & 0x0f0f0f0f, 0x01010101) >> 24
}

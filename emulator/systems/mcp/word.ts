// A word is a JavaScript number from 0 to 2^48 - 1 that holds the bits, numbered 47 (left) to 0.

export const WORD_BITS = 48
export const WORD_BYTES = 6
export const ALL_ONES = 2 ** WORD_BITS - 1
/** The mantissa's 39 bits. */
export const MAX_INTEGER = 2 ** 39 - 1

const POWERS_OF_TWO = Float64Array.from({ length: WORD_BITS + 1 }, (_, bit) => 2 ** bit)
const SIGN = 2 ** 46
const EXPONENT_SIGN = 2 ** 45
const EXPONENT_UNIT = 2 ** 39
const MAX_EXPONENT = 63
const HALF = 2 ** 24

/** `word.[start:length]`: `length` bits from bit `start` rightward, wrapping past bit 0. */
export function field(word: number, start: number, length: number): number {
  const lowest = start + 1 - length
  if (lowest >= 0) return Math.floor(word / POWERS_OF_TWO[lowest]) % POWERS_OF_TWO[length]
  return field(word, start, start + 1) * POWERS_OF_TWO[-lowest] + field(word, 47, -lowest)
}

/** The word with `[start:length]` replaced by the low bits of `bits`. */
export function withField(word: number, start: number, length: number, bits: number): number {
  const lowest = start + 1 - length
  if (lowest >= 0) {
    const change = (bits % POWERS_OF_TWO[length]) - field(word, start, length)
    return word + change * POWERS_OF_TWO[lowest]
  }
  const right = withField(word, start, start + 1, Math.floor(bits / POWERS_OF_TWO[-lowest]))
  return withField(right, 47, -lowest, bits)
}

/** The number that a word stands for. Bit 47 plays no part. */
export function numberOf(word: number): number {
  if (word <= MAX_INTEGER) return word
  const exponent = field(word, 44, 6) * (field(word, 45, 1) ? -1 : 1)
  const magnitude = (word % EXPONENT_UNIT) * 8 ** exponent
  return field(word, 46, 1) && magnitude ? -magnitude : magnitude
}

/**
 * The nearest word. Integers that fit have exponent 0; what is too small is 0. A number that is too
 * large gives NaN, which the caller reports as an exponent overflow.
 */
export function wordOf(value: number): number {
  const sign = value < 0 ? SIGN : 0
  const magnitude = Math.abs(value)
  if (magnitude <= MAX_INTEGER && Number.isInteger(magnitude)) return sign + magnitude
  if (!Number.isFinite(magnitude)) return NaN
  // One below the estimate, since the logarithm may have been rounded up.
  let exponent = Math.max(Math.floor(Math.log2(magnitude) / 3) - 13, -MAX_EXPONENT)
  while (Math.round(magnitude / 8 ** exponent) > MAX_INTEGER) exponent++
  if (exponent > MAX_EXPONENT) return NaN
  const mantissa = Math.round(magnitude / 8 ** exponent)
  if (mantissa === 0) return 0
  return sign + (exponent < 0 ? EXPONENT_SIGN : 0) + Math.abs(exponent) * EXPONENT_UNIT + mantissa
}

/** Six bytes, most significant first, as words lie on every medium. */
export function readWord(bytes: Uint8Array, at: number): number {
  const high = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2]
  const low = (bytes[at + 3] << 16) | (bytes[at + 4] << 8) | bytes[at + 5]
  return high * HALF + low
}

export function writeWord(bytes: Uint8Array, at: number, word: number): void {
  const high = Math.floor(word / HALF)
  const low = word - high * HALF
  bytes[at] = high >> 16
  bytes[at + 1] = high >> 8
  bytes[at + 2] = high
  bytes[at + 3] = low >> 16
  bytes[at + 4] = low >> 8
  bytes[at + 5] = low
}

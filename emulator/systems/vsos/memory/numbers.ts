// The CYBER 200 number formats. A floating-point number is coefficient × 2^exponent, both in two's
// complement: 16 and 48 bits in a word, 8 and 24 in a half word. An integer is a coefficient alone.
// Host doubles stand for them in arithmetic, with NaN for an indefinite.

const TWO_TO_32 = 2 ** 32
const TWO_TO_48 = 2 ** 48
/** Integers run from minus this to one below it. */
export const INTEGER_LIMIT = 2 ** 47

const REAL_PRECISION = 47
const HALF_PRECISION = 23
/** The leftmost hexadecimal digit of a machine zero, and of an indefinite. */
const ZERO_DIGIT = 8
const INDEFINITE_DIGIT = 7
const DIGIT_SHIFT = 28
const HALF_EXPONENTS = { least: -112, greatest: 111 }

/** Multiplying by this and subtracting twice rounds a host double to a REAL's 47 bits. */
export const REAL_ROUNDER = 2 ** (53 - REAL_PRECISION) + 1
const HALF_ROUNDER = 2 ** (53 - HALF_PRECISION) + 1

const HOST_BIAS = 1023
const POWERS = Float64Array.from({ length: 2 * HOST_BIAS + 1 }, (_, at) => 2 ** (at - HOST_BIAS))
const hostDouble = new Float64Array(1)
const hostHalves = new Int32Array(hostDouble.buffer)

function scale(value: number, exponent: number): number {
  const power = POWERS[exponent + HOST_BIAS]
  if (power !== undefined) return value * power
  return value === 0 ? 0 : value * 2 ** (exponent >> 1) * 2 ** (exponent - (exponent >> 1))
}

/** The exponent that makes the first two bits of the coefficient differ. */
function normalExponent(value: number, precision: number): number {
  hostDouble[0] = value
  const exponent = ((hostHalves[1] >> 20) & 0x7ff) - HOST_BIAS - precision + 1
  const isNegativePower = value < 0 && hostHalves[0] === 0 && hostHalves[1] << 12 === 0
  return isNegativePower ? exponent - 1 : exponent
}

export function roundToReal(value: number): number {
  const spread = value * REAL_ROUNDER
  return spread - (spread - value)
}

export function roundToHalf(value: number): number {
  const spread = value * HALF_ROUNDER
  return spread - (spread - value)
}

/** Keeps the low 48 bits of a whole number. */
export function wrapInteger(value: number): number {
  if (value < INTEGER_LIMIT && value >= -INTEGER_LIMIT) return value
  const low = value - Math.floor(value / TWO_TO_48) * TWO_TO_48
  return low >= INTEGER_LIMIT ? low - TWO_TO_48 : low || 0
}

export function getInteger(view: DataView, address: number): number {
  return view.getInt16(address + 2) * TWO_TO_32 + view.getUint32(address + 4)
}

function setParts(view: DataView, address: number, exponent: number, coefficient: number): void {
  view.setInt32(address + 4, coefficient | 0)
  view.setInt32(address, (exponent << 16) | (Math.floor(coefficient / TWO_TO_32) & 0xffff))
}

export function setInteger(view: DataView, address: number, value: number): void {
  setParts(view, address, 0, value)
}

export function getReal(view: DataView, address: number): number {
  const high = view.getInt32(address)
  const coefficient = ((high << 16) >> 16) * TWO_TO_32 + view.getUint32(address + 4)
  const exponent = high >> 16
  if (exponent > -HOST_BIAS && exponent < HOST_BIAS) {
    return coefficient * POWERS[exponent + HOST_BIAS]
  }
  const digit = high >>> DIGIT_SHIFT
  if (digit === ZERO_DIGIT) return 0
  return digit === INDEFINITE_DIGIT ? NaN : scale(coefficient, exponent)
}

/** Rounds and normalises. What is beyond the host's range becomes an indefinite. */
export function setReal(view: DataView, address: number, value: number): void {
  const rounded = roundToReal(value)
  if (rounded === 0 || Number.isNaN(rounded)) {
    view.setInt32(address + 4, 0)
    view.setInt32(address, (rounded === 0 ? ZERO_DIGIT : INDEFINITE_DIGIT) << DIGIT_SHIFT)
    return
  }
  const exponent = normalExponent(rounded, REAL_PRECISION)
  setParts(view, address, exponent, scale(rounded, -exponent))
}

export function getDouble(view: DataView, address: number): number {
  return getReal(view, address) + getReal(view, address + 8)
}

/** The second word continues the first's coefficient, and is never negative. */
export function setDouble(view: DataView, address: number, value: number): void {
  if (value === 0 || !Number.isFinite(value)) {
    setReal(view, address, value)
    return setReal(view, address + 8, value)
  }
  const exponent = normalExponent(value, REAL_PRECISION)
  const coefficient = scale(value, -exponent)
  const upper = Math.floor(coefficient)
  setParts(view, address, exponent, upper)
  setParts(view, address + 8, exponent - REAL_PRECISION, (coefficient - upper) * INTEGER_LIMIT)
}

export function getHalf(view: DataView, address: number): number {
  const bits = view.getInt32(address)
  const digit = bits >>> DIGIT_SHIFT
  if (digit === ZERO_DIGIT) return 0
  return digit === INDEFINITE_DIGIT ? NaN : scale((bits << 8) >> 8, bits >> 24)
}

export function setHalf(view: DataView, address: number, value: number): void {
  const rounded = roundToHalf(value)
  const exponent = normalExponent(rounded, HALF_PRECISION)
  if (exponent < HALF_EXPONENTS.least) view.setInt32(address, ZERO_DIGIT << DIGIT_SHIFT)
  else if (exponent > HALF_EXPONENTS.greatest) {
    view.setInt32(address, INDEFINITE_DIGIT << DIGIT_SHIFT)
  } else view.setInt32(address, (exponent << 24) | (scale(rounded, -exponent) & 0xffffff))
}

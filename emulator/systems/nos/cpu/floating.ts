// The floating point units. A number is a sign, an 11-bit biased exponent and a 48-bit integer
// coefficient; a negative one is the complement of the whole word. Every intermediate value here is
// a whole number that a JavaScript number holds exactly, so nothing is ever rounded by the host.
// Each unit takes words as halves, leaves its answer in `result`, and returns its operands' faults.
import { FAULT } from './fault'
import { ADDRESS_MASK } from './registers'
import { result, signOf } from './shifting'
import { HALF_MASK } from './words'

/** The F, R and D forms of an instruction. */
export const FORM = { truncated: 0, rounded: 1, lowerHalf: 2 }

const BIAS = 0o2000
const INFINITE = 0o3777
const INDEFINITE = 0o1777
const COEFFICIENT_BITS = 48
/** The coefficient has 18 of its bits in the upper half of the word. */
const UPPER_BITS = 18
const UPPER_MASK = 2 ** UPPER_BITS - 1

const HALF = 2 ** 30
/** Multiplication and division work on digits of 24 bits. */
const DIGIT = 2 ** 24
const TOP_BIT = 2 ** 47
const OVERFLOW = 2 ** 48
const POWERS_OF_TWO = Float64Array.from({ length: 97 }, (_, power) => Number(1n << BigInt(power)))
/** Rounded division extends the dividend by a third: 0101... in binary. */
const ONE_THIRD = 0o25252525

function exponentFieldOf(upper: number): number {
  return (upper ^ signOf(upper)) >> UPPER_BITS
}

function faultOf(field: number): number {
  if (field === INFINITE) return FAULT.infiniteOperand
  return field === INDEFINITE ? FAULT.indefiniteOperand : FAULT.none
}

function unbiased(field: number): number {
  return field < BIAS ? field - BIAS + 1 : field - BIAS
}

/** Packs a result whose coefficient is in two parts, as in a word. Out of range, it is 0 or ∞. */
function deliver(sign: number, exponent: number, upper: number, lower: number): void {
  const field = exponent < 0 ? exponent + BIAS - 1 : exponent + BIAS
  if (field < 0) return deliverSpecial(0, 0)
  if (field > INFINITE) return deliverSpecial(sign, INFINITE)
  result[0] = ((field << UPPER_BITS) | upper) ^ sign
  result[1] = lower ^ sign
}

/** Only the top twelve bits take the sign: minus infinity is 4000 followed by zeros. */
function deliverSpecial(sign: number, field: number): void {
  result[0] = ((field << UPPER_BITS) ^ sign) & ~UPPER_MASK
  result[1] = 0
}

export function pack(upper: number, lower: number, exponent: number): void {
  const sign = signOf(upper)
  const field = (exponent ^ BIAS) & INFINITE
  result[0] = ((field << UPPER_BITS) | ((upper ^ sign) & UPPER_MASK)) ^ sign
  result[1] = lower
}

export function unpack(upper: number, lower: number): void {
  const sign = signOf(upper)
  result[0] = ((upper ^ sign) & UPPER_MASK) ^ sign
  result[1] = lower
  result[2] = (exponentFieldOf(upper) - BIAS) & ADDRESS_MASK
}

export function normalize(upper: number, lower: number, form: number): number {
  const sign = signOf(upper)
  const field = exponentFieldOf(upper)
  const fault = faultOf(field)
  const high = (upper ^ sign) & UPPER_MASK
  const low = lower ^ sign
  const count = high === 0 ? Math.clz32(low) + 16 : Math.clz32(high) - 14
  result[2] = fault === FAULT.none ? count : 0

  if (fault !== FAULT.none) {
    result[0] = upper
    result[1] = lower
  } else if (count === COEFFICIENT_BITS && form === FORM.truncated) {
    deliverSpecial(0, 0)
  } else {
    const roundBit = form === FORM.rounded && count > 0 ? POWERS_OF_TWO[count - 1] : 0
    const shifted = (high * HALF + low) * POWERS_OF_TWO[count] + roundBit
    deliver(sign, unbiased(field) - count, (shifted / HALF) | 0, shifted & HALF_MASK)
  }
  return fault
}

/** The sum is formed in 96 bits and is not normalized. */
export function add(
  upperJ: number,
  lowerJ: number,
  upperK: number,
  lowerK: number,
  form: number,
): number {
  const fieldJ = exponentFieldOf(upperJ)
  const fieldK = exponentFieldOf(upperK)
  const fault = faultOf(fieldJ) | faultOf(fieldK)
  if (fault === FAULT.none) {
    if (fieldJ > fieldK) addAligned(upperJ, lowerJ, upperK, lowerK, form)
    else addAligned(upperK, lowerK, upperJ, lowerJ, form)
    return fault
  }
  const cancel = fieldJ === fieldK && signOf(upperJ) !== signOf(upperK)
  if (cancel || fault !== FAULT.infiniteOperand) deliverSpecial(0, INDEFINITE)
  else deliverSpecial(signOf(fieldJ === INFINITE ? upperJ : upperK), INFINITE)
  return fault
}

/** The first operand has the larger exponent. */
function addAligned(
  upperLarge: number,
  lowerLarge: number,
  upperSmall: number,
  lowerSmall: number,
  form: number,
): void {
  let sign = signOf(upperLarge)
  const signSmall = signOf(upperSmall)
  let exponent = unbiased(exponentFieldOf(upperLarge))
  const shift = exponent - unbiased(exponentFieldOf(upperSmall))
  const large = ((upperLarge ^ sign) & UPPER_MASK) * HALF + (lowerLarge ^ sign)
  const small = ((upperSmall ^ signSmall) & UPPER_MASK) * HALF + (lowerSmall ^ signSmall)
  const opposed = sign !== signSmall

  let alignedHigh = 0
  let alignedLow = 0
  if (shift < COEFFICIENT_BITS) {
    alignedHigh = Math.floor(small / POWERS_OF_TWO[shift])
    const lost = small - alignedHigh * POWERS_OF_TWO[shift]
    alignedLow = lost * POWERS_OF_TWO[COEFFICIENT_BITS - shift]
    const bothNormalized = large >= TOP_BIT && small >= TOP_BIT
    if (form === FORM.rounded && (opposed || bothNormalized)) {
      alignedLow += TOP_BIT / POWERS_OF_TWO[shift]
    }
  } else if (shift < 2 * COEFFICIENT_BITS) {
    alignedLow = Math.floor(small / POWERS_OF_TWO[shift - COEFFICIENT_BITS])
  }

  let high = opposed ? large - alignedHigh : large + alignedHigh
  let low = (form === FORM.rounded ? TOP_BIT : 0) + (opposed ? -alignedLow : alignedLow)
  if (high < 0 || (high === 0 && low < 0)) {
    sign = signSmall
    high = 0 - high
    low = 0 - low
  } else if (opposed && high === 0 && low === 0) {
    sign = 0
  }
  const carry = Math.floor(low / OVERFLOW)
  high += carry
  low -= carry * OVERFLOW

  if (high >= OVERFLOW) {
    low = (high & 1) * TOP_BIT + Math.floor(low / 2)
    high = Math.floor(high / 2)
    exponent++
  }
  if (form !== FORM.lowerHalf) deliver(sign, exponent, (high / HALF) | 0, high & HALF_MASK)
  else deliver(sign, exponent - COEFFICIENT_BITS, (low / HALF) | 0, low & HALF_MASK)
}

/** With both exponent fields zero, and an operand that is not normalized, it multiplies integers. */
export function multiply(
  upperJ: number,
  lowerJ: number,
  upperK: number,
  lowerK: number,
  form: number,
): number {
  const signJ = signOf(upperJ)
  const signK = signOf(upperK)
  const sign = signJ ^ signK
  const fieldJ = (upperJ ^ signJ) >> UPPER_BITS
  const fieldK = (upperK ^ signK) >> UPPER_BITS
  const hasZero = fieldJ === 0 || fieldK === 0
  const fault = faultOf(fieldJ) | faultOf(fieldK)
  if (fault !== FAULT.none) {
    if (hasZero || fault !== FAULT.infiniteOperand) deliverSpecial(0, INDEFINITE)
    else deliverSpecial(sign, INFINITE)
    return fault
  }

  const highJ = highDigitOf(upperJ ^ signJ, lowerJ ^ signJ)
  const highK = highDigitOf(upperK ^ signK, lowerK ^ signK)
  const lowJ = (lowerJ ^ signJ) & (DIGIT - 1)
  const lowK = (lowerK ^ signK) & (DIGIT - 1)
  const middle = highJ * lowK + lowJ * highK
  const middleHigh = Math.floor(middle / DIGIT)
  const roundBit = form === FORM.rounded ? TOP_BIT / 2 : 0
  let low = lowJ * lowK + (middle - middleHigh * DIGIT) * DIGIT + roundBit
  const carry = Math.floor(low / OVERFLOW)
  let high = highJ * highK + middleHigh + carry
  low -= carry * OVERFLOW

  const bothNormalized = (highJ & highK) >= DIGIT / 2
  let exponent = unbiased(fieldJ) + unbiased(fieldK)
  if (bothNormalized && high < TOP_BIT) {
    const bit = Math.floor(low / TOP_BIT)
    high = 2 * high + bit
    low = 2 * low - bit * OVERFLOW
    exponent--
  }
  if (form !== FORM.lowerHalf) exponent += COEFFICIENT_BITS

  const wanted = form === FORM.lowerHalf ? low : high
  if (hasZero && (fieldJ !== fieldK || bothNormalized)) deliverSpecial(0, 0)
  else deliver(sign, hasZero ? unbiased(0) : exponent, (wanted / HALF) | 0, wanted & HALF_MASK)
  return fault
}

/** The top 24 bits of a positive word's coefficient. */
function highDigitOf(upper: number, lower: number): number {
  return ((upper & UPPER_MASK) << 6) | (lower >> 24)
}

export function divide(
  upperJ: number,
  lowerJ: number,
  upperK: number,
  lowerK: number,
  form: number,
): number {
  const fieldJ = exponentFieldOf(upperJ)
  const fieldK = exponentFieldOf(upperK)
  const fault = faultOf(fieldJ) | faultOf(fieldK)
  const sameExtreme = fieldJ === fieldK && (fieldJ === 0 || fieldJ === INFINITE)
  if (sameExtreme || (fault & FAULT.indefiniteOperand) !== 0) {
    deliverSpecial(0, INDEFINITE)
  } else if (fieldJ === INFINITE || fieldK === 0) {
    deliverSpecial(signOf(upperJ) ^ signOf(upperK), INFINITE)
  } else if (fieldJ === 0 || fieldK === INFINITE) {
    deliverSpecial(0, 0)
  } else {
    divideInRange(upperJ, lowerJ, upperK, lowerK, form)
  }
  return fault
}

function divideInRange(
  upperJ: number,
  lowerJ: number,
  upperK: number,
  lowerK: number,
  form: number,
): void {
  const signJ = signOf(upperJ)
  const signK = signOf(upperK)
  const divisorHigh = highDigitOf(upperK ^ signK, lowerK ^ signK) * DIGIT
  const divisorLow = (lowerK ^ signK) & (DIGIT - 1)
  const divisor = divisorHigh + divisorLow
  let remainder = ((upperJ ^ signJ) & UPPER_MASK) * HALF + (lowerJ ^ signJ)
  // The quotient would not fit, which can happen only if the divisor is not normalized.
  if (remainder >= 2 * divisor) return deliverSpecial(0, INDEFINITE)

  const places = remainder < divisor ? COEFFICIENT_BITS : COEFFICIENT_BITS - 1
  let quotient = 0
  for (let step = 0; step < 2; step++) {
    // Long division in two digits. Each is estimated, and put right by its exact remainder.
    const scale = step === 0 ? POWERS_OF_TWO[places - 24] : DIGIT
    const third = places === COEFFICIENT_BITS ? ONE_THIRD : 2 * ONE_THIRD
    const incoming = form === FORM.rounded ? third & (scale - 1) : 0
    let digit = Math.floor((remainder * scale + incoming) / divisor)
    remainder = remainder * scale - digit * divisorHigh + incoming - digit * divisorLow
    const correction = remainder < 0 ? -1 : Number(remainder >= divisor)
    digit += correction
    remainder -= correction * divisor
    quotient = quotient * DIGIT + digit
  }
  const exponent = unbiased(exponentFieldOf(upperJ)) - unbiased(exponentFieldOf(upperK)) - places
  deliver(signJ ^ signK, exponent, (quotient / HALF) | 0, quotient & HALF_MASK)
}

// In a running program a word is held as the number that it stands for, so that arithmetic is the
// host's. The few bit patterns that arithmetic would never produce (bit 47 set, an unnormalised
// mantissa, minus zero: text, mostly) are boxed instead: held as a number far above the machine's
// range, from which the bits can be had again. A sum or product with a boxed operand is out of
// range too, so the one check for overflow also catches those.
import { zeroFilled } from '#media/text/fields'
import { field, MAX_INTEGER, numberOf, withField, WORD_BITS, wordOf } from '../../word'
import { entry, SLOW } from './entry'
import { fault } from './faults'

const BOX_UNIT = 2 ** 552
const BOX_BIAS = 2 ** WORD_BITS
export const LEAST_BOXED = BOX_BIAS * BOX_UNIT
const UNUSED_BIT = 2 ** 47
const HALF_WORD = 2 ** 24

export function fromBits(bits: number): number {
  return bits <= MAX_INTEGER ? bits : fromWideBits(bits)
}

function fromWideBits(bits: number): number {
  const value = bits < UNUSED_BIT ? numberOf(bits) : 0
  return wordOf(value) === bits ? value : (BOX_BIAS + bits) * BOX_UNIT
}

export function toBits(word: number): number {
  return word >= LEAST_BOXED ? word / BOX_UNIT - BOX_BIAS : wordOf(word)
}

export function toNumber(word: number): number {
  return word < LEAST_BOXED ? word : numberOf(toBits(word))
}

const DOUBLE = new Float64Array(1)
const HALVES = new Uint32Array(DOUBLE.buffer)
const HOST_EXPONENT_SHIFT = 20
const HOST_EXPONENT_BIAS = 1023
/** Makes a tie round away from zero, as the machine does. */
export const NUDGE = 1 + Number.EPSILON

/**
 * By the host's sign and exponent: a number so large that adding it leaves just 13 octal digits.
 * It is NaN near the ends of the machine's range.
 */
const ROUNDERS = Float64Array.from({ length: 4096 }, (_, signAndExponent) => {
  const biased = signAndExponent % 2048
  const exponent = Math.floor((biased - HOST_EXPONENT_BIAS) / 3) - 12
  if (biased === 0) return 0
  return Math.abs(exponent) < 63 ? 1.5 * 2 ** 52 * 8 ** exponent : NaN
})

function roundedOrNaN(value: number): number {
  DOUBLE[0] = value
  const rounder = ROUNDERS[HALVES[1] >>> HOST_EXPONENT_SHIFT]
  return value * NUDGE + rounder - rounder
}

/** The nearest number that a word can hold. */
export function rounded(value: number): number {
  const result = roundedOrNaN(value)
  if (result === result) return result
  if (Number.isNaN(value)) fault('INVALIDOP', 'THE ARGUMENT IS OUT OF RANGE')
  const bits = wordOf(value)
  return Number.isNaN(bits) ? fault('EXPONENTOVERFLOW') : numberOf(bits)
}

export function checkedInteger(whole: number): number {
  return Math.abs(whole) <= MAX_INTEGER ? whole : fault('INTEGEROVERFLOW')
}

/** Halves go away from zero. */
export function toInteger(word: number): number {
  return (word | 0) === word ? word : nearestInteger(toNumber(word))
}

function nearestInteger(value: number): number {
  return checkedInteger(Math.trunc(value < 0 ? value - 0.5 : value + 0.5))
}

const slowSum = (a: number, b: number): number => rounded(toNumber(a) + toNumber(b))
const slowDifference = (a: number, b: number): number => rounded(toNumber(a) - toNumber(b))
const slowProduct = (a: number, b: number): number => rounded(toNumber(a) * toNumber(b))
const divisor = (value: number): number => (value === 0 ? fault('ZERODIVIDE') : value)

function remainder(a: number, b: number): number {
  // The host's remainder is far quicker on small integers.
  return (a | 0) === a && (b | 0) === b ? (a | 0) % (b | 0) : a % b
}

function power(base: number, exponent: number): number {
  return rounded((exponent < 0 ? divisor(base) : base) ** exponent)
}

export function isTrue(word: number): boolean {
  return word === 1 || (word !== 0 && toBits(word) % 2 === 1)
}

function bitwise(operation: (a: number, b: number) => number): (a: number, b: number) => number {
  const half = (a: number, b: number): number => operation(a, b) & (HALF_WORD - 1)
  return (first, second) => {
    const a = toBits(first)
    const b = toBits(second)
    return fromBits(half(a / HALF_WORD, b / HALF_WORD) * HALF_WORD + half(a, b))
  }
}

const and = bitwise((a, b) => a & b)
const or = bitwise((a, b) => a | b)
const implies = bitwise((a, b) => ~a | b)
const equivalent = bitwise((a, b) => ~(a ^ b))

function checkField(start: number, length: number): void {
  if (start < 0 || start >= WORD_BITS || length < 0 || length > WORD_BITS) {
    fault('INVALIDOP', `THERE IS NO FIELD [${start}:${length}]`)
  }
}

function partialWord(word: number, start: number, length: number): number {
  checkField(start, length)
  return fromBits(field(toBits(word), start, length))
}

function concatenation(word: number, source: number, start: number, length: number): number {
  checkField(start, length)
  return fromBits(withField(toBits(word), start, length, toBits(source)))
}

const binaryDigits = (word: number): string => toBits(word).toString(2)
const math = (compute: (value: number) => number): ReturnType<typeof entry> =>
  entry('float -> float', (_, value: number) => rounded(compute(value)))
const positive = (value: number): number => (value > 0 ? value : NaN)

/** An entry named for `number`s takes them unboxed. */
export const wordFunctions = {
  rounderFor: entry('int -> float', (_, high: number) => ROUNDERS[high >>> HOST_EXPONENT_SHIFT]),
  toNumber: entry('float -> float', (_, word: number) => toNumber(word)),
  toInteger: entry('float -> float', (_, word: number) => toInteger(word)),
  checkedInteger: entry('float -> float', (_, whole: number) => checkedInteger(whole)),
  addIntegers: entry('float float -> float', (_, a: number, b: number) =>
    Math.abs(a + b) <= MAX_INTEGER ? a + b : slowSum(a, b),
  ),
  subtractIntegers: entry('float float -> float', (_, a: number, b: number) =>
    Math.abs(a - b) <= MAX_INTEGER ? a - b : slowDifference(a, b),
  ),
  multiplyIntegers: entry('float float -> float', (_, a: number, b: number) =>
    Math.abs(a * b) <= MAX_INTEGER ? a * b : slowProduct(a, b),
  ),
  add: entry('float float -> float', (_, a: number, b: number) => {
    const sum = roundedOrNaN(a + b)
    return sum === sum ? sum : slowSum(a, b)
  }),
  subtract: entry('float float -> float', (_, a: number, b: number) => {
    const difference = roundedOrNaN(a - b)
    return difference === difference ? difference : slowDifference(a, b)
  }),
  multiply: entry('float float -> float', (_, a: number, b: number) => {
    const product = roundedOrNaN(a * b)
    return product === product ? product : slowProduct(a, b)
  }),
  divideNumbers: entry('float float -> float', (_, a: number, b: number) =>
    rounded(a / divisor(b)),
  ),
  quotientOfNumbers: entry('float float -> float', (_, a: number, b: number) =>
    checkedInteger(Math.trunc(a / divisor(b))),
  ),
  remainderOfNumbers: entry('float float -> float', (_, a: number, b: number) =>
    remainder(a, divisor(b)),
  ),
  powerOfNumbers: entry('float float -> float', (_, a: number, b: number) => power(a, b)),

  isTrue: entry('float -> int', (_, word: number) => (isTrue(word) ? 1 : 0)),
  not: entry('float -> float', (_, word: number) => implies(word, 0)),
  and: entry('float float -> float', (_, a: number, b: number) => and(a, b)),
  or: entry('float float -> float', (_, a: number, b: number) => or(a, b)),
  implies: entry('float float -> float', (_, a: number, b: number) => implies(a, b)),
  equivalent: entry('float float -> float', (_, a: number, b: number) => equivalent(a, b)),
  partialWord: entry('float float float -> float', (_, word: number, start: number, n: number) =>
    partialWord(word, start, n),
  ),
  concatenation: entry(
    'float float float float -> float',
    (_, word: number, source: number, start: number, length: number) =>
      concatenation(word, source, start, length),
  ),
  ones: entry('float -> float', (_, word: number) => binaryDigits(word).replaceAll('0', '').length),
  firstOne: entry('float -> float', (_, word: number) => word && binaryDigits(word).length),

  sign: math(Math.sign),
  squareRoot: math(Math.sqrt),
  sine: math(Math.sin),
  cosine: math(Math.cos),
  tangent: math(Math.tan),
  cotangent: math((angle) => 1 / divisor(Math.tan(angle))),
  arcsine: math(Math.asin),
  arccosine: math(Math.acos),
  arctangent: math(Math.atan),
  hyperbolicSine: math(Math.sinh),
  hyperbolicCosine: math(Math.cosh),
  hyperbolicTangent: math(Math.tanh),
  naturalLogarithm: math((value) => Math.log(positive(value))),
  commonLogarithm: math((value) => Math.log10(positive(value))),
  exponential: math(Math.exp),
  arctangentOfRatio: entry('float float -> float', (_, y: number, x: number) =>
    rounded(Math.atan2(y, x)),
  ),
  /** The 39-bit congruential generator: the seed is replaced, and read as a fraction. */
  nextSeed: entry(
    'float -> float',
    (_, seed: number) =>
      Number(BigInt.asUintN(39, BigInt(toBits(seed)) * 152587890725n + 116177073375n)),
    SLOW,
  ),
  /** The low `count` decimal digits, packed four bits each from the left of the word. */
  packedDigits: entry('float float -> float', (_, whole: number, count: number) => {
    if (count < 0 || count > 12) fault('INVALIDOP', 'A WORD HOLDS 12 DIGITS')
    const digits = zeroFilled(Math.abs(whole), 12)
    return fromBits(parseInt(digits.slice(12 - count).padEnd(12, '0'), 16))
  }),
}

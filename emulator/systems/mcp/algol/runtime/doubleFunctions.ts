// The elementary functions of a DOUBLE are summed as series in fixed point, with digits to spare.
import { Double } from './doubles'
import { entry, SLOW, VERY_SLOW, type Entry } from './entry'
import { fault } from './faults'
import { checkedInteger, fromBits, toBits } from './words'

const FRACTION_DIGITS = 100
const FRACTION_BITS = BigInt(3 * FRACTION_DIGITS)
const UNIT = 1n << FRACTION_BITS
/** Below this a sine or an arctangent equals its argument to every digit. */
const NEGLIGIBLE = 1e-20
/** Above this an angle has no digits left within one turn. */
const MAX_ANGLE = 1e23
/** Beyond this an exponential is out of range either way. */
const MAX_EXPONENTIAL = 70_000

const toFixed = ({ mantissa, exponent }: Double): bigint =>
  mantissa << BigInt(3 * (exponent + FRACTION_DIGITS))
const fromFixed = (value: bigint, eights: number = 0): Double =>
  Double.scaled(value, eights - FRACTION_DIGITS)
const product = (a: bigint, b: bigint): bigint => (a * b) / UNIT
const outOfRange = (): never => fault('INVALIDOP', 'THE ARGUMENT IS OUT OF RANGE')

/** x + s x^3/3 + x^5/5 + s x^7/7 ...: the arctangent if s is -1, and the hyperbolic one if 1. */
function oddSeries(x: bigint, sign: bigint): bigint {
  const step = sign * product(x, x)
  let sum = 0n
  for (let power = x, n = 1n; power !== 0n; power = product(power, step), n += 2n) sum += power / n
  return sum
}

const LN_8 = 6n * oddSeries(UNIT / 3n, 1n)
const PI = 16n * oddSeries(UNIT / 5n, -1n) - 4n * oddSeries(UNIT / 239n, -1n)

function integerRoot(square: bigint): bigint {
  let root = 1n << BigInt(Math.ceil(square.toString(2).length / 2))
  for (let next = (root + square / root) / 2n; next < root; next = (root + square / root) / 2n) {
    root = next
  }
  return root
}

function squareRoot(x: Double): Double {
  if (x.sign <= 0) return x.sign < 0 ? outOfRange() : x
  const guard = FRACTION_DIGITS + Math.abs(x.exponent % 2)
  return Double.scaled(integerRoot(x.mantissa << BigInt(3 * guard)), (x.exponent - guard) / 2)
}

function fixedExponential(x: bigint): Double {
  if (x > BigInt(MAX_EXPONENTIAL) * UNIT) fault('EXPONENTOVERFLOW')
  if (x < BigInt(-MAX_EXPONENTIAL) * UNIT) return Double.ZERO
  const rest = x % LN_8
  let sum = 0n
  for (let term = UNIT, n = 1n; term !== 0n; term = product(term, rest) / n++) sum += term
  return fromFixed(sum, Number(x / LN_8))
}

function fixedLogarithm(x: Double): bigint {
  if (x.sign <= 0) outOfRange()
  const digits = x.mantissa.toString(8).length - 1
  const leading = x.mantissa << BigInt(3 * (FRACTION_DIGITS - digits))
  const series = oddSeries(((leading - UNIT) * UNIT) / (leading + UNIT), 1n)
  return 2n * series + BigInt(x.exponent + digits) * LN_8
}

function shiftedSine(x: Double, shift: bigint): Double {
  if (Math.abs(x.approximation()) > MAX_ANGLE) outOfRange()
  const angle = (toFixed(x) + shift) % (2n * PI)
  const step = -product(angle, angle)
  let sum = 0n
  for (let term = angle, n = 2n; term !== 0n; n += 2n) {
    sum += term
    term = product(term, step) / (n * (n + 1n))
  }
  return fromFixed(sum)
}

function arctangent(x: Double): Double {
  const halved = (tangent: bigint): bigint =>
    (tangent * UNIT) / (UNIT + integerRoot(UNIT * UNIT + tangent * tangent))
  return fromFixed(4n * oddSeries(halved(halved(toFixed(x))), -1n))
}

function power(base: Double, exponent: Double): Double {
  if (base.sign === 0) {
    return exponent.sign < 0 ? fault('ZERODIVIDE') : Double.of(1 - exponent.sign)
  }
  const size = fixedExponential(product(fixedLogarithm(base.absolute()), toFixed(exponent)))
  if (base.sign > 0) return size
  if (exponent.remainder(Double.ONE).sign !== 0) outOfRange()
  return exponent.timesTens(0) % 2n === 0n ? size : size.negated()
}

function floor(x: Double): Double {
  const whole = x.quotient(Double.ONE)
  return whole.compare(x) > 0 ? whole.plus(Double.ONE.negated()) : whole
}

const isNegligible = (x: Double): boolean => Math.abs(x.approximation()) < NEGLIGIBLE
const unary = (run: (x: Double) => Double, cost = VERY_SLOW): Entry =>
  entry('ref -> ref', (_, x: Double) => run(x), cost)
const binary = (run: (a: Double, b: Double) => Double, cost = SLOW): Entry =>
  entry('ref ref -> ref', (_, a: Double, b: Double) => run(a, b), cost)

export const doubleFunctions = {
  doubleOf: entry('float -> ref', (_, value: number) => Double.of(value), SLOW),
  doubleOfWords: entry(
    'float float -> ref',
    (_, first: number, second: number) => Double.fromWords(toBits(first), toBits(second)),
    SLOW,
  ),
  wordOfDouble: entry('ref int -> float', (_, x: Double, n: number) => fromBits(x.toWords()[n])),
  singleOf: entry('ref -> float', (_, x: Double) => x.toSingle()),
  integerOfDouble: entry('ref -> float', (_, x: Double) => checkedInteger(Number(x.timesTens(0)))),
  compareDoubles: entry('ref ref -> int', (_, a: Double, b: Double) => a.compare(b), SLOW),
  addDoubles: binary((a, b) => a.plus(b)),
  subtractDoubles: binary((a, b) => a.plus(b.negated())),
  multiplyDoubles: binary((a, b) => a.times(b)),
  divideDoubles: binary((a, b) => a.over(b)),
  quotientOfDoubles: binary((a, b) => a.quotient(b)),
  remainderOfDoubles: binary((a, b) => a.remainder(b)),
  powerOfDoubles: binary(power, VERY_SLOW),
  greaterDouble: binary((a, b) => (a.compare(b) < 0 ? b : a)),
  lesserDouble: binary((a, b) => (a.compare(b) > 0 ? b : a)),
  negateDouble: unary((x) => x.negated(), 0),
  absoluteDouble: unary((x) => x.absolute(), 0),
  wholeDouble: unary((x) => Double.scaled(x.timesTens(0), 0), SLOW),
  truncateDouble: unary((x) => x.quotient(Double.ONE), SLOW),
  floorDouble: unary(floor, SLOW),
  doubleSquareRoot: unary(squareRoot),
  doubleExponential: unary((x) => fixedExponential(toFixed(x))),
  doubleLogarithm: unary((x) => fromFixed(fixedLogarithm(x))),
  doubleCommonLogarithm: unary((x) =>
    Double.ratio(fixedLogarithm(x), fixedLogarithm(Double.of(10))),
  ),
  doubleSine: unary((x) => (isNegligible(x) ? x : shiftedSine(x, 0n))),
  doubleCosine: unary((x) => shiftedSine(x, PI / 2n)),
  doubleArctangent: unary((x) => (isNegligible(x) ? x : arctangent(x))),
}

// Functions of numbers alone. Compiled code calls them, and the compiler folds constants with them.
import { INTEGER_LIMIT, REAL_ROUNDER, roundToHalf, wrapInteger } from '../../memory/numbers'
import { RunTimeError } from '../../object/errors'

/** The first parameter is the runtime's context, which none of them needs. */
type Calculation = (context: unknown, ...values: number[]) => number

function zeroDivide(): never {
  throw new RunTimeError('DIVISION BY ZERO')
}

function badArgument(name: string, value: number): never {
  throw new RunTimeError(`${name} OF ${value} IS NOT DEFINED`)
}

function lowProduct(a: number, b: number): number {
  if (!Number.isInteger(a) || !Number.isInteger(b)) return 0
  return Number(BigInt.asIntN(48, BigInt(a) * BigInt(b)))
}

function multiplyIntegers(_: unknown, a: number, b: number): number {
  const product = a * b
  return Math.abs(product) < INTEGER_LIMIT ? product : lowProduct(a, b)
}

/** By repeated squaring, as the machine's library did it. */
function raise<Base>(
  base: Base,
  count: number,
  one: Base,
  times: (a: Base, b: Base) => Base,
): Base {
  let result = one
  for (let rest = Math.min(count, INTEGER_LIMIT); rest >= 1; rest = Math.floor(rest / 2)) {
    if (rest % 2 === 1) result = times(result, base)
    base = times(base, base)
  }
  return result
}

function integerPower(_: unknown, base: number, exponent: number): number {
  if (exponent >= 0) return raise(base, exponent, 1, (a, b) => multiplyIntegers(_, a, b))
  if (base === 0) zeroDivide()
  return Math.abs(base) === 1 ? base ** exponent : 0
}

function power(_: unknown, base: number, exponent: number): number {
  if (base === 0 && exponent < 0) zeroDivide()
  if (base < 0 && !Number.isInteger(exponent)) badArgument('A FRACTIONAL POWER', base)
  return base ** exponent
}

type Complex = readonly [real: number, imaginary: number]

function times([a, b]: Complex, [c, d]: Complex): Complex {
  return [a * c - b * d, a * d + b * c]
}

/** Smith's method, which does not overflow on the way. */
function quotient([a, b]: Complex, [c, d]: Complex): Complex {
  if (c === 0 && d === 0) zeroDivide()
  if (Math.abs(c) < Math.abs(d)) return quotient([b, -a], [d, -c])
  const ratio = d / c
  return [(a + b * ratio) / (c + d * ratio), (b - a * ratio) / (c + d * ratio)]
}

function exponential([a, b]: Complex): Complex {
  return [Math.exp(a) * Math.cos(b), Math.exp(a) * Math.sin(b)]
}

function logarithm([a, b]: Complex): Complex {
  if (a === 0 && b === 0) badArgument('CLOG', 0)
  return [Math.log(Math.hypot(a, b)), Math.atan2(b + 0, a)]
}

function squareRoot([a, b]: Complex): Complex {
  const larger = Math.sqrt((Math.hypot(a, b) + Math.abs(a)) / 2)
  if (larger === 0) return [0, 0]
  const smaller = Math.abs(b) / larger / 2
  const sign = b < 0 ? -1 : 1
  return a >= 0 ? [larger, sign * smaller] : [smaller, sign * larger]
}

function complexPower(base: Complex, exponent: Complex): Complex {
  const [count, imaginary] = exponent
  if (imaginary === 0 && Number.isInteger(count)) {
    const result = raise<Complex>(base, Math.abs(count), [1, 0], times)
    return count < 0 ? quotient([1, 0], result) : result
  }
  return base[0] === 0 && base[1] === 0 ? base : exponential(times(exponent, logarithm(base)))
}

/** A complex function is called once for each part of its result: 0 real, 1 imaginary. */
function byParts(calculate: (first: Complex, second: Complex) => Complex): Calculation {
  return (_, part, a, b, c, d) => calculate([a, b], [c, d])[part]
}

// The machine has no minus zero, so adding 0 removes the host's wherever its sign would matter.
export const CALCULATIONS = {
  /** Written out, so that it is small enough for the engine always to inline. */
  roundReal: (_, value) => {
    const spread = value * REAL_ROUNDER
    return spread - (spread - value)
  },
  roundHalf: (_, value) => roundToHalf(value),
  wrapInteger: (_, value) => wrapInteger(value),
  multiplyIntegers,
  divisor: (_, value) => (value === 0 ? zeroDivide() : value),
  integerRemainder: (_, a, b) => (b === 0 ? zeroDivide() : a - Math.trunc(a / b) * b),
  integerPower,
  power,
  nearest: (_, value) => (value < 0 ? -Math.round(-value) : Math.round(value)),
  sign: (_, a, b) => (b < 0 ? -Math.abs(a) : Math.abs(a)),
  SQRT: (_, x) => (x < 0 ? badArgument('SQRT', x) : Math.sqrt(x)),
  EXP: (_, x) => Math.exp(x),
  LOG: (_, x) => (x <= 0 ? badArgument('LOG', x) : Math.log(x)),
  LOG10: (_, x) => (x <= 0 ? badArgument('LOG10', x) : Math.log10(x)),
  SIN: (_, x) => Math.sin(x),
  COS: (_, x) => Math.cos(x),
  TAN: (_, x) => Math.tan(x),
  COTAN: (_, x) => (x === 0 ? badArgument('COTAN', x) : 1 / Math.tan(x)),
  ASIN: (_, x) => (Math.abs(x) > 1 ? badArgument('ASIN', x) : Math.asin(x)),
  ACOS: (_, x) => (Math.abs(x) > 1 ? badArgument('ACOS', x) : Math.acos(x)),
  ATAN: (_, x) => Math.atan(x),
  ATAN2: (_, y, x) => (y === 0 && x === 0 ? badArgument('ATAN2', 0) : Math.atan2(y + 0, x)),
  SINH: (_, x) => Math.sinh(x),
  COSH: (_, x) => Math.cosh(x),
  TANH: (_, x) => Math.tanh(x),
  CABS: (_, a, b) => Math.hypot(a, b),
  complexDivide: byParts(quotient),
  complexPower: byParts(complexPower),
  CSQRT: byParts(squareRoot),
  CEXP: byParts(exponential),
  CLOG: byParts(logarithm),
  CSIN: byParts(([a, b]) => [Math.sin(a) * Math.cosh(b), Math.cos(a) * Math.sinh(b)]),
  CCOS: byParts(([a, b]) => [Math.cos(a) * Math.cosh(b), -Math.sin(a) * Math.sinh(b)]),
} satisfies Record<string, Calculation>

export type CalculationName = keyof typeof CALCULATIONS

export function calculate(name: CalculationName, values: readonly number[]): number {
  const calculation: Calculation = CALCULATIONS[name]
  return calculation(undefined, ...values)
}

import fc from 'fast-check'
import { expect, test } from 'vitest'
import { ALL_ONES, numberOf, wordOf } from '../../word'
import { Double } from './doubles'
import { fromBits, rounded, toBits, toNumber, wordFunctions } from './words'

const exponentAndSigns = fc.nat(511)
const mantissa = fc.oneof(fc.nat(9), fc.integer({ min: 0, max: 2 ** 39 - 1 }))
const word = fc.tuple(exponentAndSigns, mantissa).map(([high, low]) => high * 2 ** 39 + low)
const RUNS = { numRuns: 3000 }

test('every bit pattern is held unchanged, and stands for its number', () => {
  fc.assert(
    fc.property(fc.oneof(word, fc.constant(ALL_ONES)), (bits) => {
      expect(toBits(fromBits(bits))).toBe(bits)
      expect(toNumber(fromBits(bits))).toBe(numberOf(bits))
    }),
    RUNS,
  )
})

test.each([
  ['add', (a: number, b: number) => a + b],
  ['subtract', (a: number, b: number) => a - b],
  ['multiply', (a: number, b: number) => a * b],
] as const)('the quick %s gives the nearest word, whatever the operands hold', (name, exact) => {
  const run = wordFunctions[name].run as (context: unknown, a: number, b: number) => number
  fc.assert(
    fc.property(word, word, (a, b) => {
      const expected = wordOf(exact(numberOf(a), numberOf(b)))
      const result = () => run(null, fromBits(a), fromBits(b)) + 0
      if (Number.isNaN(expected)) expect(result).toThrow('EXPONENT OVERFLOW')
      else expect(result()).toBe(numberOf(expected))
    }),
    RUNS,
  )
})

test('a tie rounds away from zero', () => {
  expect([rounded(2 ** 38 + 0.5), rounded(-(2 ** 38) - 0.5)]).toEqual([2 ** 38 + 1, -(2 ** 38) - 1])
})

test('a DOUBLE survives being stored as two words', () => {
  const digits = fc.bigInt({ min: -(10n ** 30n), max: 10n ** 30n })
  fc.assert(
    fc.property(digits, fc.integer({ min: -400, max: 400 }), (whole, power) => {
      const value = Double.decimal(whole, power)
      expect(Double.fromWords(...value.toWords()).compare(value)).toBe(0)
    }),
  )
})

import fc from 'fast-check'
import { expect, test } from 'vitest'
import { NUMBER_FORMATS, type NumberType } from './dataTypes'
import { roundToHalf, roundToReal, wrapInteger } from './numbers'

const view = new DataView(new ArrayBuffer(16))

function stored(type: NumberType, value: number) {
  NUMBER_FORMATS[type].set(view, 0, value)
  return NUMBER_FORMATS[type].get(view, 0)
}

const sized = (limit: number) =>
  fc
    .tuple(
      fc.double({ min: 1, max: 2, noNaN: true }),
      fc.integer({ min: -limit, max: limit }),
      fc.boolean(),
    )
    .map(([fraction, exponent, isNegative]) => fraction * 2 ** exponent * (isNegative ? -1 : 1))

test('a number comes back rounded to its type, and is stored normalised', () => {
  fc.assert(
    fc.property(sized(1000), sized(80), (large, small) => {
      expect(stored('DOUBLE PRECISION', large)).toBe(large)
      expect(stored('HALF PRECISION', small)).toBe(roundToHalf(small))
      expect(stored('REAL', large)).toBe(roundToReal(large))
      expect([1, 2]).toContain(view.getUint8(2) >> 6)
      expect(Math.abs(roundToReal(large) / large - 1)).toBeLessThanOrEqual(2 ** -47)
    }),
  )
})

test('an INTEGER keeps 48 bits, and has the same value as a REAL', () => {
  fc.assert(
    fc.property(fc.maxSafeInteger(), (value) => {
      const low = Number(BigInt.asIntN(48, BigInt(value)))
      expect([
        stored('INTEGER', value),
        wrapInteger(value),
        NUMBER_FORMATS.REAL.get(view, 0),
      ]).toEqual([low, low, low])
    }),
  )
})

test('what is out of range becomes zero or an indefinite', () => {
  expect([stored('HALF PRECISION', 1e-40), view.getUint8(0)]).toEqual([0, 0x80])
  expect([stored('HALF PRECISION', 1e45), view.getUint8(0)]).toEqual([NaN, 0x70])
  expect([stored('REAL', Infinity), view.getUint8(0)]).toEqual([NaN, 0x70])
})

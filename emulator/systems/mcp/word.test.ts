import fc from 'fast-check'
import { expect, test } from 'vitest'
import {
  ALL_ONES,
  field,
  MAX_INTEGER,
  numberOf,
  readWord,
  withField,
  wordOf,
  writeWord,
} from './word'

const words = fc.bigInt(0n, BigInt(ALL_ONES))

test('a field is the bits of the word rotated, wrapping past bit 0', () => {
  fc.assert(
    fc.property(
      words,
      fc.nat(47),
      fc.integer({ min: 1, max: 48 }),
      words,
      (word, start, length, bits) => {
        const mask = (1n << BigInt(length)) - 1n
        const doubled = (word << 48n) | word
        expect(field(Number(word), start, length)).toBe(
          Number((doubled >> BigInt(49 + start - length)) & mask),
        )
        const changed = withField(Number(word), start, length, Number(bits))
        expect(field(changed, start, length)).toBe(Number(bits & mask))
        expect(withField(changed, start, length, field(Number(word), start, length))).toBe(
          Number(word),
        )
      },
    ),
  )
})

test('numbers have a sign, an exponent of 8 and an integer mantissa', () => {
  expect(wordOf(-1)).toBe(0x400000000001)
  expect(wordOf(MAX_INTEGER)).toBe(0x007fffffffff)
  expect(wordOf(0.5)).toBe(0x26c000000000)
  expect(numberOf(0x008000000003)).toBe(24)
  expect(numberOf(2 ** 47 + 5)).toBe(5)
  expect([wordOf(1e80), wordOf(1e-80)]).toEqual([NaN, 0])
})

test('a word gives back its own number, and survives six bytes', () => {
  fc.assert(
    fc.property(words, (bits) => {
      const word = Number(bits)
      const bytes = new Uint8Array(8)
      writeWord(bytes, 1, word)
      expect(readWord(bytes, 1)).toBe(word)
      expect(numberOf(wordOf(numberOf(word)))).toBe(numberOf(word))
    }),
  )
})

import fc from 'fast-check'
import { expect, test } from 'vitest'
import { decodeIBlock, encodeIBlock, packWords, unpackWords } from './iFormat'

const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex')
const half = fc.nat(2 ** 30 - 1)
const words = fc
  .array(fc.tuple(half, half), { maxLength: 512, size: 'max' })
  .map((pairs) => Int32Array.from(pairs.flat()))

test('a block is its words, a 48-bit trailer and zeros up to a multiple of three bytes', () => {
  const halves = Int32Array.of(2 ** 30 - 1, 1)
  expect(hex(encodeIBlock({ halves, blockNumber: 0xabcdef, level: 3 }))).toBe(
    'fffffffc0000001' + '009' + 'abcdef' + '003' + '000',
  )
  const endOfFile = { halves: new Int32Array(), blockNumber: 2, level: 0o17 }
  expect(hex(encodeIBlock(endOfFile))).toBe('00400000200f')
  expect(encodeIBlock({ ...endOfFile, halves: new Int32Array(1024) })).toHaveLength(3846)
})

test('any words come back', () => {
  fc.assert(
    fc.property(words, fc.nat(2 ** 24 - 1), fc.nat(15), (halves, blockNumber, level) => {
      const block = { halves, blockNumber, level }
      expect(decodeIBlock(encodeIBlock(block))).toEqual(block)
      expect(unpackWords(packWords(halves), halves.length / 2)).toEqual(halves)
    }),
    { numRuns: 30 },
  )
})

test('other blocks are not taken for I format', () => {
  for (const length of [0, 5, 6, 80, 3846, 9000]) {
    expect(decodeIBlock(new Uint8Array(length).fill(0x40))).toBeUndefined()
  }
})

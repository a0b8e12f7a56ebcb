import { expect, test } from 'vitest'
import { decodeSiBlock, encodeSiBlock } from './siFormat'

const words = (count: number) => Int32Array.from({ length: 2 * count }, (_, index) => index + 1)

test.each([
  { count: 0, level: 0o17, bytes: 6, spareBits: 0 },
  { count: 1, level: 3, bytes: 14, spareBits: 4 },
  { count: 511, level: 1, bytes: 3839, spareBits: 4 },
  { count: 512, level: 0, bytes: 3840, spareBits: 0 },
])('$count words take $bytes bytes', ({ count, level, bytes, spareBits }) => {
  const block = encodeSiBlock({ halves: words(count), level })
  expect(block).toHaveLength(bytes)
  expect(decodeSiBlock(block)).toEqual({ halves: words(count), level, spareBits })
})

test('the level is the last four bits of the trailer', () => {
  expect([...encodeSiBlock({ halves: words(0), level: 9 })]).toEqual([0, 0, 0, 0, 0, 9])
})

test.each([5, 3841])('no block has %i bytes', (length) => {
  expect(decodeSiBlock(new Uint8Array(length))).toBeUndefined()
})

import { expect, test } from 'vitest'
import { columnOf } from '#media/charsets/hollerith'
import { toEbcdic } from '../characters'
import { punchedCard, readEbcdic } from './cardImages'

test.each([
  [' ', 0],
  ['A', 0o4400],
  ['R', 0o2001],
  ['/', 0o1400],
  ['0', 0o1000],
  ['.', 0o4102],
  ['z', 0o3001],
])('%j has its usual punches', (character, column) => {
  expect(columnOf(toEbcdic(character)[0])).toBe(column)
})

test('every code survives the punch and the reader', () => {
  for (let first = 0; first < 256; first += 64) {
    const codes = Uint8Array.from({ length: 64 }, (_, index) => first + index)
    expect(readEbcdic(punchedCard(codes, false)).bytes.subarray(0, 64)).toEqual(codes)
  }
})

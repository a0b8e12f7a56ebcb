import fc from 'fast-check'
import { expect, test } from 'vitest'
import { ASCII } from './ascii'
import { DISPLAY_CODE, DISPLAY_CODE_612 } from './displayCode'
import { EBCDIC_037, EBCDIC_1047, EBCDIC_500 } from './ebcdic'
import { packSixBit, unpackSixBit } from './sixBit'

const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex')

test.each([
  [EBCDIC_037, 'c181f040babb5fb05a4f'],
  [EBCDIC_500, 'c181f0404a5aba5f4fbb'],
  [EBCDIC_1047, 'c181f040adbdb05f5a4f'],
])('$name has its own brackets, and gives every byte back', (charset, expected) => {
  expect(hex(charset.encode('Aa0 []¬^!|'))).toBe(expected)
  const everyByte = Uint8Array.from({ length: 256 }, (_, byte) => byte)
  expect(charset.encode(charset.decode(everyByte))).toEqual(everyByte)
})

test('a missing character is named with its column', () => {
  expect(() => EBCDIC_037.encode('5 €')).toThrow(
    'column 3: EBCDIC 037 has no character "€" (U+20AC)',
  )
  expect(() => ASCII.encode('né')).toThrow('column 2: ASCII has no character "é"')
  expect(() => DISPLAY_CODE.encode('A😀')).toThrow('"😀" (U+1F600)')
  expect(() => DISPLAY_CODE_612.encode('aé')).toThrow('column 2')
})

test('encoding fills with blanks and never cuts', () => {
  expect(hex(EBCDIC_037.encode('A', 3))).toBe('c14040')
  expect(hex(EBCDIC_037.encode('AB', 1))).toBe('c1c2')
})

test('display code and 6/12 have the codes of the CDC tables', () => {
  expect([...DISPLAY_CODE.encode(':AZ09 ;')]).toEqual([0, 1, 0o32, 0o33, 0o44, 0o55, 0o77])
  expect([...DISPLAY_CODE_612.encode('Az@^:')]).toEqual([1, 0o76, 0o32, 0o74, 1, 0o74, 2, 0o74, 4])
  const ascii = String.fromCharCode(...Array(128).keys())
  expect(DISPLAY_CODE_612.decode(DISPLAY_CODE_612.encode(ascii))).toBe(ascii)
})

test('six-bit codes pack high bit first, and unpack again', () => {
  expect(hex(packSixBit(Uint8Array.of(1, 2, 3, 4, 0o77)))).toBe('0420c4fc')
  fc.assert(
    fc.property(fc.uint8Array({ max: 63 }), (codes) => {
      expect(unpackSixBit(packSixBit(codes), codes.length)).toEqual(codes)
    }),
  )
})

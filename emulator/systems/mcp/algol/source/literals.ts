import { EBCDIC, translateTable } from '../../characters'
import type { Literal } from './token'

/** The digit that opens a string code says how the text is written; 7 is eight-bit ASCII. */
const STRING_CODE = /^([123478]|6)([234678])?(0)?$/
const ASCII_CODE = 7

export function isStringCode(text: string): boolean {
  return STRING_CODE.test(text)
}

/** The value of `code"text"`, or what is wrong with it. */
export function literalOf(code: string, text: string): Literal | string {
  const [, first, second = first, zero] = STRING_CODE.exec(code) ?? []
  const [written, wanted] = [Number(first), Number(second)]
  const size = wanted === ASCII_CODE ? 8 : wanted
  const codes = written <= 4 ? digitCodes(text, written, size) : characterCodes(text, written)
  if (typeof codes === 'string') return codes
  return { codes, size, isLeftJustified: zero !== undefined, isAscii: wanted === ASCII_CODE }
}

function characterCodes(text: string, written: number): number[] | string {
  const stray = [...text].find((character) => !EBCDIC.has(character))
  if (stray) return `EBCDIC has no character "${stray}"`
  if (written === ASCII_CODE) return [...Buffer.from(text, 'latin1')]
  const codes = [...EBCDIC.encode(text)]
  return written === 6 ? codes.map((code) => translateTable('EBCDIC', 'BCL')[code]) : codes
}

function digitCodes(text: string, bitsPerDigit: number, size: number): number[] | string {
  const radix = 2 ** bitsPerDigit
  const digits = [...text].map((digit) => parseInt(digit, radix))
  if (digits.some(Number.isNaN)) return `this string may hold only digits in base ${radix}`
  if ((digits.length * bitsPerDigit) % size !== 0) {
    return `these digits do not make whole ${size}-bit characters`
  }
  return regroup(digits, bitsPerDigit, size)
}

/** The same bits as characters of another size. The last is filled out with zeros. */
export function regroup(codes: readonly number[], from: number, to: number): number[] {
  if (from === to) return [...codes]
  const bits = codes.map((code) => code.toString(2).padStart(from, '0')).join('')
  return Array.from({ length: Math.ceil(bits.length / to) }, (_, index) =>
    parseInt(bits.slice(index * to, (index + 1) * to).padEnd(to, '0'), 2),
  )
}

/** Adjacent literals are one, in the largest of their sizes. */
export function joinLiterals(parts: readonly Literal[]): Literal {
  const size = parts.reduce((largest, part) => Math.max(largest, part.size), 0)
  const codes = parts.flatMap((part) => regroup(part.codes, part.size, size))
  return { ...parts[0], codes, size }
}

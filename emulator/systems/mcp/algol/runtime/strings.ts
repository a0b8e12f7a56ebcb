import { parseDecimal, type Double } from './doubles'
import { shortestText } from './editing/numbers'
import { entry, SLOW } from './entry'
import { fault } from './faults'
import { codesOf, textOf, type Pointer } from './pointers'
import { digitsOf, type CodeTable } from './replace'
import { toNumber } from './words'

export const MAX_STRING_LENGTH = 65_534

/** By number: pieces of text, and the positions of the parameters that go between them. */
export type Messages = Record<number, (string | number)[]>

function checkedLength(length: number, limit: number = MAX_STRING_LENGTH): number {
  if (length >= 0 && length <= limit) return length
  return fault('STRINGPROTECT', `A LENGTH OF ${length} IS NOT FROM 0 TO ${limit}`)
}

function headLength(text: string, set: CodeTable): number {
  let length = 0
  while (length < text.length && set[text.charCodeAt(length)] === 1) length++
  return length
}

export const stringFunctions = {
  join: entry('ref ref -> ref', (_, first: string, second: string) => {
    checkedLength(first.length + second.length)
    return first + second
  }),
  compareStrings: entry(
    'ref ref -> int',
    (_, a: string, b: string) => Number(a > b) - Number(a < b),
    SLOW,
  ),
  message: entry(
    'ref float ... -> ref',
    (_, messages: Messages, number: number, ...values: string[]) => {
      const parts = messages[number] ?? fault('INVALIDINDEX', `THERE IS NO MESSAGE ${number}`)
      return parts.map((part) => (typeof part === 'string' ? part : values[part - 1])).join('')
    },
  ),
  length: entry('ref -> float', (_, text: string) => text.length),
  take: entry('ref float -> ref', (_, text: string, count: number) =>
    text.slice(0, checkedLength(count, text.length)),
  ),
  drop: entry('ref float -> ref', (_, text: string, count: number) =>
    text.slice(checkedLength(count, text.length)),
  ),
  head: entry(
    'ref ref -> ref',
    (_, text: string, set: CodeTable) => text.slice(0, headLength(text, set)),
    SLOW,
  ),
  tail: entry(
    'ref ref -> ref',
    (_, text: string, set: CodeTable) => text.slice(headLength(text, set)),
    SLOW,
  ),
  repeat: entry('ref float -> ref', (_, text: string, count: number) => {
    checkedLength(Math.max(text.length, 1) * count)
    return text.repeat(count)
  }),
  translate: entry(
    'ref ref -> ref',
    (_, text: string, table: CodeTable) => textOf(codesOf(text).map((code) => table[code])),
    SLOW,
  ),
  firstCharacter: entry('ref -> float', (_, text: string) => {
    checkedLength(1, text.length)
    return text.charCodeAt(0)
  }),
  decimal: entry(
    'ref -> ref',
    (process, text: string) =>
      parseDecimal(process.readable(text).trim()) ??
      fault('INVALIDOP', 'THE STRING IS NOT A NUMBER'),
    SLOW,
  ),
  stringAt: entry(
    'ref float -> ref',
    (_, pointer: Pointer, count: number) => textOf(pointer.codes(checkedLength(count))),
    SLOW,
  ),
  stringOfNumber: entry(
    'float -> ref',
    (process, word: number) => process.internal(shortestText(toNumber(word))),
    SLOW,
  ),
  stringOfDouble: entry(
    'ref -> ref',
    (process, value: Double) => process.internal(shortestText(value)),
    SLOW,
  ),
  stringOfDigits: entry(
    'ref float -> ref',
    (process, value: Double, width: number) => {
      const sign = value.sign < 0 && width > 1 ? '-' : ''
      return process.internal(sign + digitsOf(value, checkedLength(width) - sign.length))
    },
    SLOW,
  ),
}

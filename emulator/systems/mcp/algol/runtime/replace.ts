// REPLACE, SCAN, and the functions and comparisons of pointers.
import { WORD_BITS } from '../../word'
import { regroup } from '../source/literals'
import { MAX_ATTRIBUTE_TEXT } from './attributes'
import { Double } from './doubles'
import { entry, SLOW } from './entry'
import { fault } from './faults'
import { bitsOf, charactersOf, codesOf, Pointer } from './pointers'
import type { Process } from './process'
import { Row } from './rows'
import { checkedInteger, fromBits, toBits, toInteger } from './words'

/** By code: 1 for a member of a truth set, or what a translate table makes of it. */
export type CodeTable = ArrayLike<number>

/** The count of a part that has none. */
export const UNCOUNTED = 2 ** 40
const DIGIT_MASK = 0xf
/** The zone of a negative number's last digit. */
const MINUS_ZONE = 0xd

function pointerTo(row: Row, index: number, elementSize: number, size: number): Pointer {
  if (index < 0 || index >= Math.max(row.length(elementSize), 1)) fault('INVALIDINDEX')
  return new Pointer(row, Math.floor((index * elementSize) / size), size)
}

/** Left to right, so that a destination just ahead of its source repeats it. */
function copy(to: Pointer, from: Pointer, count: number, table: CodeTable | null): Pointer {
  if (!table && to.size !== from.size) fault('INVALIDOP', 'THE CHARACTER SIZES DIFFER')
  const end = to.plus(count)
  const overlaps = to.row === from.row && to.offset > from.offset
  if (!table && to.size === 8 && !(overlaps && to.offset < from.offset + count)) {
    to.row.writableBytes.set(from.codes(count), to.offset)
    return end
  }
  for (let index = 0; index < count; index++) {
    to.put(index, table ? table[from.at(index)] : from.at(index))
  }
  return end
}

function copyCounted(
  process: Process,
  [to, from]: Pointer[],
  count: number,
  table: CodeTable | null,
): Pointer {
  process.source = from.plus(Math.max(count, 0))
  process.residue = 0
  return copy(to, from, Math.max(count, 0), table)
}

/** Passes over characters while their membership is as wanted, and says how many. */
function scan(
  process: Process,
  from: Pointer,
  limit: number,
  set: CodeTable,
  wanted: number,
): number {
  const reach = Math.min(limit, from.room)
  let count = 0
  while (count < reach && set[from.at(count)] === wanted) count++
  if (count === reach && reach < limit) from.overrun()
  process.source = from.plus(count)
  process.residue = Math.max(limit - count, 0)
  return count
}

const relationSets = new Map<number, Uint8Array>()

/** The characters that compare with `code` in one of the ways that `outcomes` has a bit for. */
function relationSet(outcomes: number, code: number): Uint8Array {
  const key = (outcomes & 7) * 256 + code
  const set =
    relationSets.get(key) ??
    Uint8Array.from({ length: 256 }, (_, other) => (outcomes >> (Math.sign(other - code) + 1)) & 1)
  relationSets.set(key, set)
  return set
}

function compare(pointer: Pointer, count: number, codeAt: (index: number) => number): number {
  const { room } = pointer
  for (let index = 0; index < count; index++) {
    if (index >= room) pointer.overrun()
    const difference = pointer.at(index) - codeAt(index)
    if (difference !== 0) return Math.sign(difference)
  }
  return 0
}

function inSize(text: string, textSize: number, size: number): ArrayLike<number> {
  return textSize === size ? codesOf(text) : regroup([...codesOf(text)], textSize, size)
}

export function digitsOf(value: number | Double, count: number): string {
  const whole = value instanceof Double ? value.timesTens(0) : toInteger(value)
  const digits = String(whole).replace('-', '')
  if (count === UNCOUNTED) return digits
  return count > 0 ? digits.padStart(count, '0').slice(-count) : ''
}

function replaceDigits(
  process: Process,
  to: Pointer,
  value: number | Double,
  count: number,
): Pointer {
  if (count !== UNCOUNTED) to.require(count)
  const digits = digitsOf(value, count)
  return to.fill(to.size === 8 ? process.characters.encode(digits) : [...digits].map(Number))
}

function readDigits(pointer: Pointer, count: number): string {
  const codes = [...pointer.codes(count)]
  const isNegative = pointer.size === 8 && (codes.at(-1) ?? 0) >> 4 === MINUS_ZONE
  const digits = codes.reduce((sum, code) => sum * 10n + BigInt(code & DIGIT_MASK), 0n)
  return String(isNegative ? -digits : digits)
}

const digitCount = (count: number): number =>
  count <= 23 ? count : fault('INVALIDOP', 'A NUMBER HAS AT MOST 23 DIGITS')
const inWords = (to: Pointer, words: number): number => (words * WORD_BITS) / to.size

/** Tables that programs build in arrays use bits 31 to 0 of each word. */
function tableIn(pointer: Pointer, bitsPerEntry: number): number[] {
  const first = Math.floor((pointer.offset * pointer.size) / WORD_BITS)
  const words = Math.min((256 * bitsPerEntry) / 32, pointer.row.words - first)
  return Array.from({ length: words }, (_, index) =>
    charactersOf(toBits(pointer.row.word(first + index)), bitsPerEntry).slice(16 / bitsPerEntry),
  ).flat()
}

export const pointerFunctions = {
  unsetPointer: entry('-> ref', () => Pointer.UNSET),
  scratchPointer: entry(
    '-> ref',
    () => new Pointer(Row.of(new Uint8Array(MAX_ATTRIBUTE_TEXT)), 0, 8),
    SLOW,
  ),
  pointerTo: entry(
    'ref float float int int -> ref',
    (_, row: Row, subscript: number, lower: number, elementSize: number, size: number) =>
      pointerTo(row, toInteger(subscript) - lower, elementSize, size),
  ),
  resizedPointer: entry('ref int -> ref', (_, { row, offset, size }: Pointer, wanted: number) => {
    return new Pointer(row, Math.ceil((offset * size) / wanted), wanted)
  }),
  skip: entry('ref float -> ref', (_, pointer: Pointer, count: number) => pointer.plus(count)),
  offset: entry('ref -> float', (_, pointer: Pointer) => pointer.plus(0).offset),
  room: entry('ref -> float', (_, pointer: Pointer) => pointer.room),
  delta: entry('ref ref -> float', (_, from: Pointer, to: Pointer) => to.offset - from.offset),
  comparePlaces: entry('ref ref -> int', (_, one: Pointer, other: Pointer) =>
    one.row === other.row ? Math.sign(one.offset * one.size - other.offset * other.size) : 1,
  ),
  wordAt: entry('ref float -> float', (_, pointer: Pointer, count: number) =>
    fromBits(bitsOf(pointer.codes(count), pointer.size)),
  ),
  integerAt: entry('ref float -> float', (_, pointer: Pointer, count: number) =>
    checkedInteger(Number(readDigits(pointer, digitCount(count)))),
  ),
  doubleAt: entry('ref float -> ref', (_, pointer: Pointer, count: number) =>
    Double.scaled(BigInt(readDigits(pointer, digitCount(count))), 0),
  ),

  replaceByText: entry(
    'ref ref int float -> ref',
    (_, to: Pointer, text: string, size: number, count: number) =>
      to.fill(inSize(text, size, to.size), count === UNCOUNTED ? undefined : count),
    SLOW,
  ),
  replaceByWord: entry(
    'ref float float -> ref',
    (_, to: Pointer, word: number, count: number) =>
      to.fill(charactersOf(toBits(word), to.size), count === UNCOUNTED ? undefined : count),
    SLOW,
  ),
  replaceByDigits: entry('ref float float -> ref', replaceDigits, SLOW),
  replaceByDoubleDigits: entry('ref ref float -> ref', replaceDigits, SLOW),
  replaceByPointer: entry(
    'ref ref float ref -> ref',
    (process, to: Pointer, from: Pointer, count: number, table: CodeTable | null) =>
      copyCounted(process, [to, from], count, table),
    SLOW,
  ),
  replaceWhile: entry(
    'ref ref float ref int -> ref',
    (process, to: Pointer, from: Pointer, limit: number, set: CodeTable, wanted: number) =>
      copy(to, from, scan(process, from, limit, set, wanted), null),
    SLOW,
  ),
  aligned: entry('ref -> ref', (_, pointer: Pointer) => pointer.aligned()),
  charactersInWords: entry('ref float -> float', (_, to: Pointer, n: number) => inWords(to, n)),
  scan: entry('ref float ref int', scan, SLOW),
  updatedSource: entry('-> ref', (process) => process.source),
  residue: entry('-> float', (process) => process.residue),

  relationSet: entry('int float -> ref', (_, outcomes: number, word: number) =>
    relationSet(outcomes, toBits(word) % 256),
  ),
  tableIn: entry('ref int -> ref', (_, at: Pointer, bits: number) => tableIn(at, bits), SLOW),
  isMember: entry('float ref -> int', (_, word: number, set: CodeTable) => set[toBits(word) % 256]),
  areMembers: entry(
    'ref ref float -> int',
    (_, pointer: Pointer, set: CodeTable, count: number) =>
      Number(pointer.codes(count).every((code) => set[code] === 1)),
    SLOW,
  ),
  compareWithText: entry(
    'ref ref int float -> int',
    (_, pointer: Pointer, text: string, size: number, count: number) => {
      const codes = inSize(text, size, pointer.size)
      const length = count === UNCOUNTED ? codes.length : count
      return compare(pointer, length, (index) => codes[index % codes.length] ?? 0)
    },
    SLOW,
  ),
  compareCharacters: entry(
    'ref ref float -> int',
    (_, pointer: Pointer, other: Pointer, count: number) => {
      const { room } = other
      return compare(pointer, count, (index) => (index < room ? other.at(index) : other.overrun()))
    },
    SLOW,
  ),
}

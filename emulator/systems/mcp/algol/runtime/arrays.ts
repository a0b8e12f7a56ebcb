import { McpEvent } from '../../event'
import { DirectBuffer } from '../../io/direct/directBuffer'
import { WORD_BITS, WORD_BYTES } from '../../word'
import { Double } from './doubles'
import { entry, SLOW, VERY_SLOW } from './entry'
import { fault } from './faults'
import type { Pointer } from './pointers'
import type { Process } from './process'
import { ArrayArgument, FREE, Plane, Row, type Account } from './rows'
import { fromBits, toBits, toInteger } from './words'

/** What the rows of a new array hold: elements of so many bits, or objects. */
export type Contents = number | 'string' | 'event' | 'task'

export interface ArrayPlan {
  contents: Contents
  isDirect: boolean
  /** It outlives its block. */
  isOwn: boolean
}

/** The longest dimension. */
const MAX_LENGTH = 2 ** 28

function checkedLength(length: number): number {
  return length >= 0 && length <= MAX_LENGTH ? length : fault('INVALIDOP', 'BAD ARRAY BOUNDS')
}

function newArray(process: Process, plan: ArrayPlan, lengths: number[]): Row | Plane {
  const account: Account = plan.isOwn ? process.memory : process.blocks.current
  const { contents } = plan
  const dimension = (level: number): unknown => {
    if (level < lengths.length - 1 || typeof contents === 'string') {
      if (level === lengths.length) return newObject(process, contents)
      return new Plane(lengths[level], account, () => dimension(level + 1))
    }
    const holds = contents < WORD_BITS ? 'characters' : 'words'
    const row = new Row(lengths[level] * contents, account, holds)
    if (plan.isDirect) row.buffer = new DirectBuffer()
    return row
  }
  return dimension(0) as Row | Plane
}

function newObject({ host }: Process, contents: Contents): unknown {
  if (contents === 'event') return new McpEvent()
  return contents === 'task' ? host.newTaskVariable() : ''
}

const valueArrays = new WeakMap<readonly number[], Row>()

function valueArray(words: readonly number[]): Row {
  const row = new Row(words.length * WORD_BITS, FREE, 'characters')
  words.forEach((word, index) => row.setWord(index, fromBits(word)))
  row.isReadOnly = true
  valueArrays.set(words, row)
  return row
}

export function doubleAt(row: Row, index: number): Double {
  return Double.fromWords(toBits(row.word(2 * index)), toBits(row.word(2 * index + 1)))
}

export function setDoubleAt(row: Row, index: number, value: Double): void {
  value.toWords().forEach((bits, half) => row.setWord(2 * index + half, fromBits(bits)))
}

function maskSearch(
  target: number,
  mask: number,
  { row, offset }: Pointer,
  isWholeRow: number,
): number {
  const masked = (word: number): bigint => BigInt(toBits(word)) & BigInt(toBits(mask))
  const wanted = masked(target)
  let index = isWholeRow ? row.words - 1 : offset / WORD_BYTES
  while (index >= 0 && masked(row.word(index)) !== wanted) index--
  return index
}

const offset = (subscript: number, lower: number): number => toInteger(subscript) - lower

/** Each subscript comes as it is held, with its lower bound. */
export const arrayFunctions = {
  valuesOf: entry('ref -> ref', (_, row: Row) => row.values),
  itemsOf: entry('ref -> ref', (_, plane: Plane) => plane.items),
  element: entry('ref float float -> float', (_, row: Row, subscript: number, lower: number) =>
    row.word(offset(subscript, lower)),
  ),
  setElement: entry(
    'ref float float float',
    (_, row: Row, subscript: number, lower: number, word: number) =>
      row.setWord(offset(subscript, lower), word),
  ),
  item: entry('ref float float -> ref', (_, plane: Plane, subscript: number, lower: number) =>
    plane.item(offset(subscript, lower)),
  ),
  setItem: entry('ref float float ref', (_, plane: Plane, at: number, lower: number, item) =>
    plane.setItem(offset(at, lower), item),
  ),
  doubleElement: entry(
    'ref float float -> ref',
    (_, row: Row, subscript: number, lower: number) => doubleAt(row, offset(subscript, lower)),
    SLOW,
  ),
  setDoubleElement: entry(
    'ref float float ref',
    (_, row: Row, subscript: number, lower: number, value: Double) =>
      setDoubleAt(row, offset(subscript, lower), value),
    SLOW,
  ),

  newArray: entry(
    'ref ... -> ref',
    (process, plan: ArrayPlan, ...lengths: number[]) =>
      newArray(process, plan, lengths.map(checkedLength)),
    SLOW,
  ),
  /** What an ARRAY REFERENCE is until it is assigned. */
  emptyArray: entry('int -> ref', (_, isRow: number) =>
    isRow ? new Row(0, FREE, 'words') : new Plane(0, FREE, () => undefined),
  ),
  valueArray: entry(
    'ref -> ref',
    (_, words: number[]) => valueArrays.get(words) ?? valueArray(words),
  ),
  arrayArgument: entry(
    'ref ... -> ref',
    (_, array: Row | Plane, ...lowerBounds: number[]) => new ArrayArgument(array, lowerBounds),
  ),
  arrayOfArgument: entry('ref -> ref', (_, { array }: ArrayArgument) => array),
  lowerBoundOfArgument: entry(
    'ref int -> float',
    (_, { lowerBounds }: ArrayArgument, dimension: number) => lowerBounds[dimension],
  ),
  size: entry('ref int -> float', (_, array: Row | Plane, size: number) =>
    array instanceof Row ? array.length(size) : array.length,
  ),
  resize: entry(
    'ref float int int',
    (_, array: Row | Plane, length: number, size: number, retains: number) =>
      array.resize(checkedLength(length) * (array instanceof Row ? size : 1), retains !== 0),
    VERY_SLOW,
  ),
  maskSearch: entry(
    'float float ref float -> float',
    (_, target, mask, start, isWholeRow) => maskSearch(target, mask, start, isWholeRow),
    VERY_SLOW,
  ),
  deallocate: entry(
    'ref',
    (_, array: Row | Plane) =>
      array.resize(array instanceof Row ? array.bits : array.length, false),
    VERY_SLOW,
  ),
  swap: entry('ref ref', (_, one: Row | Plane, other: never) => one.swapWith(other)),
  fill: entry(
    'ref ref',
    (_, row: Row, words: number[]) =>
      words.slice(0, row.words).forEach((bits, index) => row.setWord(index, fromBits(bits))),
    SLOW,
  ),
}

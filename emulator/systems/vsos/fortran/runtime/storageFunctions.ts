// Loads, stores and comparisons of true bits. The linker replaces those on host numbers, which is
// why each is given a flag that it does not look at.
import type { RuntimeEntry } from '#compiler/runtime'
import { NUMBER_FORMATS } from '../../memory/dataTypes'
import { getInteger, getReal } from '../../memory/numbers'
import { BLANK, type TaskMemory } from '../../memory/taskMemory'
import { RunTimeError } from '../../object/errors'
import { loadBit, storeBit } from './bits'
import type { RuntimeContext } from './context'

export type Entries = Record<string, RuntimeEntry<RuntimeContext>>

/** An entry whose operands are all of the type int. */
export function onInts(
  count: number,
  result: RuntimeEntry<RuntimeContext>['result'],
  run: (context: RuntimeContext, ...values: number[]) => unknown,
  cost?: number,
): RuntimeEntry<RuntimeContext> {
  return { parameters: Array<'int'>(count).fill('int'), result, run, cost }
}

/** Text may be long, but seldom is. */
const TEXT_COST = 50
/** Below this a loop is quicker than a call of the host's own copy. */
const SHORT_TEXT = 48

function compareBits({ view }: RuntimeContext, a: number, b: number): number {
  return view.getInt32(a) - view.getInt32(b) || view.getUint32(a + 4) - view.getUint32(b + 4)
}

/** Text fills the top of a word, where a number that was computed has nothing. */
function compareIntegers(context: RuntimeContext, a: number, b: number): number {
  const { view } = context
  const areText = view.getInt16(a) !== 0 && view.getInt16(b) !== 0
  return areText ? compareBits(context, a, b) : getInteger(view, a) - getInteger(view, b)
}

/** Taken as a REAL, text is far beyond the host's range. */
function compareReals(context: RuntimeContext, a: number, b: number): number {
  const difference = getReal(context.view, a) - getReal(context.view, b)
  return Number.isNaN(difference) ? compareBits(context, a, b) : difference
}

/** The pieces are addresses and lengths in turn. They may overlap the target. */
function assignText(
  { memory }: RuntimeContext,
  address: number,
  length: number,
  ...pieces: number[]
): void {
  const { bytes } = memory
  memory.check(address, length)
  if (pieces.length > 2) return memory.setText(address, length, joinPieces(memory, pieces))
  const [from, given] = pieces
  const count = Math.min(length, given)
  memory.check(from, count)
  if (length >= SHORT_TEXT || (from < address && address < from + count)) {
    bytes.copyWithin(address, from, from + count).fill(BLANK, address + count, address + length)
  } else
    for (let at = 0; at < length; at++) bytes[address + at] = at < count ? bytes[from + at] : BLANK
}

export function joinPieces(memory: TaskMemory, pieces: readonly number[]): string {
  let text = ''
  for (let at = 0; at < pieces.length; at += 2) text += memory.text(pieces[at], pieces[at + 1])
  return text
}

function compareText(
  { memory }: RuntimeContext,
  a: number,
  aLength: number,
  b: number,
  bLength: number,
): number {
  const { bytes } = memory
  memory.check(a, aLength)
  memory.check(b, bLength)
  for (let at = 0; at < aLength || at < bLength; at++) {
    const difference =
      (at < aLength ? bytes[a + at] : BLANK) - (at < bLength ? bytes[b + at] : BLANK)
    if (difference !== 0) return difference
  }
  return 0
}

const NUMBERS = Object.entries(NUMBER_FORMATS).flatMap(
  ([type, { get, set }]): [string, Entries[string]][] => [
    [`load ${type}`, onInts(2, 'float', ({ view }, address) => get(view, address))],
    [
      `store ${type}`,
      {
        parameters: ['int', 'float', 'int'],
        run: ({ view }, address: number, value: number) => set(view, address, value),
      },
    ],
  ],
)

export const STORAGE_FUNCTIONS: Entries = {
  ...Object.fromEntries(NUMBERS),
  copyWord: onInts(3, undefined, ({ view }, to, from) => {
    view.setInt32(to, view.getInt32(from))
    view.setInt32(to + 4, view.getInt32(from + 4))
  }),
  'compare INTEGER': onInts(3, 'float', compareIntegers),
  'compare REAL': onInts(3, 'float', compareReals),
  compareBits: onInts(2, 'float', compareBits),
  loadBit: onInts(2, 'int', ({ view }, address, bit) => loadBit(view, address, bit)),
  storeBit: onInts(3, undefined, ({ view }, address, bit, value) =>
    storeBit(view, address, bit, value),
  ),
  assignText: { ...onInts(4, undefined, assignText, TEXT_COST), variadic: true },
  compareText: onInts(4, 'float', compareText, TEXT_COST),
  indexText: onInts(
    4,
    'int',
    ({ memory }, text, length, part, partLength) =>
      memory.text(text, length).indexOf(memory.text(part, partLength)) + 1,
    TEXT_COST,
  ),
  checkLength: onInts(2, 'int', (_, length, room) => {
    if (length > room) throw new RunTimeError(`A CHARACTER VALUE IS LONGER THAN ${room}`)
    return length
  }),
}

// The tables that a program hands to Q7KEYWRD. The manual's drawings of them are lost, so the
// places of the fields are ours: docs/vsos-tasks.md gives them.
import { BITS_PER_BYTE, roundUp, WORD_BYTES, type TaskMemory } from '../memory/taskMemory'

/** No real table comes near this; one that lacks its end must not take for ever. */
const MAX_ENTRIES = 1000
const HEADER_FLAGS = { positional: 2, required: 1 }
const LEFT_TYPES = { end: 0, none: 1, keyword: 2 }

/** By type number, from 1. */
const RIGHT_TYPES = [
  'none',
  'literal',
  'elements',
  'strings',
  'rest',
  'numbers',
  'files',
  'users',
  'ignored',
] as const
export type RightType = (typeof RIGHT_TYPES)[number]

/** The least and the greatest that the flags field can be. */
const FLAG_RANGES: Partial<Record<RightType, [number, number]>> = {
  elements: [1, WORD_BYTES],
  numbers: [0, 0b111],
  files: [0, 0b1111],
  users: [1, 0b11],
}

export const RESULTS = {
  scanned: 0,
  noMatch: 1,
  bufferTooSmall: 2,
  wrongCall: 3,
  badLeftType: 4,
  badRightType: 5,
  badFlags: 6,
  entryTooLong: 7,
  noPrompt: 8,
}

/** Ends a scan with one of Q7KEYWRD's return codes. */
export class ScanFailure extends Error {
  constructor(
    readonly result: number,
    message: string = '',
  ) {
    super(message)
  }
}

export interface RightSide {
  type: RightType
  right: number
  flags: number
  count: number
  literal: string
  /** For numbers, and for the lengths of strings. Two zeros mean no limit. */
  range?: [least: number, most: number]
}

export interface LeftSide {
  left: number
  /** Absent where the expression has no left-hand side. */
  keyword?: string
  shortest: number
  rights: RightSide[]
}

export interface SyntaxTable {
  table: number
  isPositional: boolean
  isRequired: boolean
  /** How often it may be used. */
  count: number
  prompt: string
  lefts: LeftSide[]
}

function pointerAt(memory: TaskMemory, address: number): number {
  return Math.floor(memory.pointer(address) / BITS_PER_BYTE)
}

function readRights(memory: TaskMemory, start: number): RightSide[] {
  const rights: RightSide[] = []
  for (let at = start; memory.view.getUint8(at) !== 0;) {
    const [number, right, flags, count] = memory.slice(at, WORD_BYTES)
    const type = RIGHT_TYPES.at(number - 1)
    if (!type || rights.length >= MAX_ENTRIES) throw new ScanFailure(RESULTS.badRightType)
    const [least, most] = FLAG_RANGES[type] ?? [flags, flags]
    if (flags < least || flags > most) throw new ScanFailure(RESULTS.badFlags)
    const entry: RightSide = { type, right, flags, count: count || 1, literal: '' }
    at += WORD_BYTES
    if (type === 'literal') {
      entry.literal = memory.text(at + WORD_BYTES, memory.integer(at))
      at += WORD_BYTES + roundUp(entry.literal.length, WORD_BYTES)
    } else if (type === 'strings' || type === 'numbers') {
      const [low, high] = [memory.integer(at), memory.integer(at + WORD_BYTES)]
      if (low !== 0 || high !== 0) entry.range = [low, high]
      at += 2 * WORD_BYTES
    }
    rights.push(entry)
  }
  return rights
}

export function readSyntaxTable(memory: TaskMemory, start: number): SyntaxTable {
  const [flags, count, , table] = memory.slice(start, WORD_BYTES)
  const promptLength = memory.descriptor(start + WORD_BYTES).length
  const promptAddress = pointerAt(memory, start + WORD_BYTES)
  const lefts: LeftSide[] = []
  for (let at = start + 2 * WORD_BYTES; memory.view.getUint8(at) !== LEFT_TYPES.end;) {
    const [type, left] = memory.slice(at, WORD_BYTES)
    const [shortest, length] = memory.slice(at + WORD_BYTES, WORD_BYTES)
    const isValid = type === (length > 0 ? LEFT_TYPES.keyword : LEFT_TYPES.none)
    if (!isValid || lefts.length >= MAX_ENTRIES) throw new ScanFailure(RESULTS.badLeftType)
    const keyword = length > 0 ? memory.text(at + 2 * WORD_BYTES, length).toUpperCase() : undefined
    lefts.push({ left, keyword, shortest, rights: readRights(memory, pointerAt(memory, at)) })
    at += 2 * WORD_BYTES + roundUp(length, WORD_BYTES)
  }
  return {
    table,
    isPositional: (flags & HEADER_FLAGS.positional) !== 0,
    isRequired: (flags & HEADER_FLAGS.required) !== 0,
    count: count || 1,
    prompt: promptAddress > 0 ? memory.text(promptAddress, promptLength) : '',
    lefts,
  }
}

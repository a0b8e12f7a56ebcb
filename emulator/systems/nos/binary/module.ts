import { bits, fromOnesComplement, toOnesComplement, type Word } from '../cpu/word'
import type { Prefix } from './prefix'

/** What an address counts from. `commons[i]` of a module has base FIRST_COMMON_BASE + i. */
export const ABSOLUTE_BASE = 0
export const PROGRAM_BASE = 1
export const FIRST_COMMON_BASE = 3

export interface Place {
  base: number
  address: number
}

interface CommonBlock {
  /** Empty for blank common. */
  name: string
  length: number
}

interface EntryPoint extends Place {
  name: string
}

/** Consecutive words to load at a place. */
export interface TextRun extends Place {
  words: Word[]
}

/** A weak external (`=Yname`) is linked if it is loaded anyway, and is never searched for. */
export type FixupTarget = { base: number } | { external: string; weak: boolean }

/** A field, in the word at a place, to which the loader adds the address of the target. */
export interface Fixup extends Place {
  lowBit: number
  width: number
  target: FixupTarget
  subtract: boolean
}

/** Copies `size` words, `count` times, each copy `increment` words after the one before. */
export interface Replication {
  source: Place
  destination: Place
  size: number
  count: number
  increment: number
}

/** A relocatable program unit. Load all its text, then apply its fixups, then its replications. */
export interface RelocatableModule {
  prefix: Prefix
  name: string
  length: number
  commons: CommonBlock[]
  entries: EntryPoint[]
  text: TextRun[]
  fixups: Fixup[]
  replications: Replication[]
  /** Each as it would stand on an LDSET command, such as `LIB=MYLIB/OTHER`. */
  loaderOptions: string[]
  /** The entry point that END named. */
  transfer?: string
}

/** The word once the fixup's target is known to be at `address`. */
export function applyFixup(word: Word, fixup: Fixup, address: number): Word {
  const { lowBit, width, subtract } = fixup
  const offset = fromOnesComplement(word >> BigInt(lowBit), width)
  const sum = offset + BigInt(subtract ? -address : address)
  return bits(lowBit + width - 1, lowBit).replace(word, toOnesComplement(sum, width))
}

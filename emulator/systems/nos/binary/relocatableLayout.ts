import { bits } from '../cpu/word'

// The type numbers of the relocatable tables are the vendor's. Their fields are reconstructed,
// and stand here once for the encoder and the decoder.

export const BASE = bits(26, 18)
export const MINUS_PROGRAM_BASE = 2

export const WORDS_PER_TEXT_TABLE = 15

/** The low bits of the three places where an instruction's 18-bit address can stand. */
export const ADDRESS_POSITIONS: readonly number[] = [0, 15, 30]
export const ADDRESS_WIDTH = 18

/** A TEXT table has four bits for each word. A field takes two: `relocated`, then `subtract`. */
export const RELOCATION_CODES = [
  { lowBit: 30, relocated: 0b1000, subtract: 0b0100 },
  { lowBit: 15, relocated: 0b0100, subtract: 0b0010 },
  { lowBit: 0, relocated: 0b0010, subtract: 0b0001 },
] as const
export const RELOCATION_CODE_FIELDS = Array.from({ length: WORDS_PER_TEXT_TABLE }, (_, index) =>
  bits(59 - 4 * index, 56 - 4 * index),
)

/** FILL and LINK tables hold 30-bit bytes, two to a word. */
export const UPPER_BYTE = bits(59, 30)
export const LOWER_BYTE = bits(29, 0)
export const BYTE = { isReference: bits(29), position: bits(28, 27), fillBase: bits(8, 0) }

export const WEAK_EXTERNAL = bits(0)

/** XFILL and XLINK tables hold one reference a word, to a field of any place and width. */
export const EXTENDED = {
  /** Zero in a reference, which tells it from an external's name. */
  firstCharacter: bits(59, 54),
  subtract: bits(48),
  address: bits(47, 30),
  lowBit: bits(29, 24),
  width: bits(23, 18),
  targetBase: bits(17, 9),
  base: bits(8, 0),
}

/** A REPL entry is two words: the source with the increment, the destination with these others. */
export const REPLICATION = { increment: bits(44, 27), count: bits(59, 42), size: bits(41, 27) }

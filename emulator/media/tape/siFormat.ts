// CDC's system internal (SI) tape format. Words are held as in iFormat.ts.
import { FULL_BLOCK_WORDS, packWords, unpackWords } from './iFormat'

const WORD_BITS = 60
const BYTE_BITS = 8
const FULL_BLOCK_BYTES = (FULL_BLOCK_WORDS * WORD_BITS) / BYTE_BITS
/** Only a short block has a trailer. */
const TRAILER_BITS = 48
/** Where the level lies, in the lower half of the word that the trailer starts. */
const LEVEL_SHIFT = 12
const LEVEL_MASK = 0o17

export interface SiBlock {
  halves: Int32Array
  level: number
}

export function encodeSiBlock({ halves, level }: SiBlock): Uint8Array {
  const words = halves.length / 2
  if (words === FULL_BLOCK_WORDS) return packWords(halves)
  const withTrailer = new Int32Array(halves.length + 2)
  withTrailer.set(halves)
  withTrailer[halves.length + 1] = (level & LEVEL_MASK) << LEVEL_SHIFT
  const bytes = Math.ceil((words * WORD_BITS + TRAILER_BITS) / BYTE_BITS)
  return packWords(withTrailer).subarray(0, bytes)
}

/** Undefined if no SI block has this length. `spareBits` are those that follow the trailer. */
export function decodeSiBlock(block: Uint8Array): (SiBlock & { spareBits: number }) | undefined {
  if (block.length === FULL_BLOCK_BYTES) {
    return { halves: unpackWords(block), level: 0, spareBits: 0 }
  }
  const dataBits = block.length * BYTE_BITS - TRAILER_BITS
  if (block.length > FULL_BLOCK_BYTES || dataBits < 0) return undefined
  const words = Math.floor(dataBits / WORD_BITS)
  const withTrailer = unpackWords(block, words + 1)
  return {
    halves: withTrailer.subarray(0, 2 * words),
    level: (withTrailer[2 * words + 1] >> LEVEL_SHIFT) & LEVEL_MASK,
    spareBits: dataBits % WORD_BITS,
  }
}

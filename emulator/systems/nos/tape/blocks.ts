// What each tape format makes of a block. Here is no tape motion, only words and bytes.
import type { Charset } from '#media/charsets/charset'
import {
  decodeIBlock,
  encodeIBlock,
  FULL_BLOCK_WORDS,
  packWords,
  unpackWords,
} from '#media/tape/iFormat'
import { decodeSiBlock, encodeSiBlock } from '#media/tape/siFormat'
import { Words } from '../cpu/words'
import { EOF_LEVEL } from '../files/nosFile'
import { CHARACTERS_PER_WORD, codesToText, codesToWords, textToCodes, wordsToCodes } from '../text'

const WORD_BITS = 60
const FRAME_BITS = 8
const CODE_BITS = 6
const TRAILER_BITS = 48
/** A block that holds only a trailer. Anything shorter on an I or SI tape is noise. */
export const SHORTEST_INTERNAL_BLOCK = TRAILER_BITS / FRAME_BITS

/** A PRU of an I or SI tape. Only a short one has a level. */
export interface InternalBlock {
  words: Words
  level: number
}

/** A record of an S, L or F tape. */
export interface StrangerBlock {
  words: Words
  /** Bits at the end of the last word that are not on the tape. */
  unusedBits: number
}

function framesFor(bitCount: number): number {
  return Math.ceil(bitCount / FRAME_BITS)
}

export function wordsForFrames(frames: number): number {
  return Math.ceil((frames * FRAME_BITS) / WORD_BITS)
}

export function encodeInternal(
  format: 'I' | 'SI',
  { words, level }: InternalBlock,
  blockNumber: number,
): Uint8Array {
  if (format === 'I') return encodeIBlock({ halves: words.halves, blockNumber, level })
  return encodeSiBlock({ halves: words.halves, level })
}

/** Undefined if the block cannot be in this format. */
export function decodeInternal(format: 'I' | 'SI', block: Uint8Array): InternalBlock | undefined {
  if (format === 'I') {
    const decoded = decodeIBlock(block)
    return decoded && { words: new Words(decoded.halves), level: decoded.level }
  }
  const decoded = decodeSiBlock(block)
  // Hardware that writes whole 24-bit units leaves up to 12 bits behind the trailer.
  if (!decoded || decoded.spareBits > 2 * CODE_BITS) return undefined
  return { words: new Words(decoded.halves), level: decoded.level }
}

/** Undefined for a full block, after which the record goes on. */
export function markOfInternal({ words, level }: InternalBlock): 'EOR' | 'EOF' | undefined {
  if (words.length === FULL_BLOCK_WORDS) return undefined
  return words.length === 0 && level === EOF_LEVEL ? 'EOF' : 'EOR'
}

/** With a character set the block is coded, a byte for each character; without one it is binary. */
export function encodeStranger(
  { words, unusedBits }: StrangerBlock,
  charset: Charset | undefined,
): Uint8Array {
  if (charset) {
    const count = words.length * CHARACTERS_PER_WORD - Math.floor(unusedBits / CODE_BITS)
    return charset.encode(codesToText(wordsToCodes(words).subarray(0, Math.max(0, count))))
  }
  const frames = framesFor(words.length * WORD_BITS - unusedBits)
  return packWords(words.halves).subarray(0, Math.max(0, frames))
}

/** An odd number of words ends in the middle of a byte, whose other half reads as one more word. */
export function withoutFill<Block extends StrangerBlock>(block: Block): Block {
  const { words, unusedBits } = block
  const isFill = unusedBits === WORD_BITS - FRAME_BITS / 2 && words.get(words.length - 1) === 0n
  return isFill ? { ...block, words: words.view(0, words.length - 1), unusedBits: 0 } : block
}

export function decodeStranger(block: Uint8Array, charset: Charset | undefined): StrangerBlock {
  if (charset) {
    const words = codesToWords(textToCodes(charset.decode(block)))
    return { words, unusedBits: words.length * WORD_BITS - block.length * CODE_BITS }
  }
  const words = new Words(unpackWords(block))
  return { words, unusedBits: words.length * WORD_BITS - block.length * FRAME_BITS }
}

// CDC's internal (I) tape format. A 60-bit word is two 30-bit halves in an Int32Array, upper first.
import { packSixBit, unpackSixBit } from '../charsets/sixBit'

/** A block of this many words continues its record; a shorter one ends it. */
export const FULL_BLOCK_WORDS = 512
/** The level of the empty block that stands for end of file. */
export const END_OF_FILE_LEVEL = 0o17
export const CODES_PER_WORD = 10

const CODES_PER_HALF = 5
const CODE_BITS = 6
const CODE_MASK = 0o77
/** The trailer counts 12-bit units, its own four included. */
const UNITS_PER_WORD = 5
const TRAILER_UNITS = 4
const TRAILER_CODES = 8
const BLOCK_NUMBER_LIMIT = 2 ** 24

export interface ITrailer {
  words: number
  /** From 0, counted from the file's HDR1. */
  blockNumber: number
  level: number
}

export interface IBlock {
  halves: Int32Array
  blockNumber: number
  level: number
}

/** Ten six-bit codes for each word, one in each byte, and then `spare` zeros. */
export function codesOfWords(halves: Int32Array, spare: number = 0): Uint8Array {
  const codes = new Uint8Array(halves.length * CODES_PER_HALF + spare)
  for (let index = 0, to = 0; index < halves.length; index++) {
    const half = halves[index]
    for (let shift = 24; shift >= 0; shift -= CODE_BITS) codes[to++] = (half >> shift) & CODE_MASK
  }
  return codes
}

/** Zeros fill the last word. */
export function wordsOfCodes(codes: Uint8Array): Int32Array {
  const halves = new Int32Array(2 * Math.ceil(codes.length / CODES_PER_WORD))
  for (let index = 0, from = 0; index < halves.length; index++) {
    let half = 0
    for (let count = 0; count < CODES_PER_HALF; count++) half = (half << CODE_BITS) | codes[from++]
    halves[index] = half
  }
  return halves
}

/** Words as a bit stream, two in 15 bytes. Zero bits fill the last byte. */
export function packWords(halves: Int32Array): Uint8Array {
  return packSixBit(codesOfWords(halves))
}

/** By default, as many words as cover the bytes; zeros fill the last. */
export function unpackWords(
  bytes: Uint8Array,
  words: number = Math.ceil((bytes.length * 2) / 15),
): Int32Array {
  return wordsOfCodes(unpackSixBit(bytes, words * CODES_PER_WORD))
}

function joinCodes(codes: Uint8Array): number {
  return codes.reduce((value, code) => (value << CODE_BITS) | code, 0)
}

function splitIntoCodes(value: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => {
    return (value >> (CODE_BITS * (count - 1 - index))) & CODE_MASK
  })
}

export function encodeIBlock({ halves, blockNumber, level }: IBlock): Uint8Array {
  const words = halves.length / 2
  if (words > FULL_BLOCK_WORDS) throw new RangeError(`An I-format block of ${words} words`)
  // An odd number of words takes 12 more bits to reach a multiple of 24.
  const codes = codesOfWords(halves, TRAILER_CODES + 2 * (words % 2))
  const trailer = [
    ...splitIntoCodes(words * UNITS_PER_WORD + TRAILER_UNITS, 2),
    ...splitIntoCodes(blockNumber % BLOCK_NUMBER_LIMIT, 4),
    ...splitIntoCodes(level, 2),
  ]
  codes.set(trailer, words * CODES_PER_WORD)
  return packSixBit(codes)
}

/** Undefined if the block is not in I format: its trailer does not agree with its length. */
export function readITrailer(block: Uint8Array): ITrailer | undefined {
  const codeCount = Math.floor((block.length * 4) / 3)
  const words = Math.floor((codeCount - TRAILER_CODES) / CODES_PER_WORD)
  if (words < 0 || words > FULL_BLOCK_WORDS) return undefined
  // Unpack from the last pair of words, where codes and bytes start together.
  const tail = unpackSixBit(block.subarray(Math.floor(words / 2) * 15))
  const trailer = tail.subarray((words % 2) * CODES_PER_WORD)
  const units = joinCodes(trailer.subarray(0, 2))
  const level = joinCodes(trailer.subarray(6, 8))
  if (units !== words * UNITS_PER_WORD + TRAILER_UNITS || level > END_OF_FILE_LEVEL) {
    return undefined
  }
  return { words, blockNumber: joinCodes(trailer.subarray(2, 6)), level }
}

/** Undefined if the block is not in I format. */
export function decodeIBlock(block: Uint8Array): IBlock | undefined {
  const trailer = readITrailer(block)
  if (!trailer) return undefined
  const { words, blockNumber, level } = trailer
  return { halves: unpackWords(block, words), blockNumber, level }
}

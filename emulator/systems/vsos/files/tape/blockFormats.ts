// What each tape format makes of a block. Here is no tape motion, only bytes.
import {
  decodeIBlock,
  encodeIBlock,
  FULL_BLOCK_WORDS,
  packWords,
  unpackWords,
} from '#media/tape/iFormat'
import { decodeSiBlock, encodeSiBlock } from '#media/tape/siFormat'
import { WORD_BYTES } from '../attributes'
import type { TapeFormat } from './settings'

/** The level of the empty block that ends a group. */
export const GROUP_LEVEL = 0xf
export const LARGE_BLOCK_BYTES = 32_768
/** 512 words of a CYBER 170. */
export const INTERNAL_BLOCK_BYTES = 3840

const TERMINATOR_BYTES = 6
const BLOCK_NUMBER_LIMIT = 2 ** 24
const CYBER_WORD_BYTES = 7.5
const HALF_BITS = 30n
const HALF_MASK = 2n ** HALF_BITS - 1n
/** An I block's note of how many bytes were added to fill its last 60-bit word. */
const FILL_NOTE_BYTES = 3

export interface Block {
  data: Uint8Array
  level: number
}

function bytesInWords(words: number): number {
  return Math.ceil(words * CYBER_WORD_BYTES)
}

/** An odd number of words ends in half a byte of zeros, which starts no further word. */
function wordsHolding(data: Uint8Array): number {
  const whole = Math.floor(data.length / CYBER_WORD_BYTES)
  const endsInZeros = whole % 2 === 0 || data[data.length - 1] % 16 === 0
  return bytesInWords(whole) === data.length && endsInZeros ? whole : whole + 1
}

/** The assembly option: the low 60 bits of each word, as a stream. */
export function assemble(words: Uint8Array): Uint8Array {
  const count = Math.ceil(words.length / WORD_BYTES)
  const whole = Buffer.concat([words], count * WORD_BYTES)
  const halves = new Int32Array(2 * count)
  for (let index = 0; index < count; index++) {
    const word = whole.readBigUInt64BE(index * WORD_BYTES)
    halves[2 * index] = Number((word >> HALF_BITS) & HALF_MASK)
    halves[2 * index + 1] = Number(word & HALF_MASK)
  }
  return packWords(halves)
}

/** Each 60 bits, right-justified in a word. */
export function disassemble(stream: Uint8Array): Uint8Array {
  const count = wordsHolding(stream)
  const halves = unpackWords(stream, count)
  const words = Buffer.alloc(count * WORD_BYTES)
  for (let index = 0; index < count; index++) {
    const word = (BigInt(halves[2 * index]) << HALF_BITS) | BigInt(halves[2 * index + 1])
    words.writeBigUInt64BE(word, index * WORD_BYTES)
  }
  return words
}

/**
 * NOS reads only whole 60-bit words, so other data is filled out with zeros. A note after the
 * terminator, where NOS does not look, lets this system take them off again.
 */
function encodeInternal({ data, level }: Block, blockNumber: number): Uint8Array {
  const words = wordsHolding(data)
  const block = encodeIBlock({ halves: unpackWords(data, words), blockNumber, level })
  const fill = bytesInWords(words) - data.length
  return fill === 0 ? block : Buffer.concat([block, Uint8Array.of(0, 0, fill)])
}

function decodeInternal(block: Uint8Array): Block | undefined {
  const decoded = decodeIBlock(block)
  if (!decoded) return undefined
  const data = packWords(decoded.halves)
  const pairs = Math.ceil(decoded.halves.length / 4)
  const plainLength = pairs * 15 + (decoded.halves.length % 4 === 0 ? TERMINATOR_BYTES : 0)
  const fill = block.length === plainLength + FILL_NOTE_BYTES ? block[block.length - 1] : 0
  return {
    data: data.subarray(0, data.length - (fill < WORD_BYTES ? fill : 0)),
    level: decoded.level,
  }
}

function encodeScope({ data, level }: Block): Uint8Array {
  return encodeSiBlock({ halves: unpackWords(data, wordsHolding(data)), level })
}

function decodeScope(block: Uint8Array): Block | undefined {
  if (block.length === INTERNAL_BLOCK_BYTES) return { data: block, level: 0 }
  const decoded = decodeSiBlock(block)
  return decoded && { data: packWords(decoded.halves), level: decoded.level }
}

/** The terminator is 16 bits of byte count, its own included, 24 of block number and 8 of level. */
function encodeLarge({ data, level }: Block, blockNumber: number): Uint8Array {
  const terminator = Buffer.alloc(TERMINATOR_BYTES)
  terminator.writeUInt16BE(data.length + TERMINATOR_BYTES, 0)
  terminator.writeUIntBE(blockNumber % BLOCK_NUMBER_LIMIT, 2, 3)
  terminator.writeUInt8(level, 5)
  return Buffer.concat([data, terminator])
}

function decodeLarge(block: Uint8Array): Block | undefined {
  if (block.length < TERMINATOR_BYTES) return undefined
  const terminator = Buffer.from(block.subarray(-TERMINATOR_BYTES))
  const level = terminator.readUInt8(5)
  if (terminator.readUInt16BE(0) !== block.length || level > GROUP_LEVEL) return undefined
  return { data: block.subarray(0, -TERMINATOR_BYTES), level }
}

export function encodeBlock(format: TapeFormat, block: Block, blockNumber: number): Uint8Array {
  if (format === 'I') return encodeInternal(block, blockNumber)
  if (format === 'SI') return encodeScope(block)
  return format === 'LB' ? encodeLarge(block, blockNumber) : block.data
}

/** Undefined if the block is not in this format. */
export function decodeBlock(format: TapeFormat, block: Uint8Array): Block | undefined {
  if (format === 'I') return decodeInternal(block)
  if (format === 'SI') return decodeScope(block)
  return format === 'LB' ? decodeLarge(block) : { data: block, level: 0 }
}

/** Whether an I or SI block with this data has all its words, and so cannot end a record. */
export function fillsInternalBlock(data: Uint8Array): boolean {
  return wordsHolding(data) === FULL_BLOCK_WORDS
}

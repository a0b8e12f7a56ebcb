import type { TapeEncoding } from '#protocol/tapes'
import { ASCII } from '../../charsets/ascii'
import type { Charset } from '../../charsets/charset'
import { EBCDIC_037, EBCDIC_1047, EBCDIC_500 } from '../../charsets/ebcdic'
import { unpackSixBit } from '../../charsets/sixBit'
import { CODES_PER_WORD, readITrailer } from '../iFormat'

export type SixBitEncoding = Extract<TapeEncoding, 'display' | 'display-612'>
export type ByteEncoding = Exclude<TapeEncoding, SixBitEncoding>

export const BYTE_CHARSETS: Record<ByteEncoding, Charset> = {
  ascii: ASCII,
  'ebcdic-037': EBCDIC_037,
  'ebcdic-500': EBCDIC_500,
  'ebcdic-1047': EBCDIC_1047,
}

export function isSixBit(encoding: TapeEncoding): encoding is SixBitEncoding {
  return encoding === 'display' || encoding === 'display-612'
}

/** An image of a seven-track tape has one six-bit frame in each byte. */
export function isSevenTrack(block: Uint8Array): boolean {
  return block.every((byte) => byte < 64)
}

/** Every bit of a block as six-bit codes. Zero bits fill the last. */
export function allSixBitCodes(block: Uint8Array): Uint8Array {
  const isFrames = isSevenTrack(block) && !readITrailer(block)
  return isFrames ? block : unpackSixBit(block, Math.ceil((block.length * 4) / 3))
}

/** A block's six-bit characters, without an I-format trailer. */
export function sixBitCodesOf(block: Uint8Array): Uint8Array {
  const trailer = readITrailer(block)
  if (trailer) return unpackSixBit(block, trailer.words * CODES_PER_WORD)
  return isSevenTrack(block) ? block : unpackSixBit(block)
}

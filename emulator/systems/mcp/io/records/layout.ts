// The shape of a file's records as they lie on the medium.
import { z } from 'zod'
import { LATIN_1 } from '#media/charsets/ascii'
import type { Charset } from '#media/charsets/charset'
import { EBCDIC } from '../../characters'
import { WORD_BITS } from '../../word'
import { BlockStructure, Mode } from '../attributes/mnemonics'

export const FileType = {
  fixed: 0,
  decimalSize: 1,
  binarySize: 2,
  external: 3,
  sizeField: 4,
  undefined: 5,
  linked: 6,
  storedWithMode: 7,
  stored: 8,
} as const

/** By BLOCKSTRUCTURE. */
export const FILE_TYPES = [
  FileType.fixed,
  FileType.external,
  FileType.decimalSize,
  FileType.linked,
] as const

export function structureOfFileType(fileType: number): number | undefined {
  return Object.values(BlockStructure).find((structure) => FILE_TYPES[structure] === fileType)
}

/** Well above what BLOCKSIZE can name: a line of a host text file may be longer. */
const MAX_BLOCK_FRAMES = 2 ** 20 - 1

const size = z.number().int().min(0).max(MAX_BLOCK_FRAMES)

/** Sizes are in words, or else in characters of `mode`, and include any size field. */
export const layoutSchema = z.object({
  fileType: z.number().int().min(0).max(FileType.linked),
  inWords: z.boolean(),
  mode: size,
  maxRecord: size.min(1),
  minRecord: size,
  block: size.min(1),
  sizeMode: size,
  sizeOffset: size,
  sizeLength: size,
})
export type Layout = z.infer<typeof layoutSchema>

const CHARACTER_BITS = new Map<number, number>([
  [Mode.HEX, 4],
  [Mode.BCL, 6],
])

/** The bits in a character. Binary data that is counted in characters is counted in bytes. */
export function bitsOfMode(mode: number): number {
  return CHARACTER_BITS.get(mode) ?? 8
}

/** For records that are to be taken as text. */
export function charsetOf({ mode }: Layout): Charset {
  return mode === Mode.ASCII ? LATIN_1 : EBCDIC
}

/** The bytes that so many of a layout's frames take. */
export function bytesOf({ inWords, mode }: Layout, frames: number): number {
  return Math.ceil((frames * (inWords ? WORD_BITS : bitsOfMode(mode))) / 8)
}

/** Each fixed record starts on a byte, even if it is an odd number of digits. */
export function blockBytesOf(layout: Layout): number {
  if (layout.fileType !== FileType.fixed) return bytesOf(layout, layout.block)
  return (
    bytesOf(layout, layout.maxRecord) * Math.max(1, Math.floor(layout.block / layout.maxRecord))
  )
}

/** Fixed records of EBCDIC, measured in words unless `inWords` is false. */
export function fixedLayout(
  record: number,
  block: number = record,
  inWords: boolean = true,
): Layout {
  const sizes = { maxRecord: record, minRecord: record, block }
  const noSizeField = { sizeMode: Mode.SINGLE, sizeOffset: 0, sizeLength: 0 }
  return { fileType: FileType.fixed, inWords, mode: Mode.EBCDIC, ...sizes, ...noSizeField }
}

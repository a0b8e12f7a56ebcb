import { field, readWord, WORD_BITS, WORD_BYTES } from '../../word'
import { Mode } from '../attributes/mnemonics'
import { bitsOfMode, blockBytesOf, bytesOf, FileType, type Layout } from './layout'
import { characterAt, type Translation } from './translation'

/** What `extentAt` gives for a size field that cannot be right. */
export const BAD_SIZE = -1
export const DECIMAL_SIZE_DIGITS = 4
const BINARY_SIZE_CHARACTERS = 2
/** ANSI tapes fill their blocks with `^`. */
const ANSI_FILL = 0x5e

/** A logical file's sizes, in its own frames. They include any size field. */
export interface Description {
  fileType: number
  frameSize: number
  internalMode: number
  maxRecord: number
  minRecord: number
  block: number
  /** The frames at the start of each record that the program does not see. */
  hidden: number
}

/** The frames from the start of a record to the end of its size field. */
export function sizeFieldFrames(
  layout: Omit<Layout, 'maxRecord' | 'minRecord' | 'block'>,
  internalMode: number,
  frameSize: number,
): number {
  const { fileType, mode, sizeMode, sizeOffset, sizeLength } = layout
  const framesOf = (bits: number): number => Math.ceil(bits / frameSize)
  if (fileType === FileType.fixed || fileType === FileType.external) return 0
  if (fileType === FileType.sizeField) {
    if (sizeMode === Mode.SINGLE) return framesOf((sizeOffset + 1) * WORD_BITS)
    return framesOf((sizeOffset + sizeLength) * bitsOfMode(sizeMode))
  }
  if (fileType === FileType.linked || internalMode === Mode.SINGLE || mode === Mode.SINGLE)
    return framesOf(WORD_BITS)
  const characters =
    fileType === FileType.decimalSize ? DECIMAL_SIZE_DIGITS : BINARY_SIZE_CHARACTERS
  return framesOf(characters * bitsOfMode(internalMode))
}

/** How one open file's records look, in the program and on the medium. */
export class RecordFormat implements Description {
  readonly fileType: number
  readonly frameSize: number
  readonly internalMode: number
  readonly maxRecord: number
  readonly minRecord: number
  readonly block: number
  readonly hidden: number
  /** On the medium. */
  readonly recordBytes: number
  readonly blockBytes: number
  readonly isBlocked: boolean
  /** Whether sizes are whole words in binary. */
  readonly sizeIsWord: boolean
  /** Stored bits for each of the program's. */
  private readonly scale: number
  private readonly sizeFieldBytes: number

  constructor(
    description: Description,
    readonly layout: Layout,
    readonly translation: Translation | undefined,
  ) {
    this.fileType = description.fileType
    this.frameSize = description.frameSize
    this.internalMode = description.internalMode
    this.maxRecord = description.maxRecord
    this.minRecord = description.minRecord
    this.block = description.block
    this.hidden = description.hidden
    this.recordBytes = bytesOf(layout, layout.maxRecord)
    this.blockBytes = blockBytesOf(layout)
    this.isBlocked = this.fileType === FileType.linked || this.blockBytes > this.recordBytes
    this.sizeIsWord = this.internalMode === Mode.SINGLE || layout.mode === Mode.SINGLE
    this.scale = translation ? translation.externalBits / translation.internalBits : 1
    this.sizeFieldBytes = this.storedBytes(
      sizeFieldFrames(layout, this.internalMode, this.frameSize),
    )
  }

  /** Only the statements that wrote such a block know where its records end. */
  get isBlockedExternal(): boolean {
    return this.fileType === FileType.external && this.isBlocked
  }

  /** The bytes that so many frames take in the program. */
  programBytes(frames: number): number {
    return Math.ceil((frames * this.frameSize) / 8)
  }

  storedBytes(frames: number): number {
    return Math.ceil((frames * this.frameSize * this.scale) / 8)
  }

  framesOfStored(bytes: number): number {
    return Math.ceil((bytes * 8) / this.scale / this.frameSize)
  }

  /** The length in frames that a record's size field gives; NaN if it is not a number. */
  sizeAt(bytes: Uint8Array, start: number, characterBits: number): number {
    const { fileType, layout } = this
    if (fileType === FileType.linked) {
      const words = field(readWord(bytes, start), 19, 20)
      return words && words + 1
    }
    if (fileType === FileType.sizeField) {
      const { sizeMode, sizeOffset, sizeLength } = layout
      if (sizeMode === Mode.SINGLE) return readWord(bytes, start + sizeOffset * WORD_BYTES)
      return decimalAt(bytes, start, sizeOffset, sizeLength, bitsOfMode(sizeMode))
    }
    if (this.sizeIsWord) return readWord(bytes, start)
    if (fileType === FileType.decimalSize)
      return decimalAt(bytes, start, 0, DECIMAL_SIZE_DIGITS, characterBits)
    const high = characterAt(bytes, start, 0, characterBits)
    return high * 2 ** characterBits + characterAt(bytes, start, 1, characterBits)
  }

  /** The bytes of the record at `start` of a stored block: 0 if the block has no more. */
  extentAt(block: Uint8Array, start: number, end: number, wanted: number): number {
    const left = end - start
    if (left <= 0) return 0
    if (this.fileType === FileType.fixed)
      return start === 0 || left >= this.recordBytes ? Math.min(left, this.recordBytes) : 0
    if (this.fileType === FileType.external)
      return this.isBlocked ? Math.min(left, Math.max(wanted, 1)) : left
    if (left < this.sizeFieldBytes) return 0
    if (
      this.layout.mode === Mode.ASCII &&
      this.fileType === FileType.decimalSize &&
      block[start] === ANSI_FILL
    )
      return 0
    const bits = this.translation?.externalBits ?? bitsOfMode(this.internalMode)
    const size = this.sizeAt(block, start, bits)
    if (size === 0) return 0
    const bytes = this.storedBytes(size)
    return bytes >= this.sizeFieldBytes && bytes <= left ? bytes : BAD_SIZE
  }
}

/** The zones of a digit in EBCDIC and ASCII, and of the nulls that end a block. */
const DIGIT_ZONES = [0xf, 0x3, 0x0]

function decimalAt(
  bytes: Uint8Array,
  start: number,
  offset: number,
  digits: number,
  bits: number,
): number {
  let value = 0
  for (let index = offset; index < offset + digits; index++) {
    const code = characterAt(bytes, start, index, bits)
    if (code % 16 > 9 || !DIGIT_ZONES.includes(code >> 4)) return NaN
    value = value * 10 + (code % 16)
  }
  return value
}

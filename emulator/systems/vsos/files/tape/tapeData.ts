import { ScratchFile } from '#kernel/scratchFile'
import { EBCDIC_037 } from '#media/charsets/ebcdic'
import type { Label } from '#media/tape/labels'
import { status } from '../../status'
import { BLOCK_BYTES, WORD_BYTES, type RecordFormat } from '../attributes'
import { MAX_GROWN_BLOCKS } from '../diskFile'
import { bytesAt, bytesOf, NO_BYTES, textOf, type Cursor, type Medium } from '../records/codec'
import { ByteStore } from '../storage/byteStore'
import {
  assemble,
  disassemble,
  fillsInternalBlock,
  GROUP_LEVEL,
  INTERNAL_BLOCK_BYTES,
  LARGE_BLOCK_BYTES,
  type Block,
} from './blockFormats'
import { TapeError } from './ioError'
import { isVariable, type TapeFormat } from './settings'
import type { Transport } from './transport'
import type { Place } from './volumeSet'

/** Bounds the memory that a loop of empty records can take. Far more than any reel held. */
const MAX_BLOCKS = 4_000_000

/** How bytes become blocks. */
export interface Recording {
  format: TapeFormat
  blocking: RecordFormat['blocking']
  maximumBlock: number
  recordsPerBlock: number
  translatesEbcdic: boolean
  /** The assembly option: 60 bits on tape for each word. */
  packsWords: boolean
}

/** A physical record unit: one block of the file. */
export interface Pru {
  start: number
  length: number
  /** It is the last block of a logical record unit. */
  endsUnit: boolean
  level: number
  /** Missing until it has been written. */
  place?: Place
}

export function isGroupMark({ length, level }: Pru): boolean {
  return length === 0 && level === GROUP_LEVEL
}

/**
 * The data of one tape file. What has been read or written is kept in a scratch copy, so that
 * records can span blocks and reels, and be skipped backward, as on a disk.
 */
export class TapeData implements Medium {
  readonly prus: Pru[] = []
  /** The last tape error, which every transfer repeats until it is cleared. */
  error: TapeError | undefined
  isWriting = false
  /** Labels that the program wants after EOF1, and all that were written there. */
  userTrailer: Label[] = []
  writtenTrailer: Label[] = []
  private readonly copy: ByteStore
  private isComplete = false
  /** Blocks that wait for the next reel. */
  private readonly unwritten: { pru: Pru; block: Block }[] = []
  private recordsInBlock = 0

  constructor(
    private readonly file: { readonly name: string; checkOverwrite(): void },
    readonly transport: Transport,
    readonly recording: Recording,
    scratchFolder: string,
  ) {
    this.copy = new ByteStore(new ScratchFile(scratchFolder))
  }

  /** The most bytes that a program sees in one block. */
  get fullLength(): number {
    const { format, blocking, maximumBlock, packsWords } = this.recording
    if (blocking === 'I') return BLOCK_BYTES
    const fixed = format === 'LB' ? LARGE_BLOCK_BYTES : INTERNAL_BLOCK_BYTES
    const onTape = isVariable(format) ? maximumBlock : fixed
    return packsWords ? Math.max(1, Math.floor((2 * onTape) / 15)) * WORD_BYTES : onTape
  }

  /** Bytes that have been written and are in no block yet. */
  get unblocked(): number {
    return this.copy.length - this.blockedLength
  }

  window(position: number): Uint8Array {
    while (position >= this.copy.length) if (!this.fetch()) return NO_BYTES
    return this.copy.window(position)
  }

  /** Undefined past the last block. */
  pru(index: number): Pru | undefined {
    while (index >= this.prus.length) if (!this.fetch()) return undefined
    return this.prus[index]
  }

  /** The index of the block at a cursor. */
  locate({ block, position }: Cursor): number {
    const { prus } = this
    if (position > this.copy.length) this.window(position - 1)
    const hinted = prus.at(block)
    if (
      hinted ? hinted.start === position : block === prus.length && position === this.blockedLength
    ) {
      return block
    }
    let low = 0
    for (let high = prus.length; low < high;) {
      const middle = Math.floor((low + high) / 2)
      if (prus[middle].start + prus[middle].length > position) high = middle
      else low = middle + 1
    }
    return low
  }

  /** Comes before every write. */
  cut(cursor: Cursor): void {
    if (this.error) throw this.error
    if (this.isWriting && cursor.position === this.copy.length) return this.checkReel()
    this.endWriting()
    const index = this.locate(cursor)
    this.file.checkOverwrite()
    this.transport.beginWriting(this.file.name, this.prus.at(index)?.place ?? this.transport.place)
    this.prus.length = index
    this.copy.truncate(cursor.position)
    this.isWriting = this.isComplete = true
    this.recordsInBlock = 0
  }

  write(position: number, bytes: Uint8Array): void {
    const { blocking } = this.recording
    const { name } = this.file
    if (blocking === 'K' && this.unblocked + bytes.length > this.fullLength)
      throw status(1499, name)
    if (position + bytes.length > MAX_GROWN_BLOCKS * BLOCK_BYTES) throw status(1710)
    this.copy.write(position, bytes)
    if (blocking === 'K') return
    // On a V tape a block ends its unit, so a full one waits to hear whether it is the last.
    const held = isVariable(this.recording.format) ? 1 : 0
    while (this.unblocked >= this.fullLength + held) this.emit(this.fullLength, 0)
  }

  endRecord(): void {
    const { blocking, recordsPerBlock } = this.recording
    if (blocking === 'K' && ++this.recordsInBlock >= recordsPerBlock) this.endUnit(0)
  }

  endPartition(): void {
    if (this.unblocked > 0 || this.prus.at(-1)?.endsUnit === false) this.endUnit(0)
  }

  /** Ends a logical record unit with a short block. */
  endUnit(level: number): void {
    this.recordsInBlock = 0
    if (!this.emit(this.unblocked, level).endsUnit) this.emit(0, level)
  }

  /** An empty block of the group level, or on a V tape a tape mark. */
  endGroup(): void {
    this.endPartition()
    this.emit(0, GROUP_LEVEL)
  }

  /** Writes the last block and the trailer. With `atOnce`, a full reel takes them all the same. */
  endWriting(atOnce: boolean = false): void {
    if (!this.isWriting) return
    const { transport, file } = this
    this.endPartition()
    this.drain(atOnce || transport.stopsAtEndOfTape)
    if (this.unwritten.length > 0) throw transport.endOfTape(file.name, true)
    this.isWriting = false
    this.writtenTrailer = transport.writeTrailer(file.name, this.userTrailer)
  }

  /** Forgets the copy, so that the tape itself is read again. */
  rewind(): void {
    this.transport.moveTo(this.transport.entry.data)
    this.prus.length = 0
    this.copy.truncate(0)
    this.isComplete = false
  }

  discard(): void {
    this.copy.close()
  }

  private get blockedLength(): number {
    const last = this.prus.at(-1)
    return last ? last.start + last.length : 0
  }

  private checkReel(): void {
    const { transport } = this
    this.drain(false)
    const mustChange = transport.stopsAtEndOfTape ? transport.isReelFull : this.unwritten.length > 0
    if (mustChange) throw transport.endOfTape(this.file.name, true)
  }

  private fetch(): boolean {
    if (this.error) throw this.error
    if (this.isComplete) return false
    const { format, translatesEbcdic, packsWords, maximumBlock } = this.recording
    const block = this.noting(() => this.transport.read(this.file.name))
    this.isComplete = !block
    if (!block) return false
    if (isVariable(format) && block.data.length > maximumBlock) throw status(1494, this.file.name)
    let { data } = block
    if (translatesEbcdic) data = bytesOf(EBCDIC_037.decode(data))
    if (packsWords) data = disassemble(data)
    this.copy.write(this.blockedLength, data)
    this.add(data.length, block).place = block.place
    return true
  }

  private emit(length: number, level: number): Pru {
    const { translatesEbcdic, packsWords } = this.recording
    let data = bytesAt(this, this.blockedLength, length)
    if (packsWords) data = assemble(data)
    if (translatesEbcdic) data = EBCDIC_037.encode(textOf(data))
    const pru = this.add(length, { data, level })
    this.unwritten.push({ pru, block: { data, level } })
    this.drain(false)
    return pru
  }

  private add(length: number, { data, level }: Block): Pru {
    const { format, blocking } = this.recording
    if (this.prus.length >= MAX_BLOCKS) throw status(1710)
    const start = this.blockedLength
    const isFull = format === 'LB' ? length >= this.fullLength : fillsInternalBlock(data)
    // Zeros fill out a short I block, so that every block starts at a multiple of the full length.
    const fill = blocking === 'I' && length > 0 ? Math.max(0, BLOCK_BYTES - length) : 0
    this.copy.write(start + length, new Uint8Array(fill))
    const pru = { start, length: length + fill, endsUnit: isVariable(format) || !isFull, level }
    this.prus.push(pru)
    return pru
  }

  private drain(pastEndOfReel: boolean): void {
    const { transport, unwritten } = this
    while (unwritten.length > 0 && (pastEndOfReel || !transport.isReelFull)) {
      const [{ pru, block }] = unwritten
      pru.place = this.noting(() => transport.write(this.file.name, block))
      unwritten.shift()
    }
  }

  private noting<Result>(transfer: () => Result): Result {
    try {
      return transfer()
    } catch (error) {
      if (error instanceof TapeError) this.error = error
      throw error
    }
  }
}

import type { Control } from '../control'
import { BAD_SIZE, type RecordFormat } from '../records/format'
import { FileType } from '../records/layout'
import { copyBytes } from '../records/transfer'
import { andThen, type Eventually, State } from '../results'
import { readObject } from './motion'
import type { Block, TapeBlocks } from './tapeBlocks'
import type { TapeFile } from './tapeFile'

const EMPTY = new Uint8Array()

/** Blocking and deblocking for one open of a tape file. */
export class TapeRecords {
  private readonly output: Uint8Array
  private filled = 0
  private input: Uint8Array = EMPTY
  /** Where the next record starts; in reverse, where it ends. */
  private offset = 0
  private condition: number = State.ok
  private blockNumber = -1

  constructor(
    private readonly device: TapeFile,
    private readonly blocks: TapeBlocks,
    private readonly format: RecordFormat,
    private readonly isReverse: boolean,
  ) {
    this.output = new Uint8Array(format.blockBytes)
  }

  read(wanted: number, control: Control): Eventually<number> {
    const { device, format } = this
    for (;;) {
      const start = this.isReverse ? this.startOfRecordBefore(this.offset) : this.offset
      const end = this.isReverse ? this.offset : this.input.length
      const length = format.extentAt(this.input, start, end, wanted)
      if (length === BAD_SIZE) {
        this.offset = this.input.length
        return State.dataError
      }
      if (length > 0) {
        device.record = this.input
        device.recordStart = start
        device.recordLength = length
        if (format.isBlockedExternal) device.unreadLength = end - start
        if (!control.no) this.pass(this.isReverse ? start : start + length)
        return this.condition
      }
      const isStream = device.deviceClass === 'paper tape' && !this.isReverse
      const block = isStream
        ? this.blocks.readStream(
            format.isBlocked || format.fileType !== FileType.external
              ? format.blockBytes
              : Math.max(1, wanted),
          )
        : this.blocks.read(this.isReverse)
      if (block instanceof Promise)
        return block.then((next) =>
          this.load(next) ? this.read(wanted, control) : device.reachEnd(),
        )
      if (!this.load(block)) return device.reachEnd()
    }
  }

  write(bytes: Uint8Array, length: number): Eventually<number> {
    const { output, format } = this
    if (this.filled + length > output.length) this.flush()
    const room = this.filled === 0 ? this.blocks.makeRoom() : undefined
    if (room) return andThen(room, () => this.write(bytes, length))
    if (this.filled === 0) this.beginBlock(format.block)
    copyBytes(bytes, 0, output, this.filled, length)
    this.filled += length
    this.pass(0)
    if (!format.isBlocked || this.filled === output.length) this.flush(true)
    return State.ok
  }

  flush(evenIfEmpty: boolean = false): void {
    if (this.filled > 0 || evenIfEmpty) this.blocks.write(this.output.subarray(0, this.filled))
    this.filled = 0
  }

  /** Writing after reading starts at the next record, so the part of its block before it is kept. */
  turnToWriting(): void {
    if (this.offset < this.input.length) {
      this.device.reels.tape.spaceBackward()
      this.blocks.blocks--
      this.filled = Math.min(this.offset, this.output.length)
      this.output.set(this.input.subarray(0, this.filled))
    }
    this.forgetInput()
  }

  forgetInput(): void {
    this.input = EMPTY
    this.offset = 0
  }

  /** One record back. False at the start of the file. */
  backspace(): boolean {
    const { device, blocks } = this
    const { tape } = device.reels
    if (this.offset === 0) {
      if (this.input.length > 0) this.leaveBlock()
      const object = readObject(tape, true)
      if (object.kind !== 'end') tape.space()
      this.forgetInput()
      if (object.kind !== 'block') return false
      this.input = this.usable(object.data)
      this.offset = this.input.length
    }
    this.offset = this.startOfRecordBefore(this.offset)
    device.isAtEnd = false
    device.nextRecord--
    blocks.records--
    return true
  }

  private leaveBlock(): void {
    this.device.reels.tape.spaceBackward()
    this.blocks.blocks--
    this.blockNumber--
  }

  private startOfRecordBefore(offset: number): number {
    const { format, input } = this
    if (!format.isBlocked) return 0
    if (format.fileType === FileType.fixed)
      return Math.max(0, Math.floor(offset / format.recordBytes) - 1) * format.recordBytes
    let previous = 0
    for (
      let start = 0, length;
      start < offset && (length = format.extentAt(input, start, input.length, 0)) > 0;
      start += length
    )
      previous = start
    return previous
  }

  /** The buffer holds no more than BLOCKSIZE, whatever the tape has. */
  private usable(data: Uint8Array): Uint8Array {
    const { fileType, blockBytes } = this.format
    return fileType === FileType.fixed && data.length > blockBytes
      ? data.subarray(0, blockBytes)
      : data
  }

  private load(block: Block | undefined): boolean {
    const { format } = this
    this.forgetInput()
    if (!block) return false
    this.input = this.usable(block.data)
    const isShort = format.fileType === FileType.fixed && this.input.length < format.blockBytes
    if (this.isReverse) {
      const whole = format.isBlocked
        ? this.input.length - (this.input.length % format.recordBytes)
        : 0
      this.offset = whole || this.input.length
    }
    this.condition = (block.hasParityError ? State.parity : 0) + (isShort ? State.shortBlock : 0)
    this.beginBlock(Math.min(format.block, format.framesOfStored(this.input.length)))
    return true
  }

  private beginBlock(frames: number): void {
    this.blockNumber++
    this.device.firstRecordOfBlock = this.device.nextRecord
    this.device.blockFrames = frames
  }

  private pass(offset: number): void {
    this.offset = offset
    this.device.block = this.blockNumber
    this.device.advance()
    this.blocks.records++
  }
}

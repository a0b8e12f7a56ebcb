// The logical records of a disk file: fixed ones by their number, others by walking the blocks.
import type { Work } from '#kernel/work'
import type { Control } from '../control'
import { BAD_SIZE } from '../records/format'
import { FileType } from '../records/layout'
import { andThen, type Eventually, State } from '../results'
import type { DiskDevice } from './diskDevice'
import { type Geometry, positionOf, recordCountOf } from './geometry'

const RECORDS_PER_STEP = 1000

export interface DiskRecords {
  /** LASTRECORD + 1. */
  readonly count: number
  read(wanted: number, control: Control): Eventually<number>
  write(bytes: Uint8Array, length: number, control: Control): Eventually<number>
  seek(record: number): Eventually<number>
  goToEnd(): Eventually<void>
}

export class FixedRecords implements DiskRecords {
  private readonly updates: boolean
  /** The record that an update write replaces. */
  private justRead = -1

  constructor(
    private readonly disk: DiskDevice,
    private readonly geometry: Geometry,
  ) {
    this.updates = disk.file.values.flag('UPDATEFILE')
    disk.record = new Uint8Array(geometry.recordBytes)
    disk.recordStart = 0
    disk.recordLength = geometry.recordBytes
  }

  get count(): number {
    return recordCountOf(this.geometry, this.disk.size)
  }

  read(_wanted: number, control: Control): number {
    const { disk, geometry } = this
    const record = control.record ?? disk.nextRecord + (control.space ?? 0)
    this.justRead = -1
    if (record < 0 || record >= this.count) return disk.reachEnd()
    this.justRead = record
    this.arriveAt(record, control)
    return disk.readAt(positionOf(geometry, record), disk.record, geometry.recordBytes)
  }

  write(bytes: Uint8Array, length: number, control: Control): Eventually<number> {
    const { disk, geometry } = this
    const serial =
      this.updates && this.justRead >= 0 ? this.justRead : disk.nextRecord + (control.space ?? 0)
    const record = control.record ?? serial
    if (record < 0) return disk.reachEnd()
    const position = positionOf(geometry, record)
    const room = disk.roomFor(position, geometry.recordBytes)
    if (room !== State.ok)
      return andThen(room, (state) => state || this.write(bytes, length, control))
    // Only lines from the host can be longer than the program's record.
    const whole = length < geometry.recordBytes ? disk.padLine(bytes, length) : bytes
    disk.writeAt(position, whole, geometry.recordBytes)
    this.justRead = -1
    this.arriveAt(record, control)
    if ((record + 1) % geometry.recordsPerBlock === 0) disk.blockWritten()
    return State.ok
  }

  seek(record: number): number {
    const { disk } = this
    if (record < 0) return disk.reachEnd()
    this.justRead = -1
    disk.nextRecord = record
    disk.isAtEnd = false
    return State.ok
  }

  goToEnd(): void {
    this.seek(this.count)
  }

  private arriveAt(record: number, control: Control): void {
    const { disk } = this
    const { recordsPerBlock } = this.geometry
    disk.block = Math.floor(record / recordsPerBlock)
    disk.firstRecordOfBlock = disk.block * recordsPerBlock
    disk.nextRecord = record
    disk.isAtEnd = false
    if (!control.no) disk.advance()
  }
}

export class VariableRecords implements DiskRecords {
  private readonly buffer: Uint8Array
  private readonly updates: boolean
  /** The place of the next record. */
  private blockIndex = 0
  private offset = 0
  /** The block that is in the buffer, and the one whose tail has been cleared for writing. */
  private loaded = -1
  private cleared = -1
  private wasRead = false

  constructor(
    private readonly disk: DiskDevice,
    private readonly stride: number,
  ) {
    disk.record = this.buffer = new Uint8Array(disk.format.blockBytes)
    this.updates = disk.file.values.flag('UPDATEFILE')
  }

  get count(): number {
    return Math.ceil(this.disk.size / this.stride)
  }

  read(wanted: number, control: Control): Eventually<number> {
    if (control.record === undefined) return this.readNext(wanted, control.no)
    return andThen(
      this.moveTo(control.record),
      (state) => state || this.readNext(wanted, control.no),
    )
  }

  write(bytes: Uint8Array, length: number, control: Control): Eventually<number> {
    const { disk, buffer } = this
    if (control.record !== undefined) {
      return andThen(this.moveTo(control.record), (state) => state || this.write(bytes, length, {}))
    }
    if (this.updates && this.wasRead) return this.replace(bytes, length)
    if (this.offset > 0 && (!disk.format.isBlocked || this.offset + length > buffer.length)) {
      this.startBlock(this.blockIndex + 1)
      disk.blockWritten()
    }
    const start = this.blockIndex * this.stride
    const room = disk.roomFor(start, buffer.length)
    if (room !== State.ok)
      return andThen(room, (state) => state || this.write(bytes, length, control))
    if (this.cleared !== this.blockIndex) {
      // Nulls after the last record mark the end of the block.
      disk.writeAt(start + this.offset, buffer.fill(0), buffer.length - this.offset)
      this.cleared = this.blockIndex
    }
    disk.writeAt(start + this.offset, bytes, length)
    this.loaded = -1
    this.wasRead = false
    this.pass(disk.format.isBlocked ? length : buffer.length)
    return State.ok
  }

  seek(record: number): Eventually<number> {
    if (this.disk.format.fileType === FileType.external && record !== 0)
      throw this.disk.file.error('I/O', 'ILLEGAL SEEK')
    return this.moveTo(record)
  }

  goToEnd(): Eventually<void> {
    const { format } = this.disk
    if (format.isBlocked && format.fileType !== FileType.external)
      return andThen(this.moveTo(Infinity), () => this.clearEnd())
    this.disk.nextRecord = this.count
    this.startBlock(this.count)
  }

  private clearEnd(): void {
    this.disk.isAtEnd = false
  }

  private moveTo(record: number): Eventually<number> {
    const { disk } = this
    this.wasRead = disk.isAtEnd = false
    if (record < 0) return disk.reachEnd()
    if (!disk.format.isBlocked || record === 0) {
      disk.nextRecord = record
      this.startBlock(record)
      return State.ok
    }
    if (disk.format.fileType === FileType.external) throw disk.file.error('I/O', 'ILLEGAL SEEK')
    if (record < disk.nextRecord) void this.moveTo(0)
    return disk.file.task.kernelTask.drive(this.skipTo(record))
  }

  private *skipTo(record: number): Work<number> {
    let state: number = State.ok
    while (this.disk.nextRecord < record && state === State.ok) {
      state = this.readNext(0, false)
      if (this.disk.nextRecord % RECORDS_PER_STEP === 0) yield
    }
    this.wasRead = false
    return state
  }

  private readNext(wanted: number, stays: boolean | undefined): number {
    const { disk, buffer } = this
    const { format } = disk
    let state: number = State.ok
    this.wasRead = false
    for (; this.blockIndex < this.count; this.startBlock(this.blockIndex + 1)) {
      if (this.offset > 0 && !format.isBlocked) continue
      if (this.loaded !== this.blockIndex)
        state = disk.readAt(this.blockIndex * this.stride, buffer, buffer.length)
      this.loaded = this.blockIndex
      // The writer began a new block when a record would not fit, and a reader must do the same.
      if (
        format.fileType === FileType.external &&
        this.offset > 0 &&
        this.offset + wanted > buffer.length
      )
        continue
      const length = format.extentAt(buffer, this.offset, buffer.length, wanted)
      if (length === 0) continue
      if (length === BAD_SIZE) {
        this.startBlock(this.blockIndex + 1)
        return State.dataError
      }
      disk.recordStart = this.offset
      disk.recordLength = length
      if (format.isBlockedExternal) disk.unreadLength = buffer.length - this.offset
      this.wasRead = true
      if (!stays) this.pass(length)
      return state
    }
    return disk.reachEnd()
  }

  /** An update write: the record must keep its length. */
  private replace(bytes: Uint8Array, length: number): number {
    const { disk } = this
    if (length !== disk.recordLength && disk.format.fileType !== FileType.external)
      return State.dataError
    disk.writeAt(
      this.loaded * this.stride + disk.recordStart,
      bytes,
      Math.min(length, disk.recordLength),
    )
    this.loaded = -1
    this.wasRead = false
    return State.ok
  }

  private startBlock(index: number): void {
    this.blockIndex = index
    this.offset = 0
    this.cleared = -1
  }

  private pass(length: number): void {
    const { disk } = this
    if (this.offset === 0) disk.firstRecordOfBlock = disk.nextRecord
    disk.block = this.blockIndex
    this.offset += length
    disk.advance()
  }
}

import { EBCDIC } from '../../characters'
import { type FileName, formatTitle } from '../../titles'
import { Kind, Protection } from '../attributes/mnemonics'
import type { Control } from '../control'
import { Device, type Medium } from '../device'
import type { LogicalFile } from '../logicalFile'
import { WORD_BYTES } from '../../word'
import type { RecordFormat } from '../records/format'
import { blockBytesOf, bytesOf, FileType } from '../records/layout'
import { andThen, type Eventually, Refusal, Result, State, STATE_FIRST_COPY } from '../results'
import { Areas } from './areas'
import type { DiskFile } from './diskFile'
import { type DiskRecords, FixedRecords, VariableRecords } from './diskRecords'
import type { Family } from './family'
import { type Geometry, geometryOf } from './geometry'
import type { Access } from './guardFile'
import { areaBytesOf, type DiskHeader, SECTOR_WORDS, strideOf } from './header'
import { checkStream } from './streams'

/** Reading and writing a disk file, or every copy of a duplicated one. */
export abstract class DiskDevice extends Device {
  readonly deviceClass = 'disk'
  readonly kind: number
  readonly unit: string
  /** A new file has none until its description is settled. */
  readonly copies: DiskFile[] = []
  readonly areas: Areas = new Areas(this)
  /** Set by `layRecords`. */
  geometry!: Geometry
  protected records!: DiskRecords
  protected isUsed = false
  protected isWritten = false
  /** For a crunched file under another blocking, a code file, and a pack that is write locked. */
  protected isReadOnly = false
  /** The copies that failed in the last read, from 1. */
  protected failedCopies: number[] = []
  private areaBytes = 0

  constructor(
    file: LogicalFile,
    readonly family: Family,
    protected name: FileName,
    readonly access: Access,
  ) {
    super(file)
    this.unit = family.unit
    this.kind = file.values.number('KIND') === Kind.PACK ? Kind.PACK : Kind.DISK
  }

  override get header(): DiskHeader {
    return this.copies[0].header
  }

  /** Another task may have renamed the file. */
  override get title(): FileName {
    return (this.copies.length === 1 && !this.header.duplicated && this.copies[0].name) || this.name
  }

  override get serial(): string {
    return this.family.label.serial
  }

  get medium(): Medium {
    if (this.copies.length === 0) return { defaultWords: SECTOR_WORDS }
    const { layout, byLines } = this.header
    const defaultWords = byLines
      ? Math.ceil(bytesOf(layout, layout.maxRecord) / WORD_BYTES)
      : SECTOR_WORDS
    return { defaultWords, stored: layout }
  }

  get size(): number {
    return this.copies[0].size
  }

  get mayWrite(): boolean {
    return this.access.write && !this.isReadOnly
  }

  read(wanted: number, control: Control): Eventually<number> {
    if (!this.access.read) return this.violation()
    this.isUsed = true
    return this.records.read(wanted, control)
  }

  write(bytes: Uint8Array, length: number, control: Control): Eventually<number> {
    if (this.mayWrite) return this.records.write(bytes, length, control)
    if (!this.family.readOnly) return this.violation()
    throw this.file.error('I/O', `${formatTitle(this.title)} IS WRITE LOCKED OUT`)
  }

  override seek(record: number): Eventually<number> {
    this.isUsed = true
    return this.records.seek(record)
  }

  override space(count: number): Eventually<number> {
    if (this.format.fileType === FileType.external) throw this.file.error('I/O', 'ILLEGAL SEEK')
    const record = this.nextRecord + count
    const isPastEnd = this.format.fileType === FileType.fixed && record > this.records.count
    return isPastEnd ? this.reachEnd() : this.seek(record)
  }

  override goToEnd(): Eventually<void> {
    return this.records.goToEnd()
  }

  /** Reads from the copies in turn, going on to the next if one fails. Gives exception bits. */
  readAt(position: number, into: Uint8Array, length: number): number {
    const { copies, file } = this
    let failures = 0
    if (this.failedCopies.length > 0) this.failedCopies = []
    for (let attempt = 0; attempt < copies.length; attempt++) {
      const index = (Math.floor(position / this.geometry.stride) + attempt) % copies.length
      copies[index].bytes.read(position, into, length)
      if (!file.io.faults.take(this.unit)) return failures && failures + State.copyAttention
      this.failedCopies.push(index + 1)
      failures += STATE_FIRST_COPY * 2 ** index
    }
    return State.parity
  }

  writeAt(position: number, bytes: Uint8Array, length: number): void {
    for (const copy of this.copies) {
      copy.bytes.write(position, bytes, length)
      copy.isAltered = true
    }
    this.isUsed = this.isWritten = true
  }

  /** Makes sure that the bytes have an area. Gives end-of-file if the file cannot reach so far. */
  roomFor(position: number, length: number): Eventually<number> {
    const { header, areaBytes } = this
    if (header.crunched && position + length > this.crunchedEnd) return this.reachEnd()
    const first = Math.floor(position / areaBytes)
    const last = Math.floor((position + length - 1) / areaBytes)
    if (header.rows[first] && header.rows[last]) return State.ok
    const allocated = this.areas.allocate(header.rows[first] ? last : first)
    return andThen(allocated, (state) => (state ? this.reachEnd() : this.roomFor(position, length)))
  }

  /** A crunched file keeps its last block, and nothing beyond. */
  get crunchedEnd(): number {
    const stride = strideOf(this.header.layout)
    return Math.ceil(this.size / stride) * stride
  }

  blockWritten(): void {
    if (this.header.protection === Protection.PROTECTED)
      for (const copy of this.copies) copy.commit()
  }

  padLine(bytes: Uint8Array, length: number): Uint8Array {
    const line = new Uint8Array(this.geometry.recordBytes).fill(EBCDIC.blank, length)
    line.set(bytes.subarray(0, length))
    return line
  }

  /** Lays the program's records over the stored bytes. */
  protected layRecords(format: RecordFormat): void {
    const { layout: stored, byLines, crunched } = this.header
    const storedBlock = blockBytesOf(stored)
    const isFixed = format.fileType === FileType.fixed
    const storedGeometry = geometryOf(stored)
    checkStream(this.file.values, this.header, format)
    const takesLines =
      byLines === true && (isFixed || format.fileType === FileType.external) && !this.file.isDirect
    const isReblocked = !takesLines && format.blockBytes !== storedBlock
    if (isReblocked && !this.file.isDirect) {
      const isContiguous = stored.fileType === FileType.fixed && storedBlock === strideOf(stored)
      if (!isFixed || !isContiguous) throw new Refusal(Result.noFile, 'INCOMPATIBLE BLOCKING')
    }
    const stride = isReblocked && !this.file.isDirect ? format.blockBytes : strideOf(format.layout)
    this.geometry = takesLines ? storedGeometry : geometryOf(format.layout, stride)
    this.fillsWithBlanks = takesLines
    this.areaBytes = areaBytesOf(this.header)
    this.isReadOnly ||=
      (crunched && isReblocked) || (takesLines && format.recordBytes > storedGeometry.recordBytes)
    this.records =
      isFixed || takesLines
        ? new FixedRecords(this, this.geometry)
        : new VariableRecords(this, stride)
  }

  private violation(): number {
    this.file.io.recordViolation(this.file)
    return State.security
  }
}

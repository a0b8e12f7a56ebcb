import { andThen, type Eventual } from '#kernel/eventual'
import { finish } from '#kernel/work'
import { status, StatusError } from '../status'
import { conflicts, type Access } from './access'
import { BLOCK_BYTES, blocksFor, type RecordFormat } from './attributes'
import type { Device } from './device'
import { NotReady, whenReady } from './notReady'
import type { JobFiles, VsosFile } from './jobFiles'
import {
  append,
  bytesAt,
  bytesOf,
  NO_BYTES,
  startOfFile,
  textOf,
  type Boundary,
  type Channel,
  type Codec,
  type Cursor,
  type Medium,
  type Piece,
} from './records/codec'
import type { SavedOpenFile } from './savedOpenFile'
import { skipBack, skipForward, type Partition, type Skip } from './skipping'
import { checkByteWrite, checkRecordWrite } from './writeRules'

/** A longer record is read in parts. This bounds the memory that a file with no marks can take. */
export const LONGEST_RECORD = 256 * 1024 * 1024

/** One opening of a file, on any device. Refusals are StatusErrors, and move nothing. */
export class OpenFile implements Channel {
  readonly cursor: Cursor = startOfFile()
  compressesBlanks = true
  lastWasWrite = false
  isOpen = true
  /** Whether writing may take the file past its allocated length. */
  mayExtend = true
  /** A privileged opening that shares the file with nobody. */
  excludesOthers = false
  codec: Codec
  /** Records were written last, and their file delimiter is still to come. */
  private owesDelimiter = false
  private bytesMoved = 0
  private currentFormat: RecordFormat

  constructor(
    readonly job: JobFiles,
    readonly file: VsosFile,
    readonly device: Device,
    readonly access: Access,
    format: RecordFormat,
  ) {
    this.currentFormat = format
    this.codec = device.codec(this)
  }

  get name(): string {
    return this.file.name
  }

  get medium(): Medium {
    return this.device.medium
  }

  get format(): RecordFormat {
    return this.currentFormat
  }

  /** For this opening only. The file index keeps its own. */
  set format(format: RecordFormat) {
    this.currentFormat = format
    this.codec = this.device.codec(this)
  }

  get isDirect(): boolean {
    return this.format.organization === 'D'
  }

  shutsOut(access: Access): boolean {
    return this.excludesOthers || conflicts(this.access, access)
  }

  /** The next whole record. A U record is `RLMAX` bytes, or a block. */
  read(): Eventual<Uint8Array | Boundary> {
    const { recordType, maximumLength } = this.format
    const limit = recordType === 'U' ? maximumLength || BLOCK_BYTES : LONGEST_RECORD
    return andThen(this.readPart(limit), (piece) => {
      if (typeof piece === 'string') return piece
      if (!piece.endsRecord) throw status(1435, this.name)
      return piece.data
    })
  }

  /** Up to `limit` bytes of the record at the position. */
  readPart(limit: number): Eventual<Piece | Boundary> {
    return this.reading(() => this.take(limit))
  }

  /** Runs a read that is made of several steps, if reading is allowed now. */
  reading<Result>(operation: () => Result): Eventual<Result> {
    this.checkReadable()
    if (this.lastWasWrite && !this.isDirect && this.file.device !== 'TE') {
      throw status(1437, this.name)
    }
    this.lastWasWrite = false
    if (this.file.device === 'MS') this.file.wasRead = true
    return this.attempt(operation)
  }

  readLine(): Eventual<{ line: string } | Boundary> {
    return andThen(this.read(), (data) =>
      typeof data === 'string' ? data : { line: textOf(data) },
    )
  }

  /** A short F record is padded, and a long one refused. */
  write(data: Uint8Array, endsRecord: boolean = true): Eventual<void> {
    return this.attempt(() => {
      this.beginWrite(data.length)
      this.put(data, endsRecord)
    })
  }

  writeLine(line: string): Eventual<void> {
    return this.write(bytesOf(line))
  }

  /** Ends any record in progress too. F and U records have no groups: theirs ends the file. */
  endPartition(partition: 'group' | 'file'): Eventual<void> {
    return this.attempt(() => {
      this.beginWrite(0)
      this.delimit(this.codec.hasGroups ? partition : 'file')
    })
  }

  /** For a direct file: the next transfer is of this record, counted from 1. */
  seekRecord(number: number): void {
    if (number < 1) throw status(1810, this.name)
    this.seek((number - 1) * this.format.maximumLength)
    this.cursor.recordNumber = number - 1
  }

  /** Moves to a byte, for block transfers. */
  seek(position: number): void {
    Object.assign(this.cursor, startOfFile(), { position })
    this.lastWasWrite = this.owesDelimiter = false
  }

  /** The file's own bytes, delimiters and all. Short, or empty, at the end of the data. */
  readBytes(length: number): Eventual<Uint8Array> {
    this.checkReadable()
    if (this.file.device === 'TE') throw status(1462, this.name)
    if (this.file.device === 'MS') this.file.wasRead = true
    return this.attempt(() => {
      const bytes = bytesAt(this.medium, this.cursor.position, length)
      this.cursor.position += bytes.length
      this.countTransfer(bytes.length)
      this.lastWasWrite = false
      return bytes
    })
  }

  /** On mass storage, what lies beyond these bytes stays. */
  writeBytes(bytes: Uint8Array): Eventual<void> {
    return this.attempt(() => {
      checkByteWrite(this, bytes.length)
      if (this.file.device !== 'MS') this.device.cut(this.cursor)
      append(this, bytes)
      this.countTransfer(bytes.length)
      this.lastWasWrite = true
      this.owesDelimiter = false
    })
  }

  rewind(): Eventual<void> {
    if (this.file.device === 'TE') return undefined
    return andThen(this.endWriting(), () => andThen(this.device.rewind?.(), () => this.seek(0)))
  }

  /** Backward for a negative count. A higher delimiter stops a skip, and going forward is passed. */
  skip(count: number, partition: Partition = 'record'): Eventual<Skip> {
    if (this.file.device === 'TE' || count === 0) return { count: 0 }
    this.checkReadable()
    if (count < 0) {
      return andThen(this.endWriting(), () => this.attempt(() => skipBack(this, -count, partition)))
    }
    if (this.lastWasWrite && !this.isDirect) {
      throw status(this.file.device === 'NT' ? 1498 : 1413, this.name)
    }
    return this.attempt(() => skipForward(this, count, partition))
  }

  /** Moves to where more records can be appended: after the data, before the file delimiter. */
  seekEnd(): Eventual<void> {
    if (this.file.device === 'TE' || this.owesDelimiter) return undefined
    return this.attempt(() => {
      skipForward(this, 1, 'file')
      this.stepBack()
      this.lastWasWrite = false
    })
  }

  /** After a write: adds the file delimiter, and on tape the trailer labels. */
  endWriting(): Eventual<void> {
    if (this.owesDelimiter) this.addFileDelimiter()
    return whenReady(() => {
      this.device.endWriting?.(false)
      this.lastWasWrite = false
    })
  }

  async close(): Promise<void> {
    if (!this.isOpen) return
    try {
      await this.endWriting()
      if (this.device.save) await this.job.task.drive(this.device.save())
    } finally {
      this.closeNow()
    }
  }

  /** Closes without a wait, for a job that has been killed. A tape cannot change reels now. */
  closeNow(): void {
    if (!this.isOpen) return
    this.isOpen = false
    try {
      if (this.owesDelimiter) this.addFileDelimiter()
      this.device.endWriting?.(true)
      if (this.device.save) finish(this.device.save())
    } catch (error) {
      if (!(error instanceof NotReady)) throw error
    } finally {
      this.job.noteClosed(this)
    }
  }

  save(): SavedOpenFile {
    const { name, access, format, compressesBlanks, cursor, lastWasWrite } = this
    return structuredClone({ name, access, format, compressesBlanks, cursor, lastWasWrite })
  }

  /** For `JobFiles.reopen`. */
  restore({ cursor, compressesBlanks, lastWasWrite }: SavedOpenFile): void {
    Object.assign(this.cursor, cursor)
    this.compressesBlanks = compressesBlanks
    // The next write must cut off whatever was added after the state was saved.
    this.lastWasWrite = lastWasWrite
    this.owesDelimiter = lastWasWrite && this.file.device === 'MS' && this.isSequentialWriter
    if (this.owesDelimiter) this.device.cut(this.cursor)
  }

  /** Runs an operation again from the same position each time that its device is not ready. */
  attempt<Result>(operation: () => Result): Eventual<Result> {
    if (!this.isOpen) throw status(1405, this.name)
    if (this.file.device === 'MS') return operation()
    const start = { ...this.cursor }
    return whenReady(() => {
      Object.assign(this.cursor, start)
      return operation()
    })
  }

  /** For the job's accounts. */
  countTransfer(bytes: number): void {
    const blocks = blocksFor(this.bytesMoved + bytes) - blocksFor(this.bytesMoved)
    this.bytesMoved += bytes
    if (blocks === 0 || this.file.device !== 'MS') return
    const { usage } = this.job.holder
    usage.diskRequests++
    usage.diskSectors += blocks
  }

  private get isSequentialWriter(): boolean {
    return !this.isDirect && /[WA]/.test(this.access)
  }

  private checkReadable(): void {
    if (!this.access.includes('R')) throw status(1726, this.name)
  }

  /** The step of which reads and skips are made. Use it inside `attempt`. */
  take(limit: number): Piece | Boundary {
    const { cursor } = this
    if (cursor.passed) return 'end'
    const parts: Uint8Array[] = []
    for (let length = 0; ;) {
      const piece = this.codec.get(limit - length)
      if (typeof piece === 'string') return this.meet(piece)
      length += piece.data.length
      this.count(piece.data.length, piece.endsRecord)
      const isDone = piece.endsRecord || length >= limit
      if (isDone && parts.length === 0) return piece
      parts.push(piece.data)
      if (isDone) return { data: Buffer.concat(parts), endsRecord: piece.endsRecord }
    }
  }

  private meet(boundary: Boundary): Boundary {
    const { cursor } = this
    Object.assign(cursor, { inRecord: false, recordBytes: 0, isAfterGroup: boundary === 'group' })
    if (boundary === 'group' || this.file.device === 'TE' || this.isDirect) return boundary
    cursor.passed = boundary === 'file' ? 'delimiter' : 'end'
    return 'file'
  }

  private count(bytes: number, endsRecord: boolean): void {
    const { cursor } = this
    this.countTransfer(bytes)
    cursor.inRecord = !endsRecord
    cursor.isAfterGroup = false
    cursor.recordBytes = endsRecord ? 0 : cursor.recordBytes + bytes
    if (endsRecord) cursor.recordNumber++
  }

  private beginWrite(length: number): void {
    checkRecordWrite(this, length, this.owesDelimiter)
    if (this.file.device === 'TE') return
    if (this.cursor.passed && !this.isDirect) this.stepBack()
    if (this.isSequentialWriter) this.device.cut(this.cursor)
    this.cursor.pending = 0
  }

  private put(data: Uint8Array, endsRecord: boolean): void {
    const ends = endsRecord || this.format.recordType === 'U'
    this.codec.put(data, ends)
    this.count(data.length, ends)
    this.lastWasWrite = true
    this.owesDelimiter = this.isSequentialWriter && this.file.device !== 'TE'
    if (endsRecord) this.medium.endRecord?.()
  }

  private delimit(partition: 'group' | 'file'): void {
    const { cursor } = this
    if (cursor.inRecord) this.put(NO_BYTES, true)
    const { position } = cursor
    this.codec.delimit(partition)
    if (this.file.device === 'TE') return
    this.medium.endPartition?.()
    this.lastWasWrite = true
    this.owesDelimiter = cursor.isAfterGroup = partition === 'group'
    if (partition === 'file') cursor.passed = cursor.position > position ? 'delimiter' : 'end'
  }

  private addFileDelimiter(): void {
    try {
      this.delimit('file')
    } catch (error) {
      // A file that is exactly full ends where its data does.
      if (!(error instanceof StatusError && error.code === 1434)) throw error
      this.owesDelimiter = false
      this.cursor.passed = 'end'
    }
  }

  /** Moves back over one record or delimiter. */
  stepBack(): Partition | undefined {
    const { cursor } = this
    const { passed, inRecord } = cursor
    cursor.passed = undefined
    if (passed === 'end') return cursor.position > 0 ? 'file' : undefined
    const item = this.codec.back()
    Object.assign(cursor, { inRecord: false, recordBytes: 0, pending: 0, isAfterGroup: false })
    if (item === 'record' && !inRecord && cursor.recordNumber > 0) cursor.recordNumber--
    return item
  }
}

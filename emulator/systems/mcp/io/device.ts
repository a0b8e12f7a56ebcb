import type { Work } from '#kernel/work'
import type { Title } from '../titles'
import type { DeviceClass } from './attributes/attribute'
import { Kind } from './attributes/mnemonics'
import type { CloseOption, Control } from './control'
import type { DirectRequest } from './direct/directBuffer'
import type { LogicalFile } from './logicalFile'
import type { RecordFormat } from './records/format'
import type { Layout } from './records/layout'
import { type Eventually, State } from './results'

/** What a device or a stored file imposes on the description of a logical file. */
export interface Medium {
  /** The default MAXRECSIZE. */
  defaultWords: number
  /** How an existing, labelled file was written. */
  stored?: Layout
  /** The EXTMODE values that the device has, its usual one first. Missing means any. */
  modes?: readonly number[]
  /** The longest block, for files that count in words and in characters. */
  limit?: { words: number; characters: number }
}

/** What a disk header and a tape label both record. */
export interface StoredFacts {
  cycle: number
  version: number
  created: number
  saveFactor: number
  protection: number
}

/** Work that is already done. */
// eslint-disable-next-line require-yield
export function* atOnce<Result>(result: Result): Work<Result> {
  return result
}

/** A physical file as one logical file has it assigned. It deals in records as they are stored. */
export abstract class Device {
  abstract readonly deviceClass: DeviceClass
  abstract readonly kind: number
  abstract readonly unit: string
  abstract readonly medium: Medium
  backupKind: number = Kind.DONTCARE
  /** Whether records are lines of text, which are filled out with blanks when they are read. */
  fillsWithBlanks = false
  /** During a write: the statement gave no data. */
  isEmptyWrite = false
  /** Set by `begin`, before any I/O. */
  format!: RecordFormat

  /** The record that was last read: `recordLength` bytes from `recordStart`. */
  record: Uint8Array = new Uint8Array()
  recordStart = 0
  recordLength = 0
  /** For blocked EXTERNAL records: the bytes of the block that had not been read before it. */
  unreadLength = 0

  block = -1
  blockFrames = 0
  firstRecordOfBlock = 0
  lastRecord = -1
  nextRecord = 0
  isAtEnd = false

  constructor(readonly file: LogicalFile) {}

  /** The physical file's name, if it has one of its own. */
  get title(): Title | undefined {
    return undefined
  }

  get serial(): string | undefined {
    return undefined
  }

  get header(): StoredFacts | undefined {
    return undefined
  }

  /** At each open, once the description is settled. A Refusal stops the open. */
  begin(format: RecordFormat): Eventually<void> {
    this.format = format
    this.block = this.lastRecord = -1
    this.nextRecord = this.firstRecordOfBlock = this.unreadLength = 0
    this.blockFrames = format.block
    this.isAtEnd = false
  }

  /** These give exception bits. `wanted` is in bytes, for records that do not carry a length. */
  abstract read(wanted: number, control: Control): Eventually<number>
  abstract write(bytes: Uint8Array, length: number, control: Control): Eventually<number>

  seek(record: number): Eventually<number> {
    return this.space(record - this.nextRecord)
  }

  space(count: number): Eventually<number> {
    if (count !== 0) throw this.file.error('I/O', 'ILLEGAL SEEK')
    return State.ok
  }

  /** For OPEN with ATEND, on devices that have an end to go to. */
  goToEnd?(): Eventually<void>
  /** Direct I/O, on devices that do more than pass one whole record. */
  direct?(request: DirectRequest): Eventually<void>
  /** CLOSE with REEL. */
  switchVolume?(): Promise<void>
  /** Asks the operator whatever must be asked first, and gives the close to be done. */
  confirmRelease?(option: CloseOption): Eventually<CloseOption>
  /** Ends an open. The file stays assigned. */
  close?(option: CloseOption): Work<void>
  /** Ends the assignment. */
  release?(option: CloseOption): Work<void>

  /** Notes that the next record has been read or written. */
  advance(): void {
    this.isAtEnd = false
    this.lastRecord = this.nextRecord++
  }

  /** For devices on which each record is a block. */
  protected advanceBlock(): void {
    this.advance()
    this.block = this.firstRecordOfBlock = this.lastRecord
  }

  /** Makes the bytes the record that was read. */
  protected deliver(bytes: Uint8Array): number {
    this.record = bytes
    this.recordStart = 0
    this.recordLength = bytes.length
    this.advanceBlock()
    return State.ok
  }

  reachEnd(): number {
    this.isAtEnd = true
    this.block = -1
    return State.endOfFile
  }
}

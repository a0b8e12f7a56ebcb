import type { Field, Storage } from '../cpu/storage'
import type { DataError } from './dataError'
import type { FileDefinition } from './fileDefinition'

type Eventually<Value> = Value | Promise<Value>

export interface Closing {
  rewinds: boolean
  locks: boolean
}

export const USUAL_CLOSING: Closing = { rewinds: true, locks: false }

/** What the macros do to one open file. A missing method is a macro that is not allowed. */
export interface AccessMethod {
  /** Where a program that uses RECREG has the record for its next PUT or PUTU. */
  readonly recordAddress: number
  /** For dumps. */
  readonly position: string
  /** For UTIL: the key of the record that an indexed file gave last. */
  readonly lastKey?: Uint8Array
  /** Returns where the record lies in the buffer. */
  get?(): Eventually<Field>
  put?(record: Uint8Array): Eventually<void>
  putUpdate?(record: Uint8Array): void
  deleteRecord?(): void
  setLimit?(start: 'KEY' | 'GKEY' | 'BOF'): void
  locateRecord?(): void
  /** False if an input file has no more volumes. */
  switchVolume?(): Eventually<boolean>
  /** It never waits, so that it can follow a cancel. */
  close?(closing: Closing): void
}

export interface Block {
  data: Uint8Array
  /** Set if the device could not read it properly. */
  fault?: DataError
}

/** A device that a sequential file is read from. */
export interface BlockSource {
  /** Undefined at the end of the file. */
  read(): Eventually<Block | undefined>
  /** A block that is to come, without moving. It never looks past a tape mark. */
  peek(skip: number): Uint8Array | undefined
  /** Changes some bytes of the block that was read last. */
  patch?(offset: number, bytes: Uint8Array): void
  switchVolume?(): Eventually<boolean>
  close?(closing: Closing): void
}

/** A device that a sequential file is written to. */
export interface BlockSink {
  /** Takes back the last block of a file that is being added to, so that it can be filled. */
  resume?(): Uint8Array | undefined
  /** Refuses if no block could follow the one that is being built. */
  checkRoomForAnother?(): void
  /** Called before a block gets its first record. It may switch volumes, or refuse. */
  makeRoom?(): Eventually<void>
  write(records: Uint8Array): void
  switchVolume?(): Eventually<void>
  close?(closing: Closing): void
}

/** A file's one or two buffers in the program's storage. Two take turns, DATBUF1 first. */
export class Buffers {
  private readonly addresses: number[]
  private turn = 0

  constructor(
    readonly storage: Storage,
    { firstBuffer, secondBuffer, isRandom }: FileDefinition,
  ) {
    const hasTwo = secondBuffer !== undefined && !isRandom
    this.addresses = hasTwo ? [firstBuffer, secondBuffer] : [firstBuffer]
  }

  get current(): number {
    return this.addresses[this.turn]
  }

  /** Undefined if there is only one. */
  get other(): number | undefined {
    return this.addresses.length > 1 ? this.addresses[1 - this.turn] : undefined
  }

  alternate(): void {
    this.turn = (this.turn + 1) % this.addresses.length
  }

  fill(block: Uint8Array): void {
    this.storage.write(this.current, block)
  }
}

import { CONTROL, HEADER_BYTES, recordHeader } from '../dataManagement/blocks'

/** A key's bytes, one to a character, so that strings compare as unsigned bytes do. */
export type Key = string

const OFFSETS = { previous: 4, next: 8, count: 12, entries: 14 }
const ADDRESS_BYTES = 4
const FEWEST_ENTRIES = 2

export interface IndexGeometry {
  keySize: number
  capacity: number
  /** INDSIZ, or more if that has no room for two entries. */
  blockSize: number
}

export function geometryOf(keySize: number, indexBlockSize: number): IndexGeometry {
  const entryBytes = keySize + ADDRESS_BYTES
  const fitting = Math.floor((indexBlockSize - OFFSETS.entries) / entryBytes)
  const capacity = Math.max(FEWEST_ENTRIES, fitting)
  const blockSize = Math.max(indexBlockSize, OFFSETS.entries + capacity * entryBytes)
  return { keySize, capacity, blockSize }
}

export function emptyIndexBytes(blockSize: number): Buffer {
  const bytes = Buffer.alloc(blockSize)
  bytes.set(recordHeader(0, blockSize - HEADER_BYTES, CONTROL.index))
  return bytes
}

/** A block at any level: a header, links to its neighbours, a count, and keys with addresses. */
export class IndexBlock {
  private readonly entryBytes: number

  constructor(
    readonly number: number,
    readonly bytes: Buffer,
    private readonly keySize: number,
  ) {
    this.entryBytes = keySize + ADDRESS_BYTES
  }

  /** A link of 0 leads nowhere: that block is the information block. */
  get previous(): number {
    return this.bytes.readUInt32BE(OFFSETS.previous)
  }

  set previous(number: number) {
    this.bytes.writeUInt32BE(number, OFFSETS.previous)
  }

  get next(): number {
    return this.bytes.readUInt32BE(OFFSETS.next)
  }

  set next(number: number) {
    this.bytes.writeUInt32BE(number, OFFSETS.next)
  }

  get count(): number {
    return this.bytes.readUInt16BE(OFFSETS.count)
  }

  private set count(count: number) {
    this.bytes.writeUInt16BE(count, OFFSETS.count)
  }

  keyAt(index: number): Key {
    const start = this.offsetOf(index)
    return this.bytes.toString('latin1', start, start + this.keySize)
  }

  addressAt(index: number): number {
    return this.bytes.readUInt32BE(this.offsetOf(index) + this.keySize)
  }

  setKey(index: number, key: Key): void {
    this.bytes.write(key, this.offsetOf(index), 'latin1')
  }

  insert(index: number, key: Key, address: number): void {
    const start = this.offsetOf(index)
    this.bytes.copyWithin(start + this.entryBytes, start, this.offsetOf(this.count++))
    this.setKey(index, key)
    this.bytes.writeUInt32BE(address, start + this.keySize)
  }

  remove(index: number): void {
    const start = this.offsetOf(index)
    this.bytes.copyWithin(start, start + this.entryBytes, this.offsetOf(this.count--))
  }

  /** Moves the entries from an index on into an empty block. */
  moveTail(index: number, to: IndexBlock): void {
    this.bytes.copy(to.bytes, OFFSETS.entries, this.offsetOf(index), this.offsetOf(this.count))
    to.count = this.count - index
    this.count = index
  }

  private offsetOf(index: number): number {
    return OFFSETS.entries + index * this.entryBytes
  }
}

import type { BlockOwner } from './blockCache'

export const SECTOR_BYTES = 512
export const MAX_BLOCK_BYTES = 4096
export const MAX_RECORDS_PER_BLOCK = 511
export const ADDRESS_BYTES = 4
/** In a block's two links: the last block of its level, or of a free list. */
export const LAST_BLOCK = -1
/** In the free link: a key-sequenced block in use, or a relative block with no empty slot. */
export const NOT_FREE = -2

const HEADER_BYTES = 20
const OFFSET_BYTES = 2
/** Where the header's fields are, in bytes. */
const NEXT_BLOCK = 0
const FREE_LINK = 4
const RECORD_COUNT = 8
const LEVEL = 10

/** The least block length for so many records of so many bytes in all. */
export function bytesToHold(records: number, recordBytes: number): number {
  return HEADER_BYTES + recordBytes + (records + 1) * OFFSET_BYTES
}

/** How many slots a block of a relative file has. */
export function blockingFactor(blockLength: number, recordLength: number): number {
  const slots = Math.floor((blockLength - bytesToHold(0, 0)) / (recordLength + OFFSET_BYTES))
  return Math.min(slots, MAX_RECORDS_PER_BLOCK)
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
}

export function readDoubleword(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]
}

export function writeDoubleword(bytes: Uint8Array, at: number, value: number): void {
  for (let index = 0; index < ADDRESS_BYTES; index++) bytes[at + index] = value >> (24 - 8 * index)
}

/**
 * A block of a structured file, as the manual lays it out: a header, the records with no gaps, and
 * from the last word backwards the offset of each record and then of the free space.
 */
export class Block {
  /** The file that holds it, until the cache lets it go. */
  owner: BlockOwner | undefined = undefined
  /** Set by each use, and cleared by the cache as it looks for a block to drop. */
  wasUsed = true
  /** Where the cache keeps it. */
  place = 0
  address = 0

  /** Rises whenever the block changes or leaves the cache, so that a cursor can trust its slot. */
  version = 0
  readonly bytes: Uint8Array
  private readonly view: DataView
  private readonly lastWord: number

  constructor(length: number) {
    this.bytes = new Uint8Array(length)
    this.view = viewOf(this.bytes)
    this.lastWord = length - OFFSET_BYTES
  }

  get count(): number {
    return this.word(RECORD_COUNT)
  }

  /** 0 for a data block. */
  get level(): number {
    return this.word(LEVEL)
  }

  /** The address of the next block at this level. */
  get next(): number {
    return readDoubleword(this.bytes, NEXT_BLOCK)
  }

  set next(address: number) {
    writeDoubleword(this.bytes, NEXT_BLOCK, address)
  }

  get freeLink(): number {
    return readDoubleword(this.bytes, FREE_LINK)
  }

  set freeLink(link: number) {
    writeDoubleword(this.bytes, FREE_LINK, link)
  }

  get freeBytes(): number {
    const { count } = this
    return this.bytes.length - (count + 1) * OFFSET_BYTES - this.startOf(count)
  }

  /** Whether the offsets are in order and inside the block. */
  get isSound(): boolean {
    const { count } = this
    if (count > MAX_RECORDS_PER_BLOCK || bytesToHold(count, 0) > this.bytes.length) return false
    if (this.startOf(0) !== HEADER_BYTES || this.freeBytes < 0) return false
    for (let slot = 1, previous = HEADER_BYTES; slot <= count; slot++) {
      const start = this.startOf(slot)
      if (start < previous) return false
      previous = start
    }
    return true
  }

  disown(): void {
    this.owner = undefined
    this.version++
  }

  /** A record ends where the next starts; slot `count` is the free space. */
  startOf(slot: number): number {
    return this.word(this.offsetPlace(slot))
  }

  lengthOf(slot: number): number {
    return this.startOf(slot + 1) - this.startOf(slot)
  }

  record(slot: number): Uint8Array {
    return this.bytes.subarray(this.startOf(slot), this.startOf(slot + 1))
  }

  /** Every READ does this. Unrolled, it is quicker for one record than making a view to `set`. */
  copyTo(target: DataView, at: number, start: number, end: number): void {
    const { view } = this
    let from = start
    let to = at
    for (; from + 16 <= end; from += 16, to += 16) {
      target.setInt32(to, view.getInt32(from, true), true)
      target.setInt32(to + 4, view.getInt32(from + 4, true), true)
      target.setInt32(to + 8, view.getInt32(from + 8, true), true)
      target.setInt32(to + 12, view.getInt32(from + 12, true), true)
    }
    while (from < end) target.setUint8(to++, view.getUint8(from++))
  }

  /** Copies, which outlast changes to the block. */
  records(): Uint8Array[] {
    const copy = this.bytes.slice()
    return Array.from({ length: this.count }, (_, slot) =>
      copy.subarray(this.startOf(slot), this.startOf(slot + 1)),
    )
  }

  /** In an index block, the address that ends a record. */
  child(slot: number): number {
    return readDoubleword(this.bytes, this.startOf(slot + 1) - ADDRESS_BYTES)
  }

  /** Whether so many more records, of so many bytes in all, leave `slack` bytes free. */
  hasRoom(records: number, recordBytes: number, slack: number = 0): boolean {
    if (this.count + records > MAX_RECORDS_PER_BLOCK) return false
    return this.freeBytes - recordBytes - records * OFFSET_BYTES >= slack
  }

  /** Empties the block, leaving it with so many slots of no length. */
  format(level: number, slots: number = 0): void {
    this.bytes.fill(0)
    this.setWord(LEVEL, level)
    this.setWord(RECORD_COUNT, slots)
    for (let slot = 0; slot <= slots; slot++) this.setStart(slot, HEADER_BYTES)
  }

  insert(slot: number, record: Uint8Array): void {
    const { bytes, count } = this
    const start = this.startOf(slot)
    if (slot < count) bytes.copyWithin(start + record.length, start, this.startOf(count))
    bytes.set(record, start)
    for (let moved = count; moved >= slot; moved--) {
      this.setStart(moved + 1, this.startOf(moved) + record.length)
    }
    this.setWord(RECORD_COUNT, count + 1)
  }

  append(record: Uint8Array): void {
    this.insert(this.count, record)
  }

  replace(slot: number, record: Uint8Array): void {
    this.resize(slot, record.length)
    this.bytes.set(record, this.startOf(slot))
  }

  remove(slot: number): void {
    const { count } = this
    this.resize(slot, 0)
    for (let moved = slot; moved < count; moved++) this.setStart(moved, this.startOf(moved + 1))
    this.setStart(count, 0)
    this.setWord(RECORD_COUNT, count - 1)
  }

  private resize(slot: number, length: number): void {
    const { bytes, count } = this
    const growth = length - this.lengthOf(slot)
    if (growth === 0) return
    const [following, end] = [this.startOf(slot + 1), this.startOf(count)]
    bytes.copyWithin(following + growth, following, end)
    if (growth < 0) bytes.fill(0, end + growth, end)
    for (let moved = slot + 1; moved <= count; moved++) {
      this.setStart(moved, this.startOf(moved) + growth)
    }
  }

  private offsetPlace(slot: number): number {
    return this.lastWord - slot * OFFSET_BYTES
  }

  private setStart(slot: number, start: number): void {
    this.setWord(this.offsetPlace(slot), start)
  }

  private word(at: number): number {
    return this.view.getUint16(at)
  }

  private setWord(at: number, value: number): void {
    this.view.setUint16(at, value)
  }
}

import { ADDRESS_BYTES, readDoubleword, writeDoubleword, type Block } from '../blocks/block'

/** A specifier, the longest alternate key and the longest primary key. */
export const MAX_POSITION_BYTES = 512
const HIGHEST_BYTE = 0xff
const NO_BYTES = new Uint8Array()

/** A key value. It is changed in place, so that reading a record allocates nothing. */
export class Key {
  readonly bytes = new Uint8Array(MAX_POSITION_BYTES)
  length = 0

  get value(): Uint8Array {
    return this.bytes.subarray(0, this.length)
  }

  /** One character for each byte. */
  get text(): string {
    return String.fromCharCode(...this.value)
  }

  /** As a record number or address. A short key is filled out with zeros. */
  get number(): number {
    if (this.length < ADDRESS_BYTES) this.bytes.fill(0, this.length, ADDRESS_BYTES)
    return readDoubleword(this.bytes, 0) >>> 0
  }

  set number(value: number) {
    writeDoubleword(this.bytes, 0, value)
    this.length = ADDRESS_BYTES
  }

  set(source: Uint8Array, start: number = 0, end: number = source.length): this {
    const { bytes } = this
    const length = Math.min(end - start, MAX_POSITION_BYTES)
    for (let index = 0; index < length; index++) bytes[index] = source[start + index]
    this.length = Math.max(length, 0)
    return this
  }

  copy(other: Key): this {
    return this.set(other.bytes, 0, other.length)
  }

  /** Makes it the last of all keys that start with it. */
  padHigh(): this {
    this.bytes.fill(HIGHEST_BYTE, this.length)
    this.length = MAX_POSITION_BYTES
    return this
  }
}

/** Orders a stretch of bytes against the first `keyLength` bytes of a key, unsigned. */
export function compareWithKey(
  bytes: Uint8Array,
  start: number,
  length: number,
  key: Uint8Array,
  keyLength: number,
): number {
  const common = length < keyLength ? length : keyLength
  for (let index = 0; index < common; index++) {
    const difference = bytes[start + index] - key[index]
    if (difference !== 0) return difference
  }
  return length - keyLength
}

/** Where a search found a record. It is good until the next operation begins. */
export class Cursor {
  block: Block | undefined = undefined
  slot = 0
  private version = 0
  /** The record is `bytes` from `start` to `end`. */
  bytes: Uint8Array = NO_BYTES
  start = 0
  end = 0
  /** Likewise its primary key. */
  keyBytes: Uint8Array = NO_BYTES
  keyStart = 0
  keyEnd = 0
  private readonly numberBytes = new Uint8Array(ADDRESS_BYTES)

  get record(): Uint8Array {
    return this.bytes.subarray(this.start, this.end)
  }

  point(block: Block, slot: number): void {
    this.block = block
    this.slot = slot
    this.version = block.version
    this.bytes = block.bytes
    this.start = block.startOf(slot)
    this.end = block.startOf(slot + 1)
  }

  /** For a record that holds its own key, which is cut short if the record is. */
  pointKeyed(block: Block, slot: number, keyOffset: number, keyLength: number): void {
    this.point(block, slot)
    this.keyBytes = block.bytes
    this.findKey(keyOffset, keyLength)
  }

  /** Goes to the next such record without a search, if it is in this block and that is unchanged. */
  stepKeyed(keyOffset: number, keyLength: number): boolean {
    const { block, slot } = this
    if (block === undefined || block.version !== this.version || slot + 1 >= block.count)
      return false
    this.slot = slot + 1
    this.start = this.end
    this.end = block.startOf(slot + 2)
    this.findKey(keyOffset, keyLength)
    return true
  }

  /** For a record whose key is its number or address. */
  pointNumbered(block: Block, slot: number, number: number): void {
    this.point(block, slot)
    writeDoubleword(this.numberBytes, 0, number)
    this.keyBytes = this.numberBytes
    this.keyStart = 0
    this.keyEnd = ADDRESS_BYTES
  }

  /** Whether the record itself starts with the first `length` bytes of a key. */
  recordStartsWith(key: Uint8Array, length: number): boolean {
    const available = Math.min(length, this.end - this.start)
    return compareWithKey(this.bytes, this.start, available, key, length) === 0
  }

  private findKey(keyOffset: number, keyLength: number): void {
    this.keyStart = this.start + keyOffset
    this.keyEnd = Math.min(this.keyStart + keyLength, this.end)
  }
}

/** The records of a file by primary key, which may be a record number or address. */
export interface Structure {
  find(key: Key, at: Cursor): boolean
  /** The first record above a key, or at it if `inclusive`. */
  next(key: Key, inclusive: boolean, at: Cursor): boolean
  previous(key: Key, inclusive: boolean, at: Cursor): boolean
  /** False if the key is taken. Like `replace`, it throws error 45 before changing anything. */
  insert(key: Key, record: Uint8Array): boolean
  /** The record must exist. */
  replace(key: Key, record: Uint8Array): void
  remove(key: Key): void
}

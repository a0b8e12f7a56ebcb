import { BitField } from '../fileSystem/bitFields'
import type { AlternatePath } from './alternateKeys'
import { SPECIFIER_BYTES } from './attributeRules'
import {
  compareWithKey,
  Key,
  MAX_POSITION_BYTES,
  type Cursor,
  type Structure,
} from './structures/key'

/** In the order of their codes in KEYPOSITION's mode. */
export const SUBSETS = ['approximate', 'generic', 'exact'] as const
export type Subset = (typeof SUBSETS)[number]

/** What KEYPOSITION asks for. */
export interface KeyPositioning {
  /** 0 for the primary key. */
  specifier: number
  value: Uint8Array
  /** Undefined for the smaller of the value's length and the field's. */
  compareLength?: number
  subset: Subset
  skipsEqual?: boolean
  isReverse?: boolean
  startsFromLast?: boolean
}

/** A saved position is these words, then the key. */
const SAVED = { specifier: 0, flags: 2, slotRule: 4, compareLength: 6, keyLength: 8, key: 10 }
const SUBSET = new BitField(14, 15)
const FLAGS = ['skipsEqual', 'isReverse', 'startsFromLast', 'hasRead', 'hasRecord'] as const

/**
 * Where an open is in a structured file. It is a key, never a place in a block, so it outlasts
 * anyone's insertions and deletions.
 */
export class Position {
  /** Undefined on the primary path. */
  path: AlternatePath | undefined = undefined
  /** On an alternate path: specifier, field and, once a record has been read, primary key. */
  readonly key = new Key()
  /** How much of `key` every record of the subset starts with. */
  private compareLength = 0
  private subset: Subset = 'approximate'
  private skipsEqual = false
  private isReverse = false
  private startsFromLast = false
  /** `key` is that of a record that has been read or written, so READ goes on after it. */
  hasRead = false
  /** `key` names one record, even on a path with duplicates. */
  hasRecord = false
  /** In a relative file, APPEND or ANY_EMPTY_SLOT says where writes go; 0 is at the position. */
  slotRule = 0
  private readonly probe = new Key()

  /** On an alternate path, where the primary key starts in `key`. */
  get primaryKeyStart(): number {
    return this.path ? SPECIFIER_BYTES + this.path.key.length : 0
  }

  /** READ goes on from the last record to the next by primary key, whatever that is. */
  get isPlainScan(): boolean {
    return this.hasRead && !this.path && !this.isReverse && this.subset === 'approximate'
  }

  start(path: AlternatePath | undefined, positioning: KeyPositioning, compareLength: number): void {
    const { key } = this
    const prefix = path ? SPECIFIER_BYTES : 0
    const { specifier, value } = positioning
    key.bytes[0] = specifier >> 8
    key.bytes[1] = specifier
    key.bytes.set(value, prefix)
    key.length = prefix + value.length
    this.path = path
    this.subset = positioning.subset
    this.compareLength = prefix + (this.subset === 'approximate' ? 0 : compareLength)
    this.skipsEqual = positioning.skipsEqual ?? false
    this.isReverse = positioning.isReverse ?? false
    this.startsFromLast = this.isReverse && (positioning.startsFromLast ?? false)
    this.hasRead = this.hasRecord = false
    this.slotRule = 0
  }

  /** Makes a record current, by its primary key or its alternate key entry. */
  moveTo(bytes: Uint8Array, start: number, end: number): void {
    this.key.set(bytes, start, end)
    this.hasRead = this.hasRecord = true
  }

  /** Finds the subset's next record in the path's own file. */
  seek(file: Structure, at: Cursor): boolean {
    return this.step(file, at) && this.isInSubset(at)
  }

  save(): Uint8Array {
    const { length, value } = this.key
    const saved = Buffer.alloc(SAVED.key + length + (length % 2))
    const flags = FLAGS.reduce(
      (word, flag, bit) => word + new BitField(bit).holding(this[flag]),
      SUBSET.holding(SUBSETS.indexOf(this.subset)),
    )
    saved.writeUInt16BE(this.path?.key.specifier ?? 0, SAVED.specifier)
    saved.writeUInt16BE(flags, SAVED.flags)
    saved.writeInt16BE(this.slotRule, SAVED.slotRule)
    saved.writeUInt16BE(this.compareLength, SAVED.compareLength)
    saved.writeUInt16BE(length, SAVED.keyLength)
    saved.set(value, SAVED.key)
    return saved
  }

  /** False if the bytes are not a position in this file. */
  restore(bytes: Uint8Array, paths: readonly AlternatePath[]): boolean {
    const saved = Buffer.from(bytes.subarray(0, SAVED.key + MAX_POSITION_BYTES))
    if (saved.length < SAVED.key) return false
    const specifier = saved.readUInt16BE(SAVED.specifier)
    const flags = saved.readUInt16BE(SAVED.flags)
    const compareLength = saved.readUInt16BE(SAVED.compareLength)
    const length = saved.readUInt16BE(SAVED.keyLength)
    const path = paths.find(({ key }) => key.specifier === specifier)
    const subset = SUBSETS.at(SUBSET.of(flags))
    if (!subset || (specifier !== 0 && !path)) return false
    if (SAVED.key + length > saved.length || compareLength > length) return false
    this.path = path
    this.subset = subset
    this.slotRule = saved.readInt16BE(SAVED.slotRule)
    this.compareLength = compareLength
    this.key.set(saved, SAVED.key, SAVED.key + length)
    FLAGS.forEach((flag, bit) => (this[flag] = new BitField(bit).isSet(flags)))
    return true
  }

  private step(file: Structure, at: Cursor): boolean {
    const { key, isReverse } = this
    if (this.hasRead) return isReverse ? file.previous(key, false, at) : file.next(key, false, at)
    if (!this.findFirst(file, at)) return false
    if (!this.skipsEqual || !this.isAtKey(at)) return true
    const skipped = this.probe.set(at.keyBytes, at.keyStart, at.keyEnd)
    return isReverse ? file.previous(skipped, false, at) : file.next(skipped, false, at)
  }

  private findFirst(file: Structure, at: Cursor): boolean {
    const { key } = this
    if (this.subset === 'exact' && !this.path && this.compareLength === key.length) {
      return file.find(key, at)
    }
    if (this.startsFromLast) return file.previous(this.probe.copy(key).padHigh(), true, at)
    const found = file.next(key, true, at)
    if (!this.isReverse || (found && this.isInSubset(at))) return found
    return file.previous(key, false, at)
  }

  /** A key that has duplicates names a record only with the primary key after it. */
  private isAtKey(at: Cursor): boolean {
    const { key, path } = this
    const length = path ? at.end - at.start : at.keyEnd - at.keyStart
    const namesRecord =
      key.length === length || (path?.key.isUnique && key.length === this.primaryKeyStart)
    return namesRecord === true && this.matches(at, key.length)
  }

  private isInSubset(at: Cursor): boolean {
    const { compareLength } = this
    if (!this.matches(at, compareLength)) return false
    if (this.subset !== 'exact') return true
    if (this.path) return compareLength >= this.primaryKeyStart
    return compareLength === at.keyEnd - at.keyStart
  }

  private matches(at: Cursor, length: number): boolean {
    const { bytes } = this.key
    if (this.path) return at.recordStartsWith(bytes, length)
    const available = Math.min(length, at.keyEnd - at.keyStart)
    return compareWithKey(at.keyBytes, at.keyStart, available, bytes, length) === 0
  }
}

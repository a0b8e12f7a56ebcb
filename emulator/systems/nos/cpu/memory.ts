import { octal, type Field, type Word } from './word'
import { Words } from './words'

export const MAX_FIELD_LENGTH = 0o377700

/** Where a program leaves its requests to the system. */
export const RA_PLUS_1 = 1

/** Field length is given out in units of 100B words. */
export function roundFieldLength(words: number): number {
  return Math.ceil(words / 0o100) * 0o100
}

/** The system was handed an address outside the field length. RA+1 dispatch aborts the step. */
export class AddressOutOfRange extends Error {
  override name = 'AddressOutOfRange'

  constructor(readonly address: number) {
    super(`Address ${octal(address)} is outside the field length`)
  }
}

/** A program's field length: the words from RA (address 0) to FL-1. */
export class Memory {
  /** Non-zero for each word whose overwriting must be told to `onWatchedWrite`. */
  watched: Uint8Array
  onWatchedWrite: (address: number) => void = () => {}
  private words: Words

  constructor(private length: number) {
    this.words = Words.zeros(length)
    this.watched = new Uint8Array(length)
  }

  /**
   * For the CPU alone: every other write goes through the methods, which heed `watched`. When the
   * field length outgrows this array, it and `watched` are replaced, and no word is watched.
   */
  get halves(): Int32Array {
    return this.words.halves
  }

  get fieldLength(): number {
    return this.length
  }

  /** Words that are given up come back as zero. */
  resize(fieldLength: number): void {
    if (fieldLength < this.length) {
      this.writeWords(fieldLength, Words.zeros(this.length - fieldLength))
    } else if (fieldLength > this.words.length) {
      // All at once, so that a program that grows in many steps is copied only once.
      this.words = Words.concat([this.words, Words.zeros(MAX_FIELD_LENGTH - this.words.length)])
      this.watched = new Uint8Array(MAX_FIELD_LENGTH)
    }
    this.length = fieldLength
  }

  /** Whether `count` words from `address` all lie inside the field length. */
  holds(address: number, count: number = 1): boolean {
    return address >= 0 && count >= 0 && address + count <= this.length
  }

  read(address: number): Word {
    this.check(address, 1)
    return this.words.get(address)
  }

  write(address: number, value: Word): void {
    this.prepareToWrite(address, 1)
    this.words.set(address, value)
  }

  readField(address: number, field: Field): number {
    return field.of(this.read(address))
  }

  /** Replaces one field and leaves the rest of the word. */
  writeField(address: number, field: Field, value: number | bigint | boolean): void {
    this.write(address, field.replace(this.read(address), value))
  }

  /** A copy. */
  readWords(address: number, count: number): Words {
    this.check(address, count)
    return this.words.copy(address, address + count)
  }

  writeWords(address: number, source: Words): void {
    this.prepareToWrite(address, source.length)
    this.words.put(address, source)
  }

  private check(address: number, count: number): void {
    if (!this.holds(address, count)) throw new AddressOutOfRange(address)
  }

  private prepareToWrite(address: number, count: number): void {
    this.check(address, count)
    for (let each = address; each < address + count; each++) {
      if (this.watched[each] !== 0) this.onWatchedWrite(each)
    }
  }
}

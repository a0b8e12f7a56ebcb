// Arrays. As on the machine, an array is a tree of rows that know their lengths, and the lower
// bounds and the size of an element belong to the name by which it is reached.
import type { DirectBuffer } from '../../io/direct/directBuffer'
import { readWord, WORD_BITS, WORD_BYTES, writeWord } from '../../word'
import { fault } from './faults'
import { fromBits, toBits } from './words'

/** What a row costs the host beyond its words, in words. */
const ROW_OVERHEAD = 30
const ITEM_WORDS = 5
const NO_VALUES = new Float64Array(0)

/** Where the memory of an array is charged. */
export interface Account {
  charge(words: number): void
}

export const FREE: Account = { charge() {} }

const wordsFor = (bits: number): number => Math.ceil(bits / WORD_BITS)

export class Row {
  /** The words, until something first needs them as characters. After that it is empty. */
  values: Float64Array = NO_VALUES
  private image: Uint8Array | undefined
  bits = 0
  isReadOnly = false
  /** Only a DIRECT ARRAY has one. */
  buffer: DirectBuffer | undefined

  constructor(
    bits: number,
    private readonly account: Account,
    holds: 'words' | 'characters',
  ) {
    account.charge(wordsFor(bits) + ROW_OVERHEAD)
    this.bits = bits
    if (holds === 'words') this.values = new Float64Array(wordsFor(bits))
    else this.image = new Uint8Array(wordsFor(bits) * WORD_BYTES)
  }

  static of(bytes: Uint8Array, account: Account = FREE): Row {
    const row = new Row(bytes.length * 8, account, 'characters')
    row.bytes.set(bytes)
    return row
  }

  get words(): number {
    return wordsFor(this.bits)
  }

  /** Whole words, so perhaps a few more characters than were declared. */
  get bytes(): Uint8Array {
    return this.image ?? this.becomeCharacters()
  }

  get writableBytes(): Uint8Array {
    return this.isReadOnly ? fault('STRINGPROTECT', 'A VALUE ARRAY CANNOT BE CHANGED') : this.bytes
  }

  /** How many elements of this many bits it has. */
  length(size: number): number {
    return Math.floor((size < WORD_BITS ? this.bits : this.words * WORD_BITS) / size)
  }

  word(index: number): number {
    this.check(index)
    return this.image ? fromBits(readWord(this.image, index * WORD_BYTES)) : this.values[index]
  }

  setWord(index: number, word: number): void {
    this.check(index)
    if (this.image) writeWord(this.writableBytes, index * WORD_BYTES, toBits(word))
    else this.values[index] = word
  }

  resize(bits: number, retains: boolean): void {
    if (this.isReadOnly) fault('INVALIDOP', 'A VALUE ARRAY CANNOT BE CHANGED')
    const { image, values } = this
    const words = wordsFor(bits)
    this.account.charge(words - this.words)
    this.bits = bits
    if (image) this.image = new Uint8Array(words * WORD_BYTES)
    else this.values = new Float64Array(words)
    if (!retains) return
    if (image) this.bytes.set(image.subarray(0, Math.ceil(bits / 8)))
    else this.values.set(values.subarray(0, words))
  }

  swapWith(other: Row): void {
    const { values, image, bits, isReadOnly } = this
    this.takeContents(other.values, other.image, other.bits, other.isReadOnly)
    other.takeContents(values, image, bits, isReadOnly)
  }

  private takeContents(
    values: Float64Array,
    image: Uint8Array | undefined,
    bits: number,
    isReadOnly: boolean,
  ): void {
    this.account.charge(wordsFor(bits) - this.words)
    Object.assign(this, { values, image, bits, isReadOnly })
  }

  private check(index: number): void {
    if (index < 0 || index * WORD_BITS >= this.bits) fault('INVALIDINDEX')
  }

  private becomeCharacters(): Uint8Array {
    const image = new Uint8Array(this.words * WORD_BYTES)
    this.values.forEach((word, index) => writeWord(image, index * WORD_BYTES, toBits(word)))
    this.values = NO_VALUES
    this.image = image
    return image
  }
}

/** One dimension whose elements are not words: rows, strings, events or tasks. Each is made at need. */
export class Plane {
  /** Null until it is made. */
  items: unknown[] = []

  constructor(
    length: number,
    private readonly account: Account,
    private readonly make: () => unknown,
  ) {
    this.resize(length, false)
  }

  get length(): number {
    return this.items.length
  }

  item(index: number): unknown {
    this.check(index)
    return (this.items[index] ??= this.make())
  }

  setItem(index: number, item: unknown): void {
    this.check(index)
    const old = this.items[index]
    if (typeof item === 'string') {
      this.account.charge((item.length - (typeof old === 'string' ? old.length : 0)) / WORD_BYTES)
    }
    this.items[index] = item
  }

  resize(length: number, retains: boolean): void {
    this.account.charge((length - this.length) * ITEM_WORDS)
    const kept = retains ? this.items.slice(0, length) : []
    this.items = kept.concat(new Array(length - kept.length).fill(null))
  }

  swapWith(other: Plane): void {
    const { items } = this
    this.items = other.items
    other.items = items
  }

  private check(index: number): void {
    if (index < 0 || index >= this.length) fault('INVALIDINDEX')
  }
}

/** An array on its way to a procedure. */
export class ArrayArgument {
  constructor(
    readonly array: Row | Plane,
    readonly lowerBounds: readonly number[],
  ) {}
}

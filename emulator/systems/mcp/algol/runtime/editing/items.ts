import { WORD_BITS, WORD_BYTES } from '../../../word'
import { Double, splitDecimal } from '../doubles'
import { Fault } from '../faults'
import { bitsOf, codesOf, Pointer } from '../pointers'
import { fromBits, rounded, toBits, toInteger, toNumber } from '../words'
import type { Quantity } from './numbers'

export type ItemKind = 'integer' | 'real' | 'boolean' | 'double' | 'string' | 'pointer'

/** The data or the format will not do. It ends the statement with a data error. */
export class DataError extends Error {}

/** One element of an I/O list. Reading replaces its value, which the program then stores. */
export class Item {
  isFilled = false

  constructor(
    readonly kind: ItemKind,
    /** As it was written, for output that names each value. A literal has none. */
    readonly name: string,
    public value: number | Double | string | Pointer,
  ) {}

  get isText(): boolean {
    return this.kind === 'string' || this.kind === 'pointer'
  }

  /** Text counts as a word, right-justified. */
  get bits(): number {
    const { value } = this
    if (typeof value === 'number') return toBits(value)
    if (typeof value === 'string') return bitsOf(codesOf(value), 8)
    if (value instanceof Double) return value.toWords()[0]
    return bitsOf(value.codes(WORD_BITS / value.size), value.size)
  }

  get quantity(): Quantity {
    const { value } = this
    if (value instanceof Double) return value
    if (value instanceof Pointer || (typeof value === 'string' && value.length > WORD_BYTES)) {
      throw new DataError()
    }
    return toNumber(typeof value === 'number' ? value : fromBits(this.bits))
  }

  fill(value: number | Double | string): void {
    this.value = value
    this.isFilled = true
  }

  /** `scale` is a power of ten by which the text is to be divided. */
  fillWithNumber(text: string, impliedDecimals: number = 0, scale: number = 0): void {
    const decimal = splitDecimal(text.toUpperCase(), impliedDecimals)
    if (!decimal || this.isText) throw new DataError()
    const [digits, power] = [decimal.digits, decimal.power - scale]
    try {
      if (this.kind === 'double') return this.fill(Double.decimal(BigInt(digits), power))
      const value = Number(`${digits}e${power}`)
      this.fill(this.kind === 'integer' ? toInteger(rounded(value)) : rounded(value))
    } catch (error) {
      throw error instanceof Fault ? new DataError() : error
    }
  }

  fillWithBits(bits: number): void {
    if (this.isText) throw new DataError()
    this.fill(this.kind === 'double' ? Double.fromWords(bits, 0) : fromBits(bits))
  }

  /** A word takes the last six characters, right-justified. */
  fillWithText(text: string): void {
    if (this.value instanceof Pointer) this.value.fill(codesOf(text))
    else if (this.kind === 'string') this.fill(text)
    else this.fillWithBits(bitsOf(codesOf(text), 8))
  }
}

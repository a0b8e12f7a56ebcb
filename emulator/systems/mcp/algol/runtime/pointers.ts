import { WORD_BITS } from '../../word'
import { fault } from './faults'
import { FREE, Row } from './rows'

const NOWHERE = new Row(0, FREE, 'characters')

/** A place among the characters of a row. Text is a string whose codes are the characters'. */
export class Pointer {
  static readonly UNSET = new Pointer(NOWHERE, 0, 8)

  constructor(
    readonly row: Row,
    readonly offset: number,
    /** Bits in a character: 4, 6 or 8. */
    readonly size: number,
  ) {}

  /** How many characters lie from here to the end of the row. */
  get room(): number {
    if (this.row === NOWHERE) fault('INVALIDOP', 'THE POINTER HAS NO VALUE')
    return Math.floor(this.row.bits / this.size) - this.offset
  }

  plus(count: number): Pointer {
    if (count > this.room || this.offset + count < 0) this.overrun()
    return new Pointer(this.row, this.offset + count, this.size)
  }

  /** The first word boundary from here on. */
  aligned(): Pointer {
    const perWord = WORD_BITS / this.size
    return this.plus((perWord - (this.offset % perWord)) % perWord)
  }

  require(count: number): void {
    if (count > this.room) this.overrun()
  }

  overrun(): never {
    return fault('STRINGPROTECT', 'A POINTER WENT OUTSIDE ITS ARRAY')
  }

  /** The caller has checked that there is room. */
  at(distance: number): number {
    const { bytes } = this.row
    if (this.size === 8) return bytes[this.offset + distance]
    const [index, shift] = this.locate(distance)
    return (((bytes[index] << 8) | bytes[index + 1]) >> shift) & this.mask
  }

  put(distance: number, code: number): void {
    const bytes = this.row.writableBytes
    if (this.size === 8) return void (bytes[this.offset + distance] = code)
    const [index, shift] = this.locate(distance)
    const others = ((bytes[index] << 8) | bytes[index + 1]) & ~(this.mask << shift)
    const pair = others | ((code & this.mask) << shift)
    bytes[index] = pair >> 8
    bytes[index + 1] = pair
  }

  codes(count: number): Uint8Array {
    this.require(count)
    if (this.size !== 8) return Uint8Array.from({ length: count }, (_, index) => this.at(index))
    return this.row.bytes.subarray(this.offset, this.offset + Math.max(count, 0))
  }

  /** Writes `count` characters, going round `codes` as often as it takes. Gives the place after. */
  fill(codes: ArrayLike<number>, count: number = codes.length): Pointer {
    if (count <= 0 || codes.length === 0) return this
    const end = this.plus(count)
    if (this.size === 8 && codes.length === 1) {
      this.row.writableBytes.fill(codes[0], this.offset, end.offset)
    } else if (this.size === 8) {
      const bytes = this.row.writableBytes
      for (let index = 0; index < count; index++)
        bytes[this.offset + index] = codes[index % codes.length]
    } else {
      for (let index = 0; index < count; index++) this.put(index, codes[index % codes.length])
    }
    return end
  }

  private get mask(): number {
    return (1 << this.size) - 1
  }

  /** A narrow character lies within two bytes: the first of them, and its shift in the pair. */
  private locate(distance: number): [index: number, shift: number] {
    const bit = (this.offset + distance) * this.size
    return [Math.floor(bit / 8), 16 - this.size - (bit % 8)]
  }
}

export function textOf(codes: Uint8Array | readonly number[]): string {
  return Buffer.from(codes).toString('latin1')
}

export function codesOf(text: string): Uint8Array {
  const codes = new Uint8Array(text.length)
  for (let index = 0; index < text.length; index++) codes[index] = text.charCodeAt(index)
  return codes
}

/** The characters of a word, from the left. */
export function charactersOf(bits: number, size: number): number[] {
  const codes = new Array<number>(WORD_BITS / size)
  for (let index = codes.length - 1, rest = bits; index >= 0; index--) {
    codes[index] = rest % (1 << size)
    rest = (rest - codes[index]) / (1 << size)
  }
  return codes
}

/** The last word's worth of the characters, right-justified. */
export function bitsOf(codes: ArrayLike<number>, size: number): number {
  let bits = 0
  for (let index = Math.max(codes.length - WORD_BITS / size, 0); index < codes.length; index++) {
    bits = bits * (1 << size) + codes[index]
  }
  return bits
}

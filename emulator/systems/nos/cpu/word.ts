/** A 60-bit word, from 0 to 2^60-1. Bit 59 is the leftmost. The CPU itself works on halves. */
export type Word = bigint

export const ALL_ONES: Word = (1n << 60n) - 1n

/** A bit field as the manual draws it: `bits(59, 18)` is bits 59 through 18. */
export class Field {
  readonly width: number
  private readonly shift: bigint
  private readonly mask: bigint

  constructor(high: number, low: number) {
    this.width = high - low + 1
    this.shift = BigInt(low)
    this.mask = (1n << BigInt(this.width)) - 1n
  }

  /** The field's value. Exact for fields of up to 53 bits. */
  of(word: Word): number {
    return Number((word >> this.shift) & this.mask)
  }

  isSet(word: Word): boolean {
    return ((word >> this.shift) & this.mask) !== 0n
  }

  /** A word that holds only this field. A value that is too wide loses its high bits. */
  holding(value: number | bigint | boolean): Word {
    return (BigInt(value) & this.mask) << this.shift
  }

  /** The word with this field replaced. */
  replace(word: Word, value: number | bigint | boolean): Word {
    return (word & ~(this.mask << this.shift)) | this.holding(value)
  }
}

export function bits(high: number, low: number = high): Field {
  return new Field(high, low)
}

/** A number in ones' complement, `width` bits wide. */
export function toOnesComplement(value: number | bigint, width: number = 60): Word {
  const exact = BigInt(value)
  return BigInt.asUintN(width, exact < 0n ? exact - 1n : exact)
}

/** The number that the low `width` bits stand for. Minus zero gives zero. */
export function fromOnesComplement(word: Word, width: number = 60): bigint {
  const signed = BigInt.asIntN(width, word)
  return signed < 0n ? signed + 1n : signed
}

export function octal(value: number | bigint, digits: number = 1): string {
  return value.toString(8).padStart(digits, '0')
}

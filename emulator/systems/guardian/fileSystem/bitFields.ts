/** The bits `<first:last>` of a word, counted from the left as TAL counts them. */
export class BitField {
  private readonly shift: number
  private readonly mask: number

  constructor(first: number, last: number = first) {
    this.shift = 15 - last
    this.mask = 2 ** (last - first + 1) - 1
  }

  of(word: number): number {
    return (word >> this.shift) & this.mask
  }

  isSet(word: number): boolean {
    return this.of(word) !== 0
  }

  /** A word with only this field filled in. */
  holding(value: number | boolean): number {
    return (Number(value) & this.mask) << this.shift
  }
}

export const HIGH_BYTE = new BitField(0, 7)
export const LOW_BYTE = new BitField(8, 15)

import type { Word } from './word'

export const HALF_BITS = 30
export const HALF_MASK = 2 ** HALF_BITS - 1

/**
 * A run of 60-bit words, each kept as two 30-bit halves, upper first. Halves are small integers to
 * the JavaScript engine, so the CPU and bulk copies need no BigInt.
 */
export class Words {
  readonly length: number

  constructor(readonly halves: Int32Array) {
    this.length = halves.length / 2
  }

  static zeros(length: number): Words {
    return new Words(new Int32Array(2 * length))
  }

  static of(values: readonly Word[]): Words {
    const words = Words.zeros(values.length)
    values.forEach((value, index) => words.set(index, value))
    return words
  }

  static concat(parts: readonly Words[]): Words {
    const whole = Words.zeros(parts.reduce((total, part) => total + part.length, 0))
    let index = 0
    for (const part of parts) {
      whole.put(index, part)
      index += part.length
    }
    return whole
  }

  get(index: number): Word {
    return (BigInt(this.halves[2 * index]) << 30n) | BigInt(this.halves[2 * index + 1])
  }

  set(index: number, value: Word): void {
    this.halves[2 * index] = Number(BigInt.asUintN(HALF_BITS, value >> 30n))
    this.halves[2 * index + 1] = Number(BigInt.asUintN(HALF_BITS, value))
  }

  /** Copies `source` in, starting at `index`. */
  put(index: number, source: Words): void {
    this.halves.set(source.halves, 2 * index)
  }

  /** Shares storage with this run. */
  view(start: number, end: number = this.length): Words {
    return new Words(this.halves.subarray(2 * start, 2 * end))
  }

  copy(start: number = 0, end: number = this.length): Words {
    return new Words(this.halves.slice(2 * start, 2 * end))
  }

  toArray(): Word[] {
    return Array.from({ length: this.length }, (_, index) => this.get(index))
  }
}

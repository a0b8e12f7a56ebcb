import { Words } from '../cpu/words'
import { FET, type Fet } from './fet'
import { FileFault } from './fileFault'

/** The buffer that a FET's FIRST, IN, OUT and LIMIT describe. Each change is stored in the FET. */
export class CircularBuffer {
  private readonly first: number
  private readonly limit: number
  private in: number
  private out: number

  constructor(private readonly fet: Fet) {
    this.first = fet.get(FET.first)
    this.limit = fet.get(FET.limit)
    this.in = fet.get(FET.in)
    this.out = fet.get(FET.out)
  }

  get isValid(): boolean {
    const isInside = (pointer: number): boolean => pointer >= this.first && pointer < this.limit
    return isInside(this.in) && isInside(this.out) && this.limit <= this.fet.memory.fieldLength
  }

  /** IN = OUT means empty, so a buffer holds one word less than its length. */
  get capacity(): number {
    return this.limit - this.first - 1
  }

  /** Words of data. */
  get count(): number {
    return this.in >= this.out ? this.in - this.out : this.limit - this.first - (this.out - this.in)
  }

  /** Words that can still be put in. */
  get space(): number {
    return this.capacity - this.count
  }

  get inAddress(): number {
    return this.in
  }

  /** Fails the step unless the pointers make sense. */
  check(): void {
    if (!this.isValid) throw this.argumentError()
  }

  argumentError(): FileFault {
    return new FileFault('BUFFER ARGUMENT ERROR ON', this.fet.name)
  }

  /** Enters words at IN. They must fit. */
  put(words: Words): void {
    const { memory } = this.fet
    const beforeLimit = Math.min(words.length, this.limit - this.in)
    memory.writeWords(this.in, words.view(0, beforeLimit))
    if (beforeLimit < words.length) memory.writeWords(this.first, words.view(beforeLimit))
    this.in = this.advanced(this.in, words.length)
    this.fet.setWord(FET.in.word, BigInt(this.in))
  }

  /** The words at OUT, which stay in the buffer. */
  peek(count: number): Words {
    const { memory } = this.fet
    const beforeLimit = Math.min(count, this.limit - this.out)
    const start = memory.readWords(this.out, beforeLimit)
    if (beforeLimit === count) return start
    return Words.concat([start, memory.readWords(this.first, count - beforeLimit)])
  }

  /** Removes words from OUT. */
  take(count: number): Words {
    const words = this.peek(count)
    this.discard(count)
    return words
  }

  discard(count: number): void {
    this.out = this.advanced(this.out, count)
    this.fet.setWord(FET.out.word, BigInt(this.out))
  }

  /** IN = OUT = FIRST. */
  reset(): void {
    this.in = this.out = this.first
    this.fet.setWord(FET.in.word, BigInt(this.first))
    this.fet.setWord(FET.out.word, BigInt(this.first))
  }

  private advanced(pointer: number, count: number): number {
    const next = pointer + count
    return next >= this.limit ? next - this.limit + this.first : next
  }
}

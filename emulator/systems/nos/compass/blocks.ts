import type { Word } from '../cpu/word'
import { LimitExceeded, LIMITS } from './limits'
import { absolute, add, relativeTo, type Base, type Value } from './value'

export const WORD_BITS = 60

interface Relocation {
  lowBit: number
  width: number
  base: Base
  negative: boolean
}

/** One generated word. Pass one makes it, and pass two fills in its addresses. */
export interface Cell {
  bits: Word
  relocations?: Relocation[]
}

/** A run of storage with counters of its own, such as USE selects. */
export class Block {
  /** Its place, once the blocks before it have their lengths. A loader places the others. */
  origin?: Value
  /** The origin counter. */
  counter = 0
  /** The position counter: how many bits of the current word are still free. */
  position = WORD_BITS
  length = 0
  /** The word being filled. */
  cell?: Cell
  readonly words = new Map<number, Cell>()

  constructor(
    readonly kind: 'absolute' | 'local' | 'common',
    readonly name: string,
  ) {
    if (kind === 'absolute') this.origin = absolute(0)
  }

  get isBlankCommon(): boolean {
    return this.kind === 'common' && this.name === ''
  }

  /** To the top of the word at `address`. */
  moveTo(address: number): void {
    checkProgramLength(address)
    this.counter = address
    this.position = WORD_BITS
    this.cell = undefined
    this.length = Math.max(this.length, address)
  }

  append(words: readonly Word[]): number {
    const start = this.counter
    words.forEach((bits, index) => this.words.set(start + index, { bits }))
    this.moveTo(start + words.length)
    return start
  }
}

/** The blocks of a relocatable program, or of one overlay or segment of an absolute one. */
export class BlockGroup {
  readonly absolute = new Block('absolute', 'ABSOLUTE*')
  readonly program = new Block('local', 'PROGRAM*')
  readonly defaultSymbols = new Block('local', 'SYMBOLS*')
  readonly literals = new Block('local', 'LITERALS*')
  private readonly named = new Map<string, Block>()
  private readonly literalAddresses = new Map<string, number>()

  /** In the order in which they are laid out. */
  get blocks(): Block[] {
    const all = [
      this.absolute,
      this.program,
      this.defaultSymbols,
      this.literals,
      ...this.named.values(),
    ]
    return [
      ...all.filter((block) => !block.isBlankCommon),
      ...all.filter((block) => block.isBlankCommon),
    ]
  }

  block(kind: 'local' | 'common', name: string): Block {
    const block = this.named.get(`${kind} ${name}`) ?? new Block(kind, name)
    this.named.set(`${kind} ${name}`, block)
    return block
  }

  /** The address of these words in the literal pool, which holds each literal once. */
  literal(words: readonly Word[]): Value {
    const key = words.join()
    const address = this.literalAddresses.get(key) ?? this.literals.append(words)
    this.literalAddresses.set(key, address)
    return relativeTo(this.literals, address)
  }

  /** Gives the blocks their places, one after another. Returns the address after the last. */
  layOut(isAbsolute: boolean): Value {
    const first = isAbsolute ? this.absolute : this.program
    let end = relativeTo(first, Math.max(first.length, first.counter))
    for (const block of this.blocks) {
      if (block === first || block === this.absolute) continue
      if (block.kind === 'common' && !isAbsolute) continue
      block.origin = end
      end = add(end, absolute(block.length))
    }
    checkProgramLength(Number(end.offset))
    return end
  }
}

function checkProgramLength(length: number): void {
  if (length <= LIMITS.programLength) return
  throw new LimitExceeded(`THE PROGRAM IS LONGER THAN ${LIMITS.programLength.toString(8)}B WORDS`)
}

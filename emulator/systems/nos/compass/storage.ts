import { bits, type Word } from '../cpu/word'
import { BlockGroup, WORD_BITS, type Block, type Cell } from './blocks'
import type { Budget } from './limits'
import { StatementError } from './problems'
import { Setting } from './setting'
import { absolute, add, relativeTo, subtract, type Value } from './value'

export const PARCEL_BITS = 15
const NO_OPERATION = 0o46000n

/** The part of a word that one field takes. */
export interface Piece {
  cell: Cell
  lowBit: number
  width: number
  /** What the location counter said, for the listing. */
  location: Value
}

/** The counters, and the words that have been generated under them. */
export class Storage {
  group = new BlockGroup()
  isAbsolute = false
  /** A jump leaves the rest of its word to be padded, unless a `-` label comes next. */
  forcePending = false
  private current = new Setting<Block>(this.group.program)
  /** The location counter less the origin counter, after LOC. */
  private displacement = absolute(0)

  constructor(readonly budget: Budget) {}

  get block(): Block {
    return this.current.current
  }

  /** The block in which a unit starts, and to which a blank USE returns. */
  get nominalBlock(): Block {
    return this.isAbsolute ? this.group.absolute : this.group.program
  }

  get origin(): Value {
    return relativeTo(this.block, this.block.counter)
  }

  get location(): Value {
    return add(this.origin, this.displacement)
  }

  makeAbsolute(): void {
    this.isAbsolute = true
    this.current = new Setting(this.group.absolute)
  }

  /** Undefined returns to the block before. */
  use(block: Block | undefined): void {
    this.settleForce()
    this.displacement = absolute(0)
    if (block) this.current.set(block)
    else this.current.restore()
  }

  setOrigin(block: Block, address: number): void {
    this.forceUpper()
    this.use(block)
    this.forceUpper()
    block.moveTo(address)
  }

  setLocation(location: Value): void {
    this.forceUpper()
    this.displacement = subtract(location, this.origin)
  }

  setPosition(position: number): void {
    this.settleForce()
    this.refuseBlankCommon()
    if (position === 0) this.block.moveTo(this.block.counter + 1)
    else this.block.position = position
  }

  settleForce(): void {
    if (this.forcePending) this.forceUpper()
  }

  /** Fills the rest of a started word: zeros to the end of the parcel, then no-operations. */
  forceUpper(): void {
    this.alignToParcel()
    while (this.block.position < WORD_BITS) this.put(PARCEL_BITS, NO_OPERATION)
  }

  alignToParcel(): void {
    const spare = this.block.position % PARCEL_BITS
    this.forcePending = false
    if (spare > 0) this.put(spare, 0n)
  }

  /** An instruction starts on a parcel, and is never split between words. */
  alignForInstruction(width: number): void {
    this.settleForce()
    this.alignToParcel()
    if (this.block.position < width) this.forceUpper()
  }

  /** The next `width` bits, which may run on into the next word. */
  put(width: number, value: bigint): Piece[] {
    const { block } = this
    const pieces: Piece[] = []
    for (let left = width; left > 0;) {
      const taken = Math.min(left, block.position)
      const lowBit = block.position - taken
      const cell = block.cell ?? this.startWord()
      left -= taken
      cell.bits = bits(block.position - 1, lowBit).replace(cell.bits, value >> BigInt(left))
      pieces.push({ cell, lowBit, width: taken, location: this.location })
      block.position = lowBit
      if (lowBit === 0) block.moveTo(block.counter + 1)
    }
    return pieces
  }

  reserve(count: number): void {
    this.block.moveTo(this.block.counter + count)
  }

  reserveZeros(count: number): void {
    const start = this.block.counter
    this.reserve(count)
    // Blank common is never loaded, so there the zeros are whatever the loader presets.
    if (this.block.isBlankCommon) return
    this.budget.spend('words', count)
    const zero = { bits: 0n }
    for (let address = start; address < start + count; address++)
      this.block.words.set(address, zero)
  }

  literal(words: readonly Word[]): Value {
    this.budget.spend('words', words.length)
    return this.group.literal(words)
  }

  /** Lays out the blocks so far and starts a new group after them. Returns where that is. */
  closeGroup(): Value {
    this.budget.spend('units', 1)
    for (const block of this.group.blocks) {
      this.use(block)
      this.forceUpper()
    }
    const end = this.group.layOut(this.isAbsolute)
    this.group = new BlockGroup()
    this.current = new Setting(this.nominalBlock)
    this.block.counter = Number(end.offset)
    return end
  }

  private refuseBlankCommon(): void {
    if (!this.block.isBlankCommon) return
    throw new StatementError('R', 'BLANK COMMON CANNOT HOLD CODE OR DATA')
  }

  private startWord(): Cell {
    const { block } = this
    this.refuseBlankCommon()
    this.budget.spend('words', 1)
    block.cell = { bits: 0n }
    block.words.set(block.counter, block.cell)
    return block.cell
  }
}

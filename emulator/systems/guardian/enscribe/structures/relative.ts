import { Block, blockingFactor, LAST_BLOCK, NOT_FREE } from '../blocks/block'
import type { Partitions } from '../partitions'
import { AddressSpace } from './addressSpace'
import type { Cursor, Key, Structure } from './key'

const NO_RECORD = new Uint8Array()

/** A relative file: every block has all its slots, and an empty slot has no length. */
export class Relative implements Structure {
  private readonly space: AddressSpace
  private readonly blockLength: number
  private readonly factor: number

  constructor(private readonly partitions: Partitions) {
    const { blockLength, recordLength } = partitions.primary.label
    this.space = new AddressSpace(partitions, blockLength)
    this.blockLength = blockLength
    this.factor = blockingFactor(blockLength, recordLength)
  }

  /** The number after the last record. */
  get endNumber(): number {
    return this.search(this.slotCount - 1, -1, true) + 1
  }

  get lowestEmptySlot(): number {
    const { primary } = this.partitions
    return (primary.fullBelowSlot = this.search(primary.fullBelowSlot, 1, false))
  }

  private get slotCount(): number {
    return Math.ceil(this.space.end / this.blockLength) * this.factor
  }

  find(key: Key, at: Cursor): boolean {
    return this.point(key.number, at) && at.end > at.start
  }

  next(key: Key, inclusive: boolean, at: Cursor): boolean {
    return this.point(this.search(key.number + Number(!inclusive), 1, true), at)
  }

  previous(key: Key, inclusive: boolean, at: Cursor): boolean {
    const from = Math.min(key.number - Number(!inclusive), this.slotCount - 1)
    return this.point(this.search(from, -1, true), at)
  }

  insert(key: Key, record: Uint8Array): boolean {
    const { number } = key
    if (number >= this.slotCount) this.extendTo(this.addressOf(number))
    else if (this.blockOf(number).lengthOf(number % this.factor) > 0) return false
    this.replace(key, record)
    return true
  }

  replace({ number }: Key, record: Uint8Array): void {
    const slot = number % this.factor
    const address = this.addressOf(number)
    const block = this.blockOf(number)
    if (!block.hasRoom(0, record.length - block.lengthOf(slot))) throw this.damage(address)
    this.space.change(address).replace(slot, record)
    let filled = 0
    while (filled < this.factor && block.lengthOf(filled) > 0) filled++
    block.freeLink = filled === this.factor ? NOT_FREE : LAST_BLOCK
  }

  remove(key: Key): void {
    const { primary } = this.partitions
    this.replace(key, NO_RECORD)
    primary.fullBelowSlot = Math.min(primary.fullBelowSlot, key.number)
  }

  private addressOf(number: number): number {
    return Math.floor(number / this.factor) * this.blockLength
  }

  private blockOf(number: number): Block {
    const block = this.space.fetch(this.addressOf(number))
    if (block.count !== this.factor || block.level !== 0) throw this.damage(this.addressOf(number))
    return block
  }

  private damage(address: number): Error {
    return this.partitions.primary.blocks.damage(address)
  }

  private point(number: number, at: Cursor): boolean {
    if (number < 0 || number >= this.slotCount) return false
    at.pointNumbered(this.blockOf(number), number % this.factor, number)
    return true
  }

  /** The nearest slot that is filled, or empty; a number outside the file if there is none. */
  private search(from: number, step: 1 | -1, isFilled: boolean): number {
    const { slotCount, factor } = this
    let number = from
    for (; number >= 0 && number < slotCount; number += step) {
      if (this.blockOf(number).lengthOf(number % factor) > 0 === isFilled) break
      // A long gap must not overrun the cache. No block is held here.
      this.partitions.primary.cache.trim()
    }
    return number
  }

  private extendTo(address: number): void {
    const { space, blockLength } = this
    space.checkRoom(address + blockLength)
    const empty = new Block(blockLength)
    empty.format(0, this.factor)
    empty.freeLink = LAST_BLOCK
    for (const { partition, length } of space.stretches(space.end, address)) {
      partition.blocks.appendCopies(empty.bytes, length / blockLength)
    }
    space.append().bytes.set(empty.bytes)
  }
}

import { ADDRESS_BYTES, LAST_BLOCK, type Block } from '../blocks/block'
import type { Partition } from '../partition'
import { compareWithKey, type Cursor, type Key } from './key'

export const ROOT_ADDRESS = 0

/**
 * The way down a key-sequenced partition's B-tree, and the searches that take it. The root is at
 * address 0 and is always an index block. An index record is a child's lowest key, then its address.
 */
export class TreePath {
  /** From the root down to the data block of the last `descend`, and the slot taken in each. */
  readonly blocks: Block[] = []
  readonly slots: number[] = []
  /** Where that data block is in `blocks`. */
  depth = 0
  readonly keyOffset: number
  readonly keyLength: number

  constructor(readonly partition: Partition) {
    this.keyOffset = partition.label.keyOffset
    this.keyLength = partition.label.keyLength
  }

  /** Before the first record there are no blocks at all. */
  get hasRoot(): boolean {
    return this.partition.blocks.end > 0
  }

  root(): Block {
    const { blocks, label } = this.partition
    const root = blocks.fetch(ROOT_ADDRESS, label.indexBlockLength)
    if (root.level === 0 || root.count === 0) throw blocks.damage(ROOT_ADDRESS)
    return root
  }

  /** A block that should be at a level. */
  fetch(address: number, level: number): Block {
    const { blocks, label } = this.partition
    const block = blocks.fetch(address, level === 0 ? label.blockLength : label.indexBlockLength)
    if (block.level !== level || (level > 0 && block.count === 0)) throw blocks.damage(address)
    return block
  }

  /** The key of a data record or an index record. */
  keyOf(record: Uint8Array, level: number): Uint8Array {
    if (level > 0) return record.subarray(0, record.length - ADDRESS_BYTES)
    return record.subarray(this.keyOffset, this.keyOffset + this.keyLength)
  }

  /** Goes to the first slot whose key is not below this one. True if it is the same. */
  descend(key: Key): boolean {
    const length = Math.min(key.length, this.keyLength)
    let block = this.root()
    let depth = 0
    for (let level = block.level; level > 0; level--) {
      const slot = childFor(block, key.bytes, length)
      this.blocks[depth] = block
      this.slots[depth++] = slot
      block = this.fetch(block.child(slot), level - 1)
    }
    let low = 0
    let isExact = false
    for (let high = block.count; low < high;) {
      const middle = (low + high) >> 1
      const order = this.compareAt(block, middle, key)
      if (order < 0) low = middle + 1
      else high = middle
      if (order === 0) isExact = true
    }
    this.blocks[depth] = block
    this.slots[depth] = low
    this.depth = depth
    return isExact
  }

  /** The block before the one at a depth of the path, on the same level. */
  leftOf(depth: number): Block | undefined {
    let fork = depth - 1
    while (fork >= 0 && this.slots[fork] === 0) fork--
    if (fork < 0) return undefined
    const parent = this.blocks[fork]
    let block = this.fetch(parent.child(this.slots[fork] - 1), parent.level - 1)
    for (let below = fork + 1; below < depth; below++) {
      block = this.fetch(block.child(block.count - 1), block.level - 1)
    }
    return block
  }

  find(key: Key, at: Cursor): boolean {
    const block = this.blockHolding(key, at)
    if (block) return this.point(at, block, at.slot)
    if (!this.hasRoot || !this.descend(key)) return false
    return this.point(at, this.blocks[this.depth], this.slots[this.depth])
  }

  next(key: Key, inclusive: boolean, at: Cursor): boolean {
    let block = this.blockHolding(key, at)
    let slot = inclusive ? at.slot : at.slot + 1
    if (!block) {
      if (!this.hasRoot) return false
      const skips = this.descend(key) && !inclusive
      block = this.blocks[this.depth]
      slot = this.slots[this.depth] + Number(skips)
    }
    if (slot >= block.count) {
      if (block.next === LAST_BLOCK) return false
      block = this.partition.blocks.fetchAfter(block, block.next, block.bytes.length)
      if (block.level !== 0 || block.count === 0) throw this.partition.blocks.damage(block.address)
      slot = 0
    }
    // In a damaged file, keys out of order could lead a reader round in a circle.
    if (this.compareAt(block, slot, key) < Number(!inclusive)) {
      throw this.partition.blocks.damage(block.address)
    }
    return this.point(at, block, slot)
  }

  previous(key: Key, inclusive: boolean, at: Cursor): boolean {
    if (!this.hasRoot) return false
    const stays = this.descend(key) && inclusive
    const slot = this.slots[this.depth] - Number(!stays)
    if (slot >= 0) return this.point(at, this.blocks[this.depth], slot)
    const block = this.leftOf(this.depth)
    if (!block) return false
    if (block.count === 0 || this.compareAt(block, block.count - 1, key) >= 0) {
      throw this.partition.blocks.damage(block.address)
    }
    return this.point(at, block, block.count - 1)
  }

  /** The cursor's block, if its slot there still has this key. That saves a descent. */
  private blockHolding(key: Key, { block, slot }: Cursor): Block | undefined {
    if (block?.owner !== this.partition.blocks) return undefined
    const holds = block.level === 0 && slot < block.count && this.compareAt(block, slot, key) === 0
    return holds ? block : undefined
  }

  private compareAt(block: Block, slot: number, key: Key): number {
    const start = block.startOf(slot) + this.keyOffset
    const length = Math.min(this.keyLength, block.startOf(slot + 1) - start)
    const keyLength = Math.min(this.keyLength, key.length)
    return compareWithKey(block.bytes, start, length, key.bytes, keyLength)
  }

  private point(at: Cursor, block: Block, slot: number): true {
    at.pointKeyed(block, slot, this.keyOffset, this.keyLength)
    return true
  }
}

/** The last index record whose key is not above this one. The first stands for all lower keys. */
function childFor(block: Block, key: Uint8Array, keyLength: number): number {
  let low = 1
  for (let high = block.count; low < high;) {
    const middle = (low + high) >> 1
    const start = block.startOf(middle)
    const length = block.startOf(middle + 1) - start - ADDRESS_BYTES
    if (compareWithKey(block.bytes, start, length, key, keyLength) <= 0) low = middle + 1
    else high = middle
  }
  return low - 1
}

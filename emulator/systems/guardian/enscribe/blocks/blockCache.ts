import { Block } from './block'

/** Shared by every open file of a machine. */
const CACHE_BYTES = 96 * 1024 * 1024
/** What a cached block costs the host beyond its own bytes. */
const BLOCK_OVERHEAD_BYTES = 400
const MAX_SPARE_BUFFERS = 64

export interface BlockOwner {
  /** Writes the block out if it has changed, and forgets it. */
  evict(block: Block): void
}

/** Keeps the blocks in memory within a budget, dropping those that have not been used lately. */
export class BlockCache {
  private readonly ring: Block[] = []
  private readonly spares = new Map<number, Uint8Array[]>()
  private hand = 0
  private usedBytes = 0

  constructor(private readonly budget: number = CACHE_BYTES) {}

  /** A block whose bytes are anything. */
  admit(owner: BlockOwner, address: number, length: number): Block {
    const block = new Block(this.spares.get(length)?.pop() ?? new Uint8Array(length), address)
    block.owner = owner
    this.ring.push(block)
    this.usedBytes += length + BLOCK_OVERHEAD_BYTES
    return block
  }

  /**
   * Called only between operations. So no block goes while an operation holds it, and a host disk
   * that is full stops an operation before it has changed anything.
   */
  trim(): void {
    while (this.usedBytes > this.budget) {
      if (this.hand >= this.ring.length) this.hand = 0
      const block = this.ring[this.hand]
      if (block.wasUsed && block.owner) block.wasUsed = false
      else this.drop(block)
      this.hand++
    }
  }

  private drop(block: Block): void {
    const { ring } = this
    const { length } = block.bytes
    block.owner?.evict(block)
    ring[this.hand] = ring[ring.length - 1]
    ring.pop()
    this.usedBytes -= length + BLOCK_OVERHEAD_BYTES
    const spares = this.spares.get(length) ?? []
    if (spares.length < MAX_SPARE_BUFFERS) spares.push(block.bytes)
    this.spares.set(length, spares)
  }
}

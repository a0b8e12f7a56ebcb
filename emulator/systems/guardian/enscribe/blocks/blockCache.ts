import { Block } from './block'

/** Shared by every open file of a machine. */
const CACHE_BYTES = 96 * 1024 * 1024
/** What a cached block costs the host beyond its own bytes. */
const BLOCK_OVERHEAD_BYTES = 400
const MAX_SPARE_BLOCKS = 64
/** A scan of a file smaller than this share of the cache leaves its blocks there. */
const SMALL_FILE_SHARE = 1 / 8

export interface BlockOwner {
  /** Writes the block out if it has changed, and forgets it. */
  evict(block: Block): void
}

/** Keeps the blocks in memory within a budget, dropping those that have not been used lately. */
export class BlockCache {
  private readonly ring: Block[] = []
  private readonly spares = new Map<number, Block[]>()
  private hand = 0
  private usedBytes = 0
  private passed: Block | undefined = undefined

  constructor(private readonly budget: number = CACHE_BYTES) {}

  /** A block whose bytes are anything, and that is nobody's yet. */
  admit(address: number, length: number): Block {
    const block = this.spares.get(length)?.pop() ?? new Block(length)
    block.address = address
    block.place = this.ring.push(block) - 1
    this.usedBytes += length + BLOCK_OVERHEAD_BYTES
    return block
  }

  /** A scan has finished with a block that it brought in. A long scan must not fill the cache. */
  pass(block: Block, fileBytes: number): void {
    if (fileBytes > this.budget * SMALL_FILE_SHARE) this.passed = block
  }

  /**
   * Called only between operations. So no block goes while an operation holds it, and a host disk
   * that is full stops an operation before it has changed anything.
   */
  trim(): void {
    if (this.passed) this.drop(this.passed)
    while (this.usedBytes > this.budget) {
      if (this.hand >= this.ring.length) this.hand = 0
      const block = this.ring[this.hand++]
      if (block.wasUsed && block.owner) block.wasUsed = false
      else this.drop(block)
    }
  }

  private drop(block: Block): void {
    const { ring } = this
    const { length } = block.bytes
    this.passed = undefined
    block.owner?.evict(block)
    const last = ring[ring.length - 1]
    ring[(last.place = block.place)] = last
    ring.pop()
    this.usedBytes -= length + BLOCK_OVERHEAD_BYTES
    const spares = this.spares.get(length)
    if (!spares) this.spares.set(length, [block])
    else if (spares.length < MAX_SPARE_BLOCKS) spares.push(block)
  }
}

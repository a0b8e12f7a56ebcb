import { LAST_BLOCK, NOT_FREE, SECTOR_BYTES, type Block } from '../blocks/block'
import type { Partition } from '../partition'

/** A free link is the next free block's sector times this, plus the length of the list. */
const LINK_RADIX = 256

/** Hands out and takes back the blocks of a tree. Each block length has a free list of its own. */
export class TreeSpace {
  constructor(private readonly partition: Partition) {}

  lengthAt(level: number): number {
    const { label } = this.partition
    return level === 0 ? label.blockLength : label.indexBlockLength
  }

  /** Throws error 45 unless so many new blocks can be had. */
  reserve(dataBlocks: number, indexBlocks: number): void {
    const { partition } = this
    const [data, index] = [this.lengthAt(0), this.lengthAt(1)]
    const toAppend = (blocks: number, length: number): number =>
      Math.max(0, blocks - this.freeCount(length)) * length
    const bytes =
      data === index
        ? toAppend(dataBlocks + indexBlocks, data)
        : toAppend(dataBlocks, data) + toAppend(indexBlocks, index)
    if (bytes > 0) partition.checkRoom(partition.blocks.end + bytes)
  }

  /** An empty block, the last of its level. */
  allocate(level: number): Block {
    const { blocks, freeLists } = this.partition
    const length = this.lengthAt(level)
    const reused = this.head(length)
    freeLists.delete(length)
    if (reused && reused.freeLink !== LAST_BLOCK) {
      freeLists.set(length, Math.floor(reused.freeLink / LINK_RADIX) * SECTOR_BYTES)
    }
    return this.reset(reused ?? blocks.append(length), level)
  }

  /** Empties a block that stays in use. */
  reset(block: Block, level: number, next: number = LAST_BLOCK): Block {
    block.format(level)
    block.next = next
    block.freeLink = NOT_FREE
    return this.partition.blocks.change(block)
  }

  release(block: Block): void {
    const { length } = block.bytes
    const head = this.head(length)
    const count = Math.min(this.freeCount(length) + 1, LINK_RADIX - 1)
    this.reset(block, 0)
    block.freeLink = head ? (head.address / SECTOR_BYTES) * LINK_RADIX + count : LAST_BLOCK
    this.partition.freeLists.set(length, block.address)
  }

  private freeCount(length: number): number {
    const link = this.head(length)?.freeLink
    if (link === undefined) return 0
    return link === LAST_BLOCK ? 1 : link % LINK_RADIX
  }

  /** A kill can leave the label's hint out of date, so the block itself must say that it is free. */
  private head(length: number): Block | undefined {
    const { blocks, freeLists } = this.partition
    const address = freeLists.get(length)
    if (address === undefined || address + length > blocks.end) return undefined
    const block = blocks.fetch(address, length)
    return block.freeLink !== NOT_FREE && block.count === 0 ? block : undefined
  }
}

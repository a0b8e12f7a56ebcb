import { Errors, FileError } from '../../fileSystem/errors'
import type { Partition } from '../partition'
import { SECTOR_BYTES, type Block } from './block'
import type { BlockCache, BlockOwner } from './blockCache'

/** One partition of a structured file as blocks, through the cache. */
export class BlockFile implements BlockOwner {
  /** The address after the last block, written out or not. */
  end = 0
  private readonly cached = new Map<number, Block>()
  private readonly changed = new Set<Block>()

  constructor(
    private readonly partition: Partition,
    private readonly cache: BlockCache,
  ) {}

  fetch(address: number, length: number): Block {
    const block = this.cached.get(address / SECTOR_BYTES) ?? this.read(address, length)
    if (block.bytes.length !== length) throw this.damage(address)
    block.wasUsed = true
    return block
  }

  /** A new block at the end, for the caller to format. */
  append(length: number): Block {
    const block = this.cache.admit(this, this.end, length)
    this.cached.set(block.address / SECTOR_BYTES, block)
    this.end += length
    return this.change(block)
  }

  /** Adds copies of a block straight to the host file, so that a long run takes no cache. */
  appendCopies(image: Uint8Array, copies: number): void {
    this.partition.noteChange()
    for (let copy = 0; copy < copies; copy++) {
      this.partition.store.write(this.end, image)
      this.end += image.length
    }
  }

  /** Marks a block as one to write out. */
  change(block: Block): Block {
    this.changed.add(block)
    this.partition.noteChange()
    return block
  }

  flush(): void {
    const inOrder = [...this.changed].sort((one, other) => one.address - other.address)
    for (const block of inOrder) this.writeOut(block)
  }

  /** Drops every block unwritten, because the host file has been changed underneath. */
  forget(): void {
    for (const block of this.cached.values()) block.owner = undefined
    this.cached.clear()
    this.changed.clear()
    this.end = this.partition.isStructured ? this.partition.store.size : 0
  }

  evict(block: Block): void {
    if (this.changed.has(block)) this.writeOut(block)
    this.cached.delete(block.address / SECTOR_BYTES)
    block.owner = undefined
  }

  damage(address: number): FileError {
    const cause = `the block at address ${address} is damaged`
    return new FileError(Errors.badFile, this.partition.name, cause)
  }

  private read(address: number, length: number): Block {
    if (address < 0 || address % SECTOR_BYTES !== 0) throw this.damage(address)
    const block = this.cache.admit(this, address, length)
    // Until it has proved sound it is nobody's, and the cache will simply drop it.
    block.owner = undefined
    if (this.partition.store.read(address, block.bytes) < length || !block.isSound) {
      throw this.damage(address)
    }
    block.owner = this
    this.cached.set(address / SECTOR_BYTES, block)
    return block
  }

  private writeOut(block: Block): void {
    this.partition.store.write(block.address, block.bytes)
    this.changed.delete(block)
  }
}

import { Errors, FileError, inNameOf } from '../../fileSystem/errors'
import type { Partition } from '../partition'
import type { Block } from './block'
import type { BlockCache, BlockOwner } from './blockCache'
import { BlockTable } from './blockTable'

/** One partition of a structured file as blocks, through the cache. */
export class BlockFile implements BlockOwner {
  /** The address after the last block, written out or not. */
  end = 0
  private readonly cached: BlockTable
  private readonly changed = new Set<Block>()
  /** The last block that a scan had to read from the host. */
  private scanned: Block | undefined = undefined

  constructor(
    private readonly partition: Partition,
    private readonly cache: BlockCache,
  ) {
    this.cached = new BlockTable([partition.label.blockLength, partition.label.indexBlockLength])
  }

  fetch(address: number, length: number): Block {
    const block = this.cached.get(address) ?? this.read(address, length)
    if (block.bytes.length !== length || block.address !== address) throw this.damage(address)
    block.wasUsed = true
    return block
  }

  /** Like `fetch`, for a scan that has finished with the block before. */
  fetchAfter(finished: Block, address: number, length: number): Block {
    if (finished === this.scanned) this.cache.pass(finished, this.end)
    const isCached = this.cached.get(address) !== undefined
    const block = this.fetch(address, length)
    this.scanned = isCached ? undefined : block
    return block
  }

  /** A new block at the end, for the caller to format. */
  append(length: number): Block {
    const block = this.cache.admit(this.end, length)
    this.keep(block)
    this.end += length
    return this.change(block)
  }

  /** Adds copies of a block straight to the host file, so that a long run takes no cache. */
  appendCopies(image: Uint8Array, copies: number): void {
    this.partition.noteChange()
    for (let copy = 0; copy < copies; copy++) {
      this.write(this.end, image)
      this.end += image.length
    }
  }

  /** Marks a block as one to write out. */
  change(block: Block): Block {
    block.version++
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
    for (const block of this.cached.all) block.disown()
    this.cached.clear()
    this.changed.clear()
    this.end = this.partition.isStructured ? this.partition.store.size : 0
  }

  evict(block: Block): void {
    if (this.changed.has(block)) this.writeOut(block)
    this.cached.set(block.address, undefined)
    block.disown()
  }

  damage(address: number): FileError {
    const cause = `the block at address ${address} is damaged`
    return new FileError(Errors.badFile, this.partition.name, cause)
  }

  private read(address: number, length: number): Block {
    if (!this.cached.isAligned(address)) throw this.damage(address)
    const block = this.cache.admit(address, length)
    if (this.partition.store.read(address, block.bytes) < length || !block.isSound) {
      throw this.damage(address)
    }
    this.keep(block)
    return block
  }

  private keep(block: Block): void {
    block.owner = this
    block.wasUsed = true
    this.cached.set(block.address, block)
  }

  private writeOut(block: Block): void {
    this.write(block.address, block.bytes)
    this.changed.delete(block)
  }

  /** The cache may ask for this in the middle of an operation on some other file. */
  private write(address: number, bytes: Uint8Array): void {
    const { name, store } = this.partition
    inNameOf(name, () => store.write(address, bytes))
  }
}

import { CONTROL } from '../dataManagement/blocks'
import { DataError } from '../dataManagement/dataError'
import type { BlockFile } from './blockFile'
import { emptyIndexBytes, IndexBlock, type IndexGeometry } from './indexBlock'

const VERSION = 1
/** In the information block, which is block 0. Block numbers are four bytes, and count from 1. */
const OFFSETS = { version: 4, isUpdated: 5, lastDataBlock: 6, lastIndexBlock: 10, firstTop: 14 }
/** For primary blocks, and as much again for directories: the whole index of a million short keys. */
const CACHE = { blocks: 50_000, bytes: 12 * 2 ** 20 }
/** Few enough that writing them makes no pause. */
const MAX_UNWRITTEN = 512

export function damagedIndex(): DataError {
  return new DataError(
    'BAD BLOCK LENGTH OR HEADER',
    'THE INDEX IS DAMAGED, OR FROM A NEWER RELEASE',
  )
}

/** The blocks of an index, with those used lately kept in memory. */
export class IndexFile {
  /** Whether the file has been changed under update. */
  isUpdated = false
  /** The first block of the directory to the directory, or 0. */
  firstTop = 0
  lastBlock = 0
  private readonly cache = new Map<number, IndexBlock>()
  private readonly directories = new Map<number, IndexBlock>()
  private readonly changed = new Set<IndexBlock>()

  constructor(
    private readonly file: BlockFile,
    private readonly data: BlockFile,
    readonly geometry: IndexGeometry,
  ) {
    if (file.count === 0 && data.count === 0) return
    const information = this.bytesOf(0)
    this.isUpdated = information[OFFSETS.isUpdated] !== 0
    this.firstTop = information.readUInt32BE(OFFSETS.firstTop)
    this.lastBlock = information.readUInt32BE(OFFSETS.lastIndexBlock)
    const isSound =
      information[OFFSETS.version] === VERSION &&
      information.readUInt32BE(OFFSETS.lastDataBlock) === data.count &&
      this.lastBlock === file.count - 1
    if (!isSound) throw damagedIndex()
  }

  read(number: number): IndexBlock {
    const cached = this.directories.get(number) ?? this.cache.get(number)
    if (cached) return cached
    const block = new IndexBlock(number, this.bytesOf(number), this.geometry.keySize)
    if (number === 0 || block.count < 1 || block.count > this.geometry.capacity) {
      throw damagedIndex()
    }
    this.cache.set(number, block)
    return block
  }

  /** As `read`, but the block stays in memory longer. */
  readDirectory(number: number): IndexBlock {
    const block = this.read(number)
    if (this.cache.delete(number)) this.directories.set(number, block)
    return block
  }

  /** Returns the block, which will be written. */
  change(block: IndexBlock): IndexBlock {
    this.changed.add(block)
    return block
  }

  /** A new block, chained after `previous`. */
  add(previous?: IndexBlock): IndexBlock {
    const { blockSize, keySize } = this.geometry
    const block = new IndexBlock(++this.lastBlock, emptyIndexBytes(blockSize), keySize)
    this.cache.set(block.number, block)
    if (previous) {
      block.previous = previous.number
      block.next = previous.next
      if (block.next !== 0) this.change(this.read(block.next)).previous = block.number
      this.change(previous).next = block.number
    }
    return this.change(block)
  }

  unchain({ previous, next }: IndexBlock): void {
    if (previous !== 0) this.change(this.read(previous)).next = next
    if (next !== 0) this.change(this.read(next)).previous = previous
  }

  /** Call it between operations, when no block is in hand. */
  trimCache(): void {
    const limit = Math.min(CACHE.blocks, CACHE.bytes / this.geometry.blockSize)
    const overfull = [this.cache, this.directories].filter(({ size }) => size > limit)
    if (overfull.length > 0 || this.changed.size > MAX_UNWRITTEN) this.writeChanged()
    for (const cache of overfull) cache.clear()
  }

  flush(): void {
    const information = emptyIndexBytes(this.geometry.blockSize)
    information[OFFSETS.version] = VERSION
    information[OFFSETS.isUpdated] = Number(this.isUpdated)
    information.writeUInt32BE(this.data.count, OFFSETS.lastDataBlock)
    information.writeUInt32BE(this.lastBlock, OFFSETS.lastIndexBlock)
    information.writeUInt32BE(this.firstTop, OFFSETS.firstTop)
    this.file.write(0, information)
    this.writeChanged()
    this.file.flush()
  }

  private writeChanged(): void {
    const blocks = [...this.changed].sort((one, other) => one.number - other.number)
    for (const { number, bytes } of blocks) this.file.write(number, bytes)
    this.changed.clear()
  }

  private bytesOf(number: number): Buffer {
    const bytes = this.file.read(number)
    if (bytes.length < this.geometry.blockSize || bytes[0] !== CONTROL.index) throw damagedIndex()
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  }
}

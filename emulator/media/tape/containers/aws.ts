// AWS: blocks in chunks, each with a six-byte header. HET is the same with compressed blocks.
import { expandBzip2, expandZlib, MAX_EXPANDED_BYTES, zlib } from './compression'
import {
  cutShort,
  damage,
  END,
  type Frame,
  leftOver,
  mark,
  MAX_BLOCK_BYTES,
  type Reading,
  type WritableContainer,
} from './container'
import type { ImageFile } from './imageFile'

const HEADER_BYTES = 6
const PREVIOUS_LENGTH_AT = 2
const FLAGS_AT = 4
const MAX_CHUNK_BYTES = 0xffff

const STARTS_BLOCK = 0x80
const TAPE_MARK = 0x40
const ENDS_BLOCK = 0x20
const BZIP2 = 0x02
const ZLIB = 0x01
/** In the second byte of flags, which is the high byte of their word. */
const BUS_TECH_ZLIB = 0x8000
const METHODS = BZIP2 | ZLIB | BUS_TECH_ZLIB
const WHOLE_BLOCK = STARTS_BLOCK | ENDS_BLOCK
const BLOCK_FLAGS = WHOLE_BLOCK | METHODS

export class AwsContainer implements WritableContainer {
  private lastChunkLength = 0
  private readonly header = Buffer.alloc(HEADER_BYTES)

  constructor(
    readonly file: ImageFile,
    public name: 'aws' | 'het' = 'aws',
  ) {}

  read(offset: number): Reading {
    const { file } = this
    if (offset >= file.size) return END
    let length = 0
    for (let chunk = offset; ;) {
      if (chunk + HEADER_BYTES > file.size) {
        return chunk === offset
          ? leftOver(file, offset)
          : damage(offset, 'a block has no last chunk')
      }
      const chunkLength = file.uint16(chunk)
      const flags = file.uint16(chunk + FLAGS_AT)
      const isFirst = chunk === offset
      const next = chunk + HEADER_BYTES + chunkLength
      if (isFirst && flags & TAPE_MARK && chunkLength === 0) return mark(offset, next)
      if (flags & ~BLOCK_FLAGS || Boolean(flags & STARTS_BLOCK) !== isFirst) {
        return damage(
          offset,
          isFirst ? 'no block or mark starts here' : 'a block has no last chunk',
        )
      }
      length += chunkLength
      if (next > file.size) return cutShort(file, offset, length)
      if (length > MAX_BLOCK_BYTES) {
        return damage(offset, `a block is longer than the limit of ${MAX_BLOCK_BYTES} bytes`)
      }
      if (flags & ENDS_BLOCK) {
        const block: Frame = { kind: 'block', offset, next, length, flagged: false }
        return flags & METHODS ? this.expand(block, flags) : block
      }
      chunk = next
    }
  }

  data(block: Frame): Uint8Array {
    return block.expanded ?? this.storedData(block)
  }

  countLike({ offset, next, length, expanded }: Frame, most: number): number {
    const { file } = this
    const stride = HEADER_BYTES + length
    if (expanded || next - offset !== stride) return 0
    const possible = Math.min(most, Math.floor((file.size - next) / stride))
    let count = 0
    for (let at = next; count < possible; at += stride, count++) {
      if (file.uint16(at) !== length || file.uint16(at + FLAGS_AT) !== WHOLE_BLOCK) break
    }
    return count
  }

  mayStartBlock(offset: number): boolean {
    if (offset + HEADER_BYTES > this.file.size) return false
    const flags = this.file.uint16(offset + FLAGS_AT)
    return (flags & ~(ENDS_BLOCK | METHODS)) === STARTS_BLOCK && this.file.uint16(offset) > 0
  }

  endAfter(last: Frame | undefined): void {
    this.lastChunkLength = last ? (this.chunksOf(last).at(-1)?.length ?? 0) : 0
    this.file.truncate(last?.next ?? 0)
  }

  /** AWS has nowhere to keep an error flag. */
  append(data: Uint8Array): void {
    const compresses = this.name === 'het' && data.length <= MAX_EXPANDED_BYTES
    const compressed = compresses ? zlib().deflateSync(data) : data
    const stored = compressed.length < data.length ? compressed : data
    let start = 0
    do {
      const end = Math.min(start + MAX_CHUNK_BYTES, stored.length)
      const place = (start === 0 ? STARTS_BLOCK : 0) | (end === stored.length ? ENDS_BLOCK : 0)
      this.appendHeader(end - start, place | (stored === data ? 0 : ZLIB))
      this.file.append(stored.subarray(start, end))
      start = end
    } while (start < stored.length)
  }

  appendMark(): void {
    this.appendHeader(0, TAPE_MARK)
  }

  private appendHeader(length: number, flags: number): void {
    this.header.writeUInt16LE(length)
    this.header.writeUInt16LE(this.lastChunkLength, PREVIOUS_LENGTH_AT)
    this.header.writeUInt16LE(flags, FLAGS_AT)
    this.file.append(this.header)
    this.lastChunkLength = length
  }

  private chunksOf(frame: Frame): { start: number; length: number }[] {
    const chunks = []
    for (let offset = frame.offset; offset < frame.next;) {
      const length = this.file.uint16(offset)
      chunks.push({ start: offset + HEADER_BYTES, length })
      offset += HEADER_BYTES + length
    }
    return chunks
  }

  private storedData(block: Frame): Uint8Array {
    const start = block.offset + HEADER_BYTES
    if (start + block.length === block.next) return this.file.view(start, block.length)
    const joined = Buffer.allocUnsafe(block.length)
    let length = 0
    for (const chunk of this.chunksOf(block)) {
      joined.set(this.file.view(chunk.start, chunk.length), length)
      length += chunk.length
    }
    return joined
  }

  /** Nothing in the header tells a compressed block's length, so even spacing must expand it. */
  private expand(block: Frame, flags: number): Reading {
    const stored = this.storedData(block)
    const method = flags & BZIP2 ? 'bzip2' : 'zlib'
    this.name = 'het'
    try {
      const expanded = method === 'bzip2' ? expandBzip2(stored) : expandZlib(stored)
      return { ...block, length: expanded.length, expanded }
    } catch (error) {
      const fault =
        error instanceof RangeError
          ? `expands past the limit of ${MAX_EXPANDED_BYTES} bytes`
          : 'is corrupt'
      return damage(block.offset, `a block compressed with ${method} ${fault}`)
    }
  }
}

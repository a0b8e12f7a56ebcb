// SIMH: each block between two copies of its length. E11 is the same without the pad after odd blocks.
import { UserError } from '../../errors'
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

const WORD_BYTES = 4
const TAPE_MARK = 0
const END_OF_MEDIUM = 0xffffffff
const HALF_GAP = 0xfffeffff
/** A word's top four bits are its class, and the rest a length. */
const CLASS_SHIFT = 28
const LENGTH_MASK = 2 ** CLASS_SHIFT - 1
const GOOD_DATA = 0x0
const BAD_DATA = 0x8
const PRIVATE_MARKER = 0x7
/** Erase gaps are of this class. */
const RESERVED_MARKER = 0xf
const PAD = new Uint8Array(1)

export class SimhContainer implements WritableContainer {
  private readonly word = Buffer.alloc(WORD_BYTES)

  constructor(
    readonly file: ImageFile,
    public name: 'simh' | 'e11' = 'simh',
  ) {}

  read(from: number): Reading {
    const { file } = this
    for (let offset = from; offset < file.size;) {
      if (offset + WORD_BYTES > file.size) return leftOver(file, offset)
      const word = file.uint32(offset)
      if (word === TAPE_MARK) return mark(offset, offset + WORD_BYTES)
      if (word === END_OF_MEDIUM) break
      const kind = word >>> CLASS_SHIFT
      if (kind === PRIVATE_MARKER || kind === RESERVED_MARKER) {
        offset += word === HALF_GAP ? WORD_BYTES / 2 : WORD_BYTES
        continue
      }
      const block = this.readBlock(offset, word)
      if (block.kind !== 'block' || kind === GOOD_DATA || kind === BAD_DATA) return block
      offset = block.next
    }
    return END
  }

  data(block: Frame): Uint8Array {
    return this.file.view(block.offset + WORD_BYTES, block.length)
  }

  mayStartBlock(offset: number): boolean {
    if (offset + WORD_BYTES > this.file.size) return false
    const word = this.file.uint32(offset)
    const kind = word >>> CLASS_SHIFT
    const length = word & LENGTH_MASK
    return (kind === GOOD_DATA || kind === BAD_DATA) && length > 0 && length <= MAX_BLOCK_BYTES
  }

  endAfter(last: Frame | undefined): void {
    this.file.truncate(last?.next ?? 0)
  }

  append(data: Uint8Array, flagged: boolean): void {
    if (data.length === 0 && !flagged) {
      throw new UserError(`${this.file.path}: a block of no bytes would read as a tape mark`)
    }
    const word = (flagged ? BAD_DATA : GOOD_DATA) * 2 ** CLASS_SHIFT + data.length
    this.appendWord(word)
    this.file.append(data)
    if (data.length % 2 === 1 && this.name === 'simh') this.file.append(PAD)
    this.appendWord(word)
  }

  appendMark(): void {
    this.appendWord(TAPE_MARK)
  }

  private appendWord(value: number): void {
    this.word.writeUInt32LE(value)
    this.file.append(this.word)
  }

  private readBlock(offset: number, word: number): Reading {
    const length = word & LENGTH_MASK
    if (length > MAX_BLOCK_BYTES) {
      return damage(offset, `a block claims ${length} bytes; the limit is ${MAX_BLOCK_BYTES}`)
    }
    let trailer = offset + WORD_BYTES + length
    if (length % 2 === 1 && this.holds(trailer, word)) this.name = 'e11'
    else trailer += length % 2
    if (trailer + WORD_BYTES > this.file.size) return cutShort(this.file, offset, length)
    if (!this.holds(trailer, word)) {
      return damage(offset, `a block starts with the length ${length}, but does not end with it`)
    }
    const flagged = word >>> CLASS_SHIFT === BAD_DATA
    return { kind: 'block', offset, next: trailer + WORD_BYTES, length, flagged }
  }

  private holds(offset: number, word: number): boolean {
    return offset + WORD_BYTES <= this.file.size && this.file.uint32(offset) === word
  }
}

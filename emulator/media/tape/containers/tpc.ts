// TPC: a 16-bit length before each block, which is padded to an even size. Nothing checks it.
import {
  type Container,
  cutShort,
  END,
  type Frame,
  leftOver,
  mark,
  type Reading,
} from './container'
import type { ImageFile } from './imageFile'

const LENGTH_BYTES = 2
const END_OF_MEDIUM = 0xffff

export class TpcContainer implements Container {
  readonly name = 'tpc'

  constructor(readonly file: ImageFile) {}

  read(offset: number): Reading {
    const { file } = this
    const start = offset + LENGTH_BYTES
    if (offset >= file.size) return END
    if (start > file.size) return leftOver(file, offset)
    const length = file.uint16(offset)
    if (length === 0) return mark(offset, start)
    if (length === END_OF_MEDIUM) return END
    if (start + length > file.size) return cutShort(file, offset, length)
    return { kind: 'block', offset, next: start + length + (length % 2), length, flagged: false }
  }

  data(block: Frame): Uint8Array {
    return this.file.view(block.offset + LENGTH_BYTES, block.length)
  }
}

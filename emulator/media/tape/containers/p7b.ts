// P7B: seven-track tape, a byte for each frame. A block's data is its frames' six low bits.
import {
  type Container,
  damage,
  END,
  type Frame,
  mark,
  MAX_BLOCK_BYTES,
  type Reading,
} from './container'
import type { ImageFile } from './imageFile'

const STARTS_BLOCK = 0x80
const DATA_BITS = 0x3f
const MARK_FRAME = 0x0f
/** Some writers keep the check frame that follows a mark. */
const LONGEST_MARK = 2
const SCAN_BYTES = 4096

/** 1 for each frame whose seven tracks have odd parity. */
const PARITY = new Uint8Array(STARTS_BLOCK)
for (let frame = 1; frame < PARITY.length; frame++) PARITY[frame] = PARITY[frame >> 1] ^ (frame & 1)

export class P7bContainer implements Container {
  readonly name = 'p7b'

  constructor(readonly file: ImageFile) {}

  read(offset: number): Reading {
    const { file } = this
    if (offset >= file.size) return END
    const [first] = file.view(offset, 1)
    if (first < STARTS_BLOCK) return damage(offset, 'no block starts here')
    let oddFrames = PARITY[first - STARTS_BLOCK]
    let next = offset + 1
    for (let isWhole = false; !isWhole && next < file.size;) {
      const frames = file.view(next, SCAN_BYTES)
      let count = 0
      while (count < frames.length && frames[count] < STARTS_BLOCK) {
        oddFrames += PARITY[frames[count++]]
      }
      isWhole = count < frames.length
      next += count
      if (next - offset > MAX_BLOCK_BYTES) {
        return damage(offset, `a block is longer than the limit of ${MAX_BLOCK_BYTES} bytes`)
      }
    }
    const length = next - offset
    if (length <= LONGEST_MARK && this.isMark(offset, length)) return mark(offset, next)
    // A block is written in one parity, so a mixture means that a frame was misread.
    return { kind: 'block', offset, next, length, flagged: oddFrames % length !== 0 }
  }

  data(block: Frame): Uint8Array {
    return this.file.view(block.offset, block.length).map((frame) => frame & DATA_BITS)
  }

  private isMark(offset: number, length: number): boolean {
    return this.file.view(offset, length).every((frame) => (frame & ~STARTS_BLOCK) === MARK_FRAME)
  }
}

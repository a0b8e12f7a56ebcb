import {
  END_OF_BLOCK,
  framedLength,
  LENGTH_BYTES,
  withLengthWord,
} from '../fileSystem/variableRecords'

const BLANK = 0x20

export interface BlockFormat {
  recordLength: number
  blockLength: number
  /** `stream`: records lie end to end across blocks. `variable`: each follows a length word. */
  layout: 'stream' | 'fixed' | 'variable'
  /** On a disc nothing marks a block's end, so each is filled out to its whole length. */
  fillsBlocks: boolean
}

/** Gathers records into blocks, and takes blocks apart. One is used in one direction only. */
export class Blocker {
  private held: Buffer = Buffer.alloc(0)

  constructor(readonly format: BlockFormat) {}

  /** Gives the blocks that are now full. */
  add(record: Uint8Array): Buffer[] {
    const { layout, blockLength } = this.format
    const framed = this.framed(record)
    const full =
      layout !== 'stream' && this.held.length + framed.length > blockLength ? this.end(true) : []
    this.held = Buffer.concat([this.held, framed])
    while (layout === 'stream' && this.held.length >= blockLength) {
      full.push(this.held.subarray(0, blockLength))
      this.held = this.held.subarray(blockLength)
    }
    return full
  }

  /** Gives the block that has been begun, if any. `hasMore` is false for the file's last. */
  end(hasMore: boolean): Buffer[] {
    const { layout, recordLength, blockLength, fillsBlocks } = this.format
    const { held } = this
    this.held = Buffer.alloc(0)
    if (held.length === 0) return []
    // Filling out a block that lacks records would make blank ones, so it is avoided where it can be.
    const lacksRecords = layout === 'fixed' && held.length + recordLength <= blockLength
    if (layout === 'stream' || (lacksRecords && !(hasMore && fillsBlocks))) return [held]
    const block = Buffer.alloc(blockLength, layout === 'fixed' ? BLANK : END_OF_BLOCK)
    block.set(held)
    return [
      layout === 'fixed' || fillsBlocks ? block : block.subarray(0, held.length + LENGTH_BYTES),
    ]
  }

  take(block: Uint8Array): void {
    const { layout, recordLength, blockLength } = this.format
    const whole = layout === 'fixed' ? blockLength - (blockLength % recordLength) : block.length
    const kept = layout === 'stream' ? this.held : Buffer.alloc(0)
    this.held = Buffer.concat([kept, block.subarray(0, whole)])
  }

  /** Undefined when another block is needed. With `isLast`, a short remainder is a record too. */
  next(isLast: boolean): Buffer | undefined {
    const { layout, recordLength } = this.format
    const { held } = this
    if (layout === 'variable') {
      const length = held.length < LENGTH_BYTES ? END_OF_BLOCK : held.readUInt16BE()
      if (length === END_OF_BLOCK) return undefined
      this.held = held.subarray(framedLength(length))
      return held.subarray(LENGTH_BYTES, LENGTH_BYTES + length)
    }
    if (held.length === 0 || (layout === 'stream' && held.length < recordLength && !isLast))
      return undefined
    this.held = held.subarray(recordLength)
    return held.subarray(0, recordLength)
  }

  private framed(record: Uint8Array): Buffer {
    const { layout, recordLength } = this.format
    if (layout === 'stream') return Buffer.from(record)
    return layout === 'variable' ? withLengthWord(record) : padded(record, recordLength)
  }
}

export function padded(record: Uint8Array, length: number): Buffer {
  const whole = Buffer.alloc(length, BLANK)
  whole.set(record)
  return whole
}

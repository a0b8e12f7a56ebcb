import { type Field, type Storage, unsignedWord } from '../cpu/storage'
import type { BlockFile } from '../disc/blockFile'
import { Buffers } from './accessMethod'
import { type Format, HEADER_BYTES, markSpace, recordHeader, recordLengthAt } from './blocks'
import { DataError } from './dataError'
import type { FileDefinition } from './fileDefinition'

/** A record's block, and its place in that block, both from 0. */
export interface Place {
  block: number
  slot: number
}

/** A block of a relative file as OPENL preformats it: every record is there, and is all zeros. */
export function preformattedBlock({ blockSize, recordSize, blockingFactor }: Format): Uint8Array {
  const block = new Uint8Array(blockSize)
  const slotBytes = HEADER_BYTES + recordSize
  for (let slot = 0; slot < blockingFactor; slot++) {
    block.set(recordHeader(slot, recordSize), slot * slotBytes)
  }
  markSpace(block, blockingFactor * slotBytes, blockSize)
  return block
}

/** The data of a relative or indexed file: each record has a slot of the greatest size. */
export class SlottedBlocks {
  /** The number of the block in the buffer. */
  inBuffer: number | undefined
  private readonly buffers: Buffers
  private readonly slotBytes: number

  constructor(
    storage: Storage,
    private readonly definition: FileDefinition,
    private readonly format: Format,
    private readonly file: BlockFile,
  ) {
    this.buffers = new Buffers(storage, definition)
    this.slotBytes = HEADER_BYTES + format.recordSize
  }

  /** Where the data of a slot lies in the buffer. */
  addressOf(slot: number): number {
    return unsignedWord(this.buffers.current + slot * this.slotBytes + HEADER_BYTES)
  }

  /** Brings a block into the buffer. It is read each time: another program may be updating it. */
  fetch(number: number): Uint8Array {
    const block = this.blockAt(number)
    this.show(number, block)
    return block
  }

  read({ block, slot }: Place): Field {
    const { isVariable, recordSize } = this.format
    const length = recordLengthAt(this.fetch(block), slot * this.slotBytes)
    const address = this.addressOf(slot)
    if (length !== undefined && (isVariable ? length <= recordSize : length === recordSize)) {
      return { address, length }
    }
    if (this.definition.ignoresErrors) return { address, length: recordSize }
    const detail = `BLOCK ${block + 1}: THE HEADER OF RECORD ${slot + 1} IS WRONG`
    throw new DataError('BAD BLOCK LENGTH OR HEADER', detail)
  }

  /** `isLast` marks the rest of the block as free. */
  write({ block: number, slot }: Place, record: Uint8Array, isLast: boolean = false): void {
    const block = this.blockAt(number)
    const start = slot * this.slotBytes
    block.set(recordHeader(slot, record.length), start)
    block.set(record, start + HEADER_BYTES)
    const end = isLast ? block.length : start + this.slotBytes
    markSpace(block, start + HEADER_BYTES + record.length, end)
    this.file.write(number, block)
    this.show(number, block)
  }

  private blockAt(number: number): Uint8Array {
    const { blockSize } = this.format
    const block = this.file.read(number)
    return block.length === blockSize ? block : Buffer.concat([block], blockSize)
  }

  private show(number: number, block: Uint8Array): void {
    if (this.inBuffer !== undefined && this.inBuffer !== number) this.buffers.alternate()
    this.inBuffer = number
    this.buffers.fill(block)
  }
}

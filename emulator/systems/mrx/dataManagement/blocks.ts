// The common stored data format: every record of a disc or tape block lies behind a header of a
// control byte, an identifier and a length, and room left over lies behind a space header.
import { SMALLEST_BLOCK } from './fileDefinition'

export const HEADER_BYTES = 4
/** For packed records. The identifier of the 256th is zero. */
export const MAX_RECORDS_IN_BLOCK = 256

export const CONTROL = { user: 0x42, system: 0x82, index: 0xc2, lastOfMember: 0x20 } as const
/** The control byte of a space header, by the bytes of the header less one. */
const SPACE_CONTROL = [0x00, 0x01, 0x02]

/** How a file's records are laid out in its blocks. */
export interface Format {
  isVariable: boolean
  recordSize: number
  blockSize: number
  /** The most records in a block. */
  blockingFactor: number
}

/** A record's data within its block. */
export interface Slot {
  offset: number
  length: number
}

/** Variable records count at their greatest size. */
export function recordsPerBlock({ recordSize, blockSize, blockingFactor }: Format): number {
  return Math.min(blockingFactor, Math.floor(blockSize / (recordSize + HEADER_BYTES)))
}

/** `index` counts the block's records from 0. */
export function recordHeader(
  index: number,
  length: number,
  control: number = CONTROL.user,
): Uint8Array {
  return Uint8Array.of(control, index + 1, length >> 8, length)
}

function wordAt(block: Uint8Array, offset: number): number {
  return (block[offset] << 8) | block[offset + 1]
}

/** The length that the record header at an offset gives, or undefined if none is there. */
export function recordLengthAt(block: Uint8Array, offset: number): number | undefined {
  if (offset + HEADER_BYTES > block.length) return undefined
  const control = block[offset] & ~CONTROL.lastOfMember
  const isData = control === CONTROL.user || control === CONTROL.system || control === CONTROL.index
  return isData ? wordAt(block, offset + 2) : undefined
}

/** Marks the bytes from `start` up to `end` as free. */
export function markSpace(block: Uint8Array, start: number, end: number): void {
  const headerBytes = Math.min(end - start, SPACE_CONTROL.length)
  if (headerBytes <= 0) return
  const free = end - start - headerBytes
  block.fill(0, start, end)
  block.set([SPACE_CONTROL[headerBytes - 1], free >> 8, free & 0xff].slice(0, headerBytes), start)
}

/** Records, and then free space up to `size`. */
export function padded(records: Uint8Array, size: number): Uint8Array {
  if (records.length >= size) return records
  const block = new Uint8Array(size)
  block.set(records)
  markSpace(block, records.length, size)
  return block
}

export function tapeBlockOf(records: Uint8Array): Uint8Array {
  return padded(records, SMALLEST_BLOCK)
}

/** The records of a block as far as its headers are sound, and whether all of them are. */
export function slotsOf(block: Uint8Array): { slots: Slot[]; isSound: boolean } {
  const slots: Slot[] = []
  let at = 0
  while (at < block.length) {
    const length = recordLengthAt(block, at)
    const spaceHeader = SPACE_CONTROL.indexOf(block[at]) + 1
    if (length !== undefined && at + HEADER_BYTES + length <= block.length) {
      slots.push({ offset: at + HEADER_BYTES, length })
      at += HEADER_BYTES + length
    } else if (spaceHeader > 0) {
      at += spaceHeader + (spaceHeader === SPACE_CONTROL.length ? wordAt(block, at + 1) : 0)
    } else {
      break
    }
  }
  return { slots, isSound: at === block.length }
}

export function recordsOf(block: Uint8Array, slots: readonly Slot[]): Uint8Array[] {
  return slots.map(({ offset, length }) => block.subarray(offset, offset + length))
}

export interface StoredRecord {
  data: Uint8Array
  control?: number
}

/** Disc blocks of records, packed as PUT packs them. Each record must fit a block. */
export function* blocksOf(records: Iterable<StoredRecord>, format: Format): Generator<Uint8Array> {
  let block = new Uint8Array(format.blockSize)
  let [used, count] = [0, 0]
  for (const { data, control } of records) {
    if (count === format.blockingFactor || used + HEADER_BYTES + data.length > block.length) {
      markSpace(block, used, block.length)
      yield block
      block = new Uint8Array(format.blockSize)
      used = count = 0
    }
    block.set(recordHeader(count++, data.length, control), used)
    block.set(data, used + HEADER_BYTES)
    used += HEADER_BYTES + data.length
  }
  markSpace(block, used, block.length)
  if (count > 0) yield block
}

// How records lie in blocks, by the ANSI and IBM standards.
import { UserError } from '../errors'
import { findLabel, type Label, parseFormatLabel } from './labels'

export interface RecordLayout {
  /**
   * F: fixed. V: IBM's descriptors before blocks and records, blocked, spanned or neither. D: four
   * digits of length before each record. S: ANSI's spanned form of D. U: one record in each block.
   */
  format: 'F' | 'V' | 'D' | 'S' | 'U'
  /** For V and D, the longest record with its descriptor. */
  recordLength: number
  blockLength: number
  /** Bytes at the start of each block that belong to no record. */
  prefixLength?: number
}

/** Takes the record from `start` up to `end`. The bytes are valid only during the call. */
export type RecordSink = (bytes: Uint8Array, start: number, end: number) => void

export const DESCRIPTOR_LENGTH = 4
/** Far beyond any real spanned record. It bounds the memory that endless segments can take. */
const MAX_RECORD_BYTES = 16 * 1024 * 1024
/** `^` in ASCII, which fills ANSI blocks. */
const CIRCUMFLEX = 0x5e
const EXTENDED_LENGTH = 0x80
const ASCII_ZERO = 0x30
const EBCDIC_ZERO = 0xf0

type Segment = 'whole' | 'first' | 'middle' | 'last'
const IBM_SEGMENTS: Segment[] = ['whole', 'first', 'last', 'middle']
const ANSI_SEGMENTS: Segment[] = ['whole', 'first', 'middle', 'last']

/** The layout that HDR2 states, if there is one and it is usable. */
export function layoutOfLabels(header: readonly Label[]): RecordLayout | undefined {
  const label = findLabel(header, 'HDR2')
  if (!label) return undefined
  const { recordFormat, recordLength, blockLength, prefixLength } = parseFormatLabel(label)
  const format = (['F', 'V', 'D', 'S', 'U'] as const).find((each) => each === recordFormat)
  if (!format || (format === 'F' && recordLength === 0)) return undefined
  const prefix = label.code === 'ascii' && /^\d\d$/.test(prefixLength) ? Number(prefixLength) : 0
  return { format, recordLength, blockLength, prefixLength: prefix }
}

/** ASCII or EBCDIC digits. NaN for anything else. */
function decimalAt(block: Uint8Array, start: number, count: number): number {
  let value = 0
  for (let index = start; index < start + count; index++) {
    const digit = block[index] - (block[index] >= EBCDIC_ZERO ? EBCDIC_ZERO : ASCII_ZERO)
    value = digit >= 0 && digit <= 9 ? value * 10 + digit : NaN
  }
  return value
}

function halfwordAt(block: Uint8Array, start: number): number {
  return block[start] * 256 + block[start + 1]
}

/** Takes a file's blocks in order and gives its records. A block that does not fit is a UserError. */
export class Deblocker {
  private segments: Uint8Array[] = []
  private segmentBytes = 0

  constructor(
    private readonly layout: RecordLayout,
    private readonly sink: RecordSink,
  ) {}

  push(block: Uint8Array): void {
    const { format, prefixLength = 0 } = this.layout
    if (format === 'F') this.splitFixed(block, prefixLength)
    else if (format === 'V') this.splitVariable(block)
    else if (format === 'U') this.sink(block, Math.min(prefixLength, block.length), block.length)
    else this.splitDecimal(block, prefixLength)
  }

  /** Gives what there is of a spanned record that never ended, and then refuses. */
  finish(): void {
    if (this.breakOff()) throw new UserError('the file ends in the middle of a spanned record')
  }

  /** Gives what there is of an unfinished spanned record. Returns whether there was one. */
  breakOff(): boolean {
    if (this.segments.length === 0) return false
    this.joinSegments()
    return true
  }

  private splitFixed(block: Uint8Array, first: number): void {
    const { recordLength } = this.layout
    for (let start = first; start < block.length; start += recordLength) {
      const end = Math.min(start + recordLength, block.length)
      const isShort = end - start < recordLength
      if (isShort && block.subarray(start).every((byte) => byte === CIRCUMFLEX)) return
      this.sink(block, start, end)
    }
  }

  private splitVariable(block: Uint8Array): void {
    const isExtended = block[0] >= EXTENDED_LENGTH && halfwordAt(block, 0) !== block.length
    const stated = isExtended
      ? (halfwordAt(block, 0) - EXTENDED_LENGTH * 256) * 65536 + halfwordAt(block, 2)
      : halfwordAt(block, 0)
    if (!(stated >= DESCRIPTOR_LENGTH && stated <= block.length)) {
      throw new UserError(`it has ${block.length} bytes, but its descriptor says ${stated || 0}`)
    }
    for (let start = DESCRIPTOR_LENGTH; start < stated;) {
      const end = start + halfwordAt(block, start)
      const segment = IBM_SEGMENTS.at(block[start + 2])
      if (!(end >= start + DESCRIPTOR_LENGTH && end <= stated) || !segment) {
        throw new UserError(`there is no record descriptor at byte ${start}`)
      }
      this.take(segment, block, start + DESCRIPTOR_LENGTH, end)
      start = end
    }
  }

  private splitDecimal(block: Uint8Array, first: number): void {
    const indicator = this.layout.format === 'S' ? 1 : 0
    for (let start = first; start < block.length;) {
      if (block[start] === CIRCUMFLEX || block[start] === 0) return
      const data = start + indicator + DESCRIPTOR_LENGTH
      const end = start + decimalAt(block, start + indicator, DESCRIPTOR_LENGTH)
      const segment: Segment | undefined = ANSI_SEGMENTS[decimalAt(block, start, indicator)]
      if (!(end >= data && end <= block.length) || !segment) {
        throw new UserError(`there is no four-digit record length at byte ${start}`)
      }
      this.take(segment, block, data, end)
      start = end
    }
  }

  private take(segment: Segment, block: Uint8Array, start: number, end: number): void {
    const starts = segment === 'whole' || segment === 'first'
    if (starts && this.breakOff()) {
      throw new UserError('a record starts before the spanned record ahead of it has ended')
    }
    if (segment === 'whole') return this.sink(block, start, end)
    this.segments.push(Uint8Array.from(block.subarray(start, end)))
    this.segmentBytes += end - start + DESCRIPTOR_LENGTH
    if (segment === 'last') this.joinSegments()
    if (this.segmentBytes > MAX_RECORD_BYTES) {
      this.joinSegments()
      throw new UserError(`a spanned record is longer than the limit of ${MAX_RECORD_BYTES} bytes`)
    }
  }

  private joinSegments(): void {
    const record = Buffer.concat(this.segments)
    this.segments = []
    this.segmentBytes = 0
    this.sink(record, 0, record.length)
  }
}

/** A file's records. Each may share memory with its block. */
export function* deblock(
  blocks: Iterable<Uint8Array>,
  layout: RecordLayout,
): Generator<Uint8Array> {
  const records: Uint8Array[] = []
  const deblocker = new Deblocker(layout, (bytes, start, end) => {
    records.push(bytes.subarray(start, end))
  })
  for (const block of blocks) {
    deblocker.push(block)
    yield* records.splice(0)
  }
  deblocker.finish()
}

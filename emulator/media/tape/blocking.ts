import type { Charset } from '../charsets/charset'
import { UserError } from '../errors'
import { zeroFilled } from '../text/fields'
import { encodeLines, type HostTapeFile } from './nativeFormat'
import { DESCRIPTOR_LENGTH, type RecordLayout } from './records'

/** Joins whole records into blocks of at most `blockLength` bytes. */
export function* gather(records: Iterable<Uint8Array>, blockLength: number): Generator<Uint8Array> {
  let held: Uint8Array[] = []
  let length = 0
  for (const record of records) {
    if (length > 0 && length + record.length > blockLength) {
      yield Buffer.concat(held)
      held = []
      length = 0
    }
    held.push(record)
    length += record.length
  }
  if (length > 0) yield Buffer.concat(held)
}

function withDescriptor(data: Uint8Array): Uint8Array {
  const whole = Buffer.alloc(DESCRIPTOR_LENGTH + data.length)
  whole.writeUInt16BE(whole.length)
  whole.set(data, DESCRIPTOR_LENGTH)
  return whole
}

/** The most characters that a record can hold. */
function roomIn({ format, recordLength, blockLength }: RecordLayout): number {
  if (format === 'F') return recordLength
  if (format === 'U') return blockLength
  const largest = format === 'V' ? blockLength - DESCRIPTOR_LENGTH : Math.min(blockLength, 9999)
  const descriptor = format === 'S' ? DESCRIPTOR_LENGTH + 1 : DESCRIPTOR_LENGTH
  return Math.min(recordLength || largest, largest) - descriptor
}

function recordOf(line: string, layout: RecordLayout, charset: Charset): Uint8Array {
  const room = roomIn(layout)
  if (line.length > room) {
    throw new UserError(`it has ${line.length} characters, and a record holds ${room}`)
  }
  if (layout.format === 'F') return charset.encode(line, layout.recordLength)
  // A block cannot be empty.
  if (layout.format === 'U') return charset.encode(line, 1)
  const data = charset.encode(line)
  if (layout.format === 'V') return withDescriptor(data)
  const width = layout.format === 'S' ? DESCRIPTOR_LENGTH + 1 : DESCRIPTOR_LENGTH
  return Buffer.concat([charset.encode(zeroFilled(data.length + width, width)), data])
}

/** A text file's blocks, with a record for each line. No record is spanned or cut. */
export function* textBlocks(
  file: HostTapeFile,
  layout: RecordLayout,
  charset: Charset,
  unblocked: boolean = false,
): Generator<Uint8Array> {
  const { format, blockLength, prefixLength = 0 } = layout
  const records = encodeLines(file, (line) => recordOf(line, layout, charset))
  const prefix = charset.encode('', prefixLength)
  const room = blockLength - (format === 'V' ? DESCRIPTOR_LENGTH : prefixLength)
  for (const block of unblocked || format === 'U' ? records : gather(records, room)) {
    if (format === 'V') yield withDescriptor(block)
    else yield prefixLength > 0 ? Buffer.concat([prefix, block]) : block
  }
}

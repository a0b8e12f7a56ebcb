import { z } from 'zod'
import type { RecordFormat } from '../attributes'

/** What a read meets in place of a record: a delimiter, or the end of information. */
export type Boundary = 'group' | 'file' | 'end'

export interface Piece {
  data: Uint8Array
  endsRecord: boolean
}

const count = z.number().int().nonnegative()

export const cursorSchema = z.object({
  /** In bytes from the beginning of information. */
  position: count,
  /** The position is inside a record. */
  inRecord: z.boolean(),
  /** A group delimiter was the last thing read or written. */
  isAfterGroup: z.boolean(),
  /** Bytes of this record that have been read or written. */
  recordBytes: count,
  /** Blanks still to expand, or bytes left of the piece behind a control word. */
  pending: count,
  /** Where the last control word before the position starts. */
  controlWord: count,
  /** That control word's piece is not the last of its record. */
  continues: z.boolean(),
  /** On tape, the index of the block at the position. Empty blocks share a byte position. */
  block: count,
  /** The number of the last whole record read or written. */
  recordNumber: count,
  /** The position is just past the file delimiter, or past the end of a file that has none. */
  passed: z.enum(['delimiter', 'end']).optional(),
})
export type Cursor = z.infer<typeof cursorSchema>

export function startOfFile(): Cursor {
  return {
    position: 0,
    inRecord: false,
    isAfterGroup: false,
    recordBytes: 0,
    pending: 0,
    controlWord: 0,
    continues: false,
    block: 0,
    recordNumber: 0,
    passed: undefined,
  }
}

/** The bytes of a file, on whatever device. */
export interface Medium {
  /** Some bytes from a position on, good until the next call. None at the end of the data. */
  window(position: number): Uint8Array
  write(position: number, bytes: Uint8Array): void
  /** A tape ends a block after so many records, and at a group or file delimiter. */
  endRecord?(): void
  endPartition?(): void
}

/** What a record type works with. */
export interface Channel {
  readonly name: string
  readonly medium: Medium
  readonly cursor: Cursor
  readonly format: RecordFormat
  readonly compressesBlanks: boolean
}

/** One record type. The open file keeps `inRecord`, `recordBytes` and `recordNumber` true. */
export interface Codec {
  readonly hasGroups: boolean
  /** Up to `limit` bytes of the record at the cursor. `end` is the end of the data. */
  get(limit: number): Piece | Boundary
  put(data: Uint8Array, endsRecord: boolean): void
  delimit(partition: 'group' | 'file'): void
  /** Moves to the start of the record or delimiter before the cursor, and says which it was. */
  back(): 'record' | 'group' | 'file' | undefined
}

export const NO_BYTES = new Uint8Array()

/** A copy of up to `length` bytes. */
export function bytesAt(medium: Medium, position: number, length: number): Uint8Array {
  const parts: Uint8Array[] = []
  for (let done = 0; done < length;) {
    const part = medium.window(position + done).subarray(0, length - done)
    if (part.length === 0) break
    parts.push(Buffer.from(part))
    done += part.length
  }
  return parts.length === 1 ? parts[0] : Buffer.concat(parts)
}

/** Writes at the cursor, and moves it on. */
export function append({ medium, cursor }: Channel, bytes: Uint8Array): void {
  medium.write(cursor.position, bytes)
  cursor.position += bytes.length
}

export function textOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1')
}

export function bytesOf(text: string): Uint8Array {
  return Buffer.from(text, 'latin1')
}

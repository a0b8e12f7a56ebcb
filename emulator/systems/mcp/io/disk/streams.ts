// Disk files of FILESTRUCTURE STREAM, which later releases have: records with no gaps between them.
import type { AttributeValues } from '../attributes/values'
import { FileStructure } from '../attributes/mnemonics'
import type { Control } from '../control'
import type { RecordFormat } from '../records/format'
import { blockBytesOf, FileType } from '../records/layout'
import { RecordTransfer } from '../records/transfer'
import { andThen, type Eventually, State, STATE_LENGTH_UNIT, Refusal, Result } from '../results'
import type { DiskDevice } from './diskDevice'
import { areaBytesOf, SECTOR_BYTES, type DiskHeader, strideOf } from './header'

/** An area of a stream, unless the program says otherwise. A thousand records could be tiny. */
export const STREAM_AREA_BYTES = 1024 * SECTOR_BYTES
/** What the length field of STATE can tell. */
const MAX_FRAMES = 2 ** 20 - 1

export function asksForStream(values: AttributeValues): boolean {
  return values.number('FILESTRUCTURE') === FileStructure.STREAM
}

/** The fewest records that fill whole sectors. */
export function recordsInStreamBlock(recordBytes: number): number {
  let count = 1
  while ((count * recordBytes) % SECTOR_BYTES !== 0) count++
  return count
}

/** Refuses an open whose records would not lie end to end, as a stream's must. */
export function checkStream(
  values: AttributeValues,
  header: DiskHeader,
  format: RecordFormat,
): void {
  if (!asksForStream(values) && !header.isStream) {
    if (!values.flag('ANYSIZEIO')) return
    throw new Refusal(Result.openError, 'ANYSIZEIO NEEDS FILESTRUCTURE = STREAM')
  }
  if (header.byLines) throw new Refusal(Result.noFile, 'THE FILE IS IN USE AS LINES OF TEXT')
  const { fileType, recordBytes, maxRecord, frameSize } = format
  if (fileType !== FileType.fixed || recordBytes * 8 !== maxRecord * frameSize)
    throw new Refusal(Result.openError, 'A STREAM FILE NEEDS FIXED RECORDS OF WHOLE BYTES')
  if (blockBytesOf(header.layout) !== strideOf(header.layout))
    throw new Refusal(Result.noFile, 'INCOMPATIBLE BLOCKING')
}

/** ANYSIZEIO: a count beyond MAXRECSIZE goes on into the records that follow. */
export class AnySizeTransfer extends RecordTransfer {
  constructor(
    private readonly disk: DiskDevice,
    format: RecordFormat,
  ) {
    super(disk, format)
  }

  override get reach(): number {
    return Infinity
  }

  override read(
    count: number,
    area: Uint8Array | undefined,
    offset: number,
    control: Control,
  ): Eventually<number> {
    const { disk, format } = this
    if (!area || !this.spansRecords(count) || !disk.access.read)
      return super.read(count, area, offset, control)
    const first = control.record ?? disk.nextRecord
    const position = first * format.recordBytes
    const length = Math.min(format.storedBytes(Math.min(count, MAX_FRAMES)), disk.size - position)
    if (first < 0 || length <= 0) return disk.reachEnd()

    const bytes = new Uint8Array(length)
    const state = disk.readAt(position, bytes, length)
    format.translation?.toInternal(bytes, 0, length, bytes)
    this.transferred = Math.min(length, area.length - offset)
    area.set(bytes.subarray(0, this.transferred), offset)
    return this.pass(first, length, control) + state
  }

  override write(
    count: number,
    area: Uint8Array,
    offset: number,
    control: Control,
  ): Eventually<number> {
    const { disk, format } = this
    if (!this.spansRecords(count) || !disk.mayWrite)
      return super.write(count, area, offset, control)
    const first = control.record ?? disk.nextRecord
    if (first < 0) return disk.reachEnd()

    const length = format.storedBytes(Math.min(count, MAX_FRAMES))
    const bytes = new Uint8Array(Math.ceil(length / format.recordBytes) * format.recordBytes)
    bytes.fill(this.fill).set(area.subarray(offset, offset + length))
    format.translation?.toExternal(bytes, bytes.length, bytes)
    this.transferred = length
    const stored = this.store(first * format.recordBytes, bytes)
    return andThen(stored, (state) => state || this.pass(first, length, control))
  }

  private spansRecords(count: number): boolean {
    return count > this.format.maxRecord
  }

  /** An area at a time, since each may have to wait for its space. */
  private store(start: number, bytes: Uint8Array, stored: number = 0): Eventually<number> {
    const { disk } = this
    const areaBytes = areaBytesOf(disk.header)
    for (let done = stored; done < bytes.length;) {
      const position = start + done
      const piece = bytes.subarray(done, done + areaBytes - (position % areaBytes))
      const room = disk.roomFor(position, piece.length)
      if (room !== State.ok)
        return andThen(room, (state) => state || this.store(start, bytes, done))
      disk.writeAt(position, piece, piece.length)
      done += piece.length
    }
    return State.ok
  }

  /** Moves past the records that the bytes reach, and gives the length field of STATE. */
  private pass(first: number, length: number, { no }: Control): number {
    const { disk, format } = this
    void disk.seek(no ? first : first + Math.ceil(length / format.recordBytes) - 1)
    if (!no) disk.advance()
    return format.framesOfStored(length) * STATE_LENGTH_UNIT
  }
}

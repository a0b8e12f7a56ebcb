import type { DiskDevice } from '../disk/diskDevice'
import { areaBytesOf, SECTOR_BYTES } from '../disk/header'
import { FileType } from '../records/layout'
import { andThen, type Eventually, State } from '../results'
import { type DirectRequest, ErrorType } from './directBuffer'

const toSector = (bytes: number): number => Math.ceil(bytes / SECTOR_BYTES) * SECTOR_BYTES

/** Direct I/O on disk: whole sectors, addressed by the first record of a block. */
export class DirectDisk {
  /** Where a serial I/O begins. */
  private position = 0

  constructor(private readonly disk: DiskDevice) {}

  perform(request: DirectRequest): Eventually<void> {
    const { disk } = this
    const { buffer, control, direction } = request
    // WRITEAFTER comes from a compiler option; anything else was written in brackets.
    const isRandom = Object.entries(control).some(
      ([name, part]) => name !== 'writeAfter' && part !== undefined,
    )
    const record = control.record ?? disk.nextRecord + (control.space ?? 0)
    if (isRandom && record < 0) return buffer.completeWith(State.endOfFile, 0)
    const start = isRandom
      ? Math.floor(record / this.recordsPerBlock) * disk.geometry.stride
      : this.position
    buffer.record = this.recordAt(start)
    if (direction === 'write' ? !disk.mayWrite : !disk.access.read) {
      return buffer.complete({ errorType: ErrorType.endOfFile, result: State.security })
    }
    return direction === 'read' ? this.read(request, start) : this.write(request, start)
  }

  /** SEEK and SPACE. */
  moveTo(record: number): void {
    this.position = Math.floor(record / this.recordsPerBlock) * this.disk.geometry.stride
  }

  private get recordsPerBlock(): number {
    return this.disk.format.fileType === FileType.fixed ? this.disk.geometry.recordsPerBlock : 1
  }

  private recordAt(position: number): number {
    const { stride, recordBytes } = this.disk.geometry
    const inBlock = Math.min(
      this.recordsPerBlock - 1,
      Math.floor((position % stride) / recordBytes),
    )
    return Math.floor(position / stride) * this.recordsPerBlock + inBlock
  }

  private endOfArea(start: number): number {
    const areaBytes = areaBytesOf(this.disk.header)
    return (Math.floor(start / areaBytes) + 1) * areaBytes
  }

  private read(request: DirectRequest, start: number): void {
    const { disk } = this
    const end = Math.min(this.endOfArea(start), toSector(disk.size))
    if (request.bytes > 0 && start >= end) return request.buffer.completeWith(disk.reachEnd(), 0)
    const length = Math.max(0, Math.min(request.bytes, end - start))
    this.finish(request, start, length, disk.readAt(start, request.area, length))
  }

  private write(request: DirectRequest, start: number): Eventually<void> {
    const { disk } = this
    const { buffer, area, bytes } = request
    const end = Math.min(
      this.endOfArea(start),
      disk.header.crunched ? toSector(disk.size) : Infinity,
    )
    const waits = !disk.file.values.flag('NORESOURCEWAIT')
    const allocated =
      start < end
        ? disk.areas.allocate(Math.floor(start / areaBytesOf(disk.header)), waits)
        : State.endOfFile
    return andThen(allocated, (state) => {
      if (state === State.noBuffer)
        return buffer.complete({ errorType: ErrorType.noSpace, result: state })
      if (state !== State.ok) return buffer.completeWith(disk.reachEnd(), 0)
      const length = Math.min(bytes, end - start)
      // The hardware fills the last sector with nulls, but the file ends where the data does.
      const padding = Math.min(start + toSector(length), disk.size) - (start + length)
      if (length > 0) disk.writeAt(start, area, length)
      if (padding > 0) disk.writeAt(start + length, new Uint8Array(padding), padding)
      disk.blockWritten()
      this.finish(request, start, length, State.ok)
    })
  }

  private finish(
    { buffer, bytes, control }: DirectRequest,
    start: number,
    length: number,
    state: number,
  ): void {
    const { disk } = this
    disk.block = Math.floor(start / disk.geometry.stride)
    disk.isAtEnd = false
    if (!control.no) {
      this.position = start + toSector(length)
      disk.nextRecord = this.recordAt(this.position)
    }
    if (state !== State.ok || length === bytes) return buffer.completeWith(state, length)
    buffer.complete({
      bytes: length,
      errorType: ErrorType.pastArea,
      result: State.shortBlock + State.error,
    })
  }
}

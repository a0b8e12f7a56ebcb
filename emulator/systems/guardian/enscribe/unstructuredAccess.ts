import { Errors } from '../fileSystem/errors'
import type { Request } from '../fileSystem/request'
import { ANY_EMPTY_SLOT, APPEND, type Access } from './access'
import type { LockName } from './locks'
import type { Partitions } from './partitions'
import { AddressSpace } from './structures/addressSpace'

/** A saved position: the two pointers, and whether writes go to the end. */
const SAVED = { current: 0, next: 4, appends: 8, bytes: 10 }

/** A file as plain bytes: an unstructured one, or one partition of any file. */
export class UnstructuredAccess implements Access {
  currentPointer = 0
  nextPointer = 0
  private appends = false
  /** The address that was last located or aimed at. */
  private address = 0
  private readonly space: AddressSpace

  constructor(private readonly partitions: Partitions) {
    this.space = new AddressSpace(partitions, 1)
  }

  get endOfFile(): number {
    return this.space.end
  }

  get target(): LockName {
    return String(this.address)
  }

  locateNext(): number {
    this.address = this.nextPointer
    return Errors.none
  }

  locateCurrent(): number {
    this.address = this.currentPointer
    return Errors.none
  }

  take(request: Request, moves: boolean): number {
    const { address, endOfFile } = this
    if (address >= endOfFile) return Errors.endOfFile
    const { buffer, offset } = request
    const wanted = Math.min(this.rounded(request.readCount), buffer.length - offset)
    const end = Math.min(address + wanted, endOfFile)
    for (const { partition, start, length } of this.space.stretches(address, end)) {
      const at = offset + request.count
      request.count += partition.readBytes(start, buffer.subarray(at, at + length))
    }
    if (moves) this.moveOver(request.count)
    return Errors.none
  }

  aim(): number {
    this.address = this.appends ? this.endOfFile : this.nextPointer
    return Errors.none
  }

  write(request: Request): number {
    this.update(request)
    this.moveOver(request.count)
    return Errors.none
  }

  update(request: Request): number {
    const { address, space } = this
    const count = this.rounded(request.writeCount)
    if (count === 0) return Errors.none
    space.checkRoom(address + count)
    const bytes = new Uint8Array(count)
    bytes.set(request.buffer.subarray(request.offset, request.offset + count))
    const stretches = space.stretches(address, address + count)
    if (address > this.endOfFile) this.setEndOfFile(address)
    for (const { partition, start, length } of stretches) {
      partition.writeBytes(start, bytes.subarray(request.count, request.count + length))
      request.count += length
    }
    return Errors.none
  }

  setEndOfFile(end: number): void {
    this.space.checkRoom(end)
    const stretches = this.space.stretches(0, end)
    this.partitions.members.forEach((partition, number) => {
      const length = stretches.at(number)?.length ?? 0
      if (partition && partition.endOfFile !== length) partition.setEndOfFile(length)
    })
  }

  currentName(): LockName {
    return String(this.currentPointer)
  }

  position(specifier: number): number {
    if (specifier < ANY_EMPTY_SLOT) return Errors.illegalAddress
    this.appends = specifier <= APPEND
    this.currentPointer = this.nextPointer = this.appends ? this.endOfFile : specifier
    return Errors.none
  }

  save(): Uint8Array {
    const saved = Buffer.alloc(SAVED.bytes)
    saved.writeInt32BE(this.currentPointer, SAVED.current)
    saved.writeInt32BE(this.nextPointer, SAVED.next)
    saved.writeInt16BE(Number(this.appends), SAVED.appends)
    return saved
  }

  restore(bytes: Uint8Array): number {
    const saved = Buffer.from(bytes.subarray(0, SAVED.bytes))
    if (saved.length < SAVED.bytes) return Errors.outOfBounds
    const [current, next] = [saved.readInt32BE(SAVED.current), saved.readInt32BE(SAVED.next)]
    if (current < 0 || next < 0) return Errors.illegalAddress
    this.currentPointer = current
    this.nextPointer = next
    this.appends = saved.readInt16BE(SAVED.appends) !== 0
    return Errors.none
  }

  private moveOver(count: number): void {
    this.currentPointer = this.address
    this.nextPointer = this.address + count
  }

  private rounded(count: number): number {
    return this.partitions.primary.label.isOddUnstructured ? count : count + (count % 2)
  }
}

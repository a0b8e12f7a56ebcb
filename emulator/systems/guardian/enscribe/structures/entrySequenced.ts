import type { Partitions } from '../partitions'
import { AddressSpace } from './addressSpace'
import type { Cursor, Key, Structure } from './key'

/** An entry-sequenced file. A record's address is its block's plus its index in the block. */
export class EntrySequenced implements Structure {
  private readonly space: AddressSpace
  private readonly blockLength: number

  constructor(partitions: Partitions) {
    this.blockLength = partitions.primary.label.blockLength
    this.space = new AddressSpace(partitions, this.blockLength)
  }

  /** The address that a new record of this length would get. */
  addressFor(length: number): number {
    const { end } = this.space
    if (end === 0) return 0
    const last = this.space.fetch(end - this.blockLength)
    return last.hasRoom(1, length) ? end - this.blockLength + last.count : end
  }

  find({ number }: Key, at: Cursor): boolean {
    return this.point(number, at)
  }

  next(key: Key, inclusive: boolean, at: Cursor): boolean {
    const address = key.number + Number(!inclusive)
    return this.point(address, at) || this.point(this.blockAddress(address) + this.blockLength, at)
  }

  previous(key: Key, inclusive: boolean, at: Cursor): boolean {
    const address = Math.min(key.number - Number(!inclusive), this.space.end - 1)
    if (address < 0) return false
    const start = this.blockAddress(address)
    return this.point(Math.min(address, start + this.space.fetch(start).count - 1), at)
  }

  /** The key is what `addressFor` gave. */
  insert({ number }: Key, record: Uint8Array): boolean {
    if (number === this.space.end) this.space.append().format(0)
    this.space.change(this.blockAddress(number)).append(record)
    return true
  }

  replace({ number }: Key, record: Uint8Array): void {
    this.space.change(this.blockAddress(number)).replace(number % this.blockLength, record)
  }

  remove(): void {
    throw new Error('An entry-sequenced record cannot be deleted')
  }

  private blockAddress(address: number): number {
    return address - (address % this.blockLength)
  }

  private point(address: number, at: Cursor): boolean {
    if (address < 0 || address >= this.space.end) return false
    const block = this.space.fetch(this.blockAddress(address))
    const slot = address % this.blockLength
    if (slot >= block.count) return false
    at.pointNumbered(block, slot, address)
    return true
  }
}

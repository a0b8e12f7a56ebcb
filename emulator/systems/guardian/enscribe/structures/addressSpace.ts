import { Errors, FileError } from '../../fileSystem/errors'
import type { Block } from '../blocks/block'
import { capacityOf, MAX_FILE_BYTES } from '../label'
import type { Partition } from '../partition'
import type { Partitions } from '../partitions'

/** The part of a range of addresses that lies in one partition. */
export interface Stretch {
  partition: Partition
  /** From the start of that partition. */
  start: number
  length: number
}

/** The addresses of a file that fills one partition's extents, and then the next. */
export class AddressSpace {
  /** The first address of each partition, and then the file's capacity. */
  private readonly bases = [0]

  /** No `unit`, a block or a byte, straddles two partitions. */
  constructor(
    private readonly partitions: Partitions,
    private readonly unit: number,
  ) {
    const { label, capacity } = partitions.primary
    const others = partitions.secondaries.map((each) => capacityOf({ ...label, ...each }))
    for (const bytes of [capacity, ...others]) {
      const end = Math.min(this.capacity + bytes, MAX_FILE_BYTES)
      this.bases.push(end - (end % unit))
    }
  }

  get end(): number {
    const { bases, partitions } = this
    for (let number = 0; ; number++) {
      const end = bases[number] + partitions.get(number).endOfFile
      if (end < bases[number + 1] || number === bases.length - 2) return end
    }
  }

  private get capacity(): number {
    return this.bases[this.bases.length - 1]
  }

  checkRoom(end: number): void {
    if (end > this.capacity) throw new FileError(Errors.fileFull, this.partitions.primary.name)
  }

  stretches(start: number, end: number): Stretch[] {
    const { bases } = this
    const stretches = []
    for (let address = start; address < end;) {
      const number = this.numberAt(address)
      const isLast = number === bases.length - 2
      const length = (isLast ? end : Math.min(end, bases[number + 1])) - address
      const partition = this.partitions.get(number)
      stretches.push({ partition, start: address - bases[number], length })
      address += length
    }
    return stretches
  }

  fetch(address: number): Block {
    const number = this.numberAt(address)
    return this.partitions.get(number).blocks.fetch(address - this.bases[number], this.unit)
  }

  /** The same block, marked as one to write out. */
  change(address: number): Block {
    return this.partitions.get(this.numberAt(address)).blocks.change(this.fetch(address))
  }

  /** A new last block, for the caller to format. */
  append(): Block {
    const { end } = this
    this.checkRoom(end + this.unit)
    return this.partitions.get(this.numberAt(end)).blocks.append(this.unit)
  }

  private numberAt(address: number): number {
    let number = this.bases.length - 2
    while (address < this.bases[number]) number--
    return number
  }
}

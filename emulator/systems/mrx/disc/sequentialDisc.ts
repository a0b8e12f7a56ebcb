import type { Block, BlockSink, BlockSource } from '../dataManagement/accessMethod'
import { HEADER_BYTES, padded, recordLengthAt } from '../dataManagement/blocks'
import { DataError } from '../dataManagement/dataError'
import type { BlockFile } from './blockFile'

/** Reads a file's blocks from each of its volumes in turn. */
export class DiscSource implements BlockSource {
  private volume = 0
  private next = 0

  constructor(private readonly volumes: readonly BlockFile[]) {}

  read(): Block | undefined {
    while (this.next >= this.volumes[this.volume].count) if (!this.switchVolume()) return undefined
    const file = this.volumes[this.volume]
    const data = file.read(this.next++)
    if (data.length === file.blockSize) return { data }
    const detail = `THE HOST FILE ENDS INSIDE BLOCK ${this.next}`
    return { data, fault: new DataError('BAD BLOCK LENGTH OR HEADER', detail) }
  }

  peek(skip: number): Uint8Array {
    return this.volumes[this.volume].read(this.next + skip)
  }

  patch(offset: number, bytes: Uint8Array): void {
    const file = this.volumes[this.volume]
    const block = new Uint8Array(file.blockSize)
    block.set(file.read(this.next - 1))
    block.set(bytes.subarray(0, block.length - offset), offset)
    file.write(this.next - 1, block)
  }

  switchVolume(): boolean {
    if (this.volume === this.volumes.length - 1) return false
    this.volume++
    this.next = 0
    return true
  }
}

/** Gives the one record of each block as if it were a card. */
export function withoutHeaders(file: BlockFile): BlockSource {
  const source = new DiscSource([file])
  const recordOf = (block: Uint8Array): Uint8Array =>
    block.subarray(HEADER_BYTES, HEADER_BYTES + (recordLengthAt(block, 0) ?? 0))
  return {
    read() {
      const block = source.read()
      return block && { ...block, data: recordOf(block.data) }
    },
    peek: (skip) => recordOf(source.peek(skip)),
  }
}

/** Adds blocks to a file. Its volumes share its allocation evenly. */
export class DiscSink implements BlockSink {
  private volume: number
  private next: number

  constructor(
    private readonly volumes: readonly BlockFile[],
    private readonly capacity: number,
  ) {
    this.volume = Math.max(
      0,
      volumes.findLastIndex(({ count }) => count > 0),
    )
    this.next = volumes[this.volume].count
  }

  resume(): Uint8Array | undefined {
    return this.next > 0 ? this.volumes[this.volume].read(--this.next) : undefined
  }

  checkRoomForAnother(): void {
    if (this.used + 1 >= this.capacity) throw new DataError('END OF ALLOCATION')
  }

  /** The blocks that have been written, on all volumes. */
  private get used(): number {
    return this.volumes.slice(0, this.volume).reduce((total, { count }) => total + count, this.next)
  }

  /** A volume may fill the allocation as far as its share, with what earlier ones left unused. */
  makeRoom(): void {
    const { volumes, capacity, used } = this
    if (used >= capacity) throw new DataError('END OF ALLOCATION')
    if (used >= Math.ceil(capacity / volumes.length) * (this.volume + 1)) this.switchVolume()
  }

  write(records: Uint8Array): void {
    const file = this.volumes[this.volume]
    file.write(this.next, padded(records, file.blockSize))
    this.next++
  }

  /** On the last volume the file goes on with a new block. */
  switchVolume(): void {
    if (this.volume === this.volumes.length - 1) return
    this.volume++
    this.next = 0
  }
}

import { type Storage, unsignedWord } from '../cpu/storage'
import { type AccessMethod, type BlockSink, Buffers, type Closing } from './accessMethod'
import { HEADER_BYTES, recordHeader, slotsOf } from './blocks'
import { DataError } from './dataError'
import type { FileDefinition } from './fileDefinition'
import type { Layout } from './layout'

/** PUT to a sequential file: blocks are built in the program's buffers. */
export class SequentialOutput implements AccessMethod {
  private readonly buffers: Buffers
  private readonly headerBytes: number
  private used = 0
  private inBlock = 0
  private records = 0

  constructor(
    private readonly storage: Storage,
    private readonly definition: FileDefinition,
    private readonly layout: Layout,
    private readonly sink: BlockSink,
  ) {
    this.buffers = new Buffers(storage, definition)
    this.headerBytes = layout.hasHeaders ? HEADER_BYTES : 0
    const block = sink.resume?.()
    if (block) this.resume(block)
  }

  get recordAddress(): number {
    return unsignedWord(this.buffers.current + this.used + this.headerBytes)
  }

  get position(): string {
    return `RECORD ${this.records}, ${this.inBlock} IN THE BUFFER`
  }

  async put(record: Uint8Array): Promise<void> {
    const { storage, buffers, layout } = this
    if (!this.hasRoomFor(record.length)) {
      // A refused PUT must leave the last block open for a shorter record.
      this.sink.checkRoomForAnother?.()
      this.emptyBuffer()
    }
    if (this.inBlock === 0 && this.sink.makeRoom) await this.sink.makeRoom()
    if (layout.hasHeaders) {
      storage.write(buffers.current + this.used, recordHeader(this.inBlock, record.length))
    }
    storage.write(this.recordAddress, record)
    this.used += this.headerBytes + record.length
    this.inBlock++
    this.records++
    if (this.isFull) this.emptyBuffer()
  }

  async switchVolume(): Promise<boolean> {
    if (!this.sink.switchVolume) throw new DataError('ILLEGAL FOR DEVICE')
    this.emptyBuffer()
    await this.sink.switchVolume()
    return true
  }

  close(closing: Closing): void {
    this.emptyBuffer()
    this.sink.close?.(closing)
  }

  /** Under RECREG the next record is built in place, so there must be room for the longest. */
  private get isFull(): boolean {
    const { isVariable, recordSize } = this.layout
    return !this.hasRoomFor(isVariable && !this.definition.usesRegister ? 1 : recordSize)
  }

  private hasRoomFor(length: number): boolean {
    const { blockSize, blockingFactor } = this.layout
    return this.inBlock < blockingFactor && this.used + this.headerBytes + length <= blockSize
  }

  private emptyBuffer(): void {
    if (this.inBlock === 0) return
    this.sink.write(this.storage.read(this.buffers.current, this.used))
    this.buffers.alternate()
    this.used = this.inBlock = 0
  }

  private resume(block: Uint8Array): void {
    const { slots, isSound } = slotsOf(block)
    if (!isSound) throw new DataError('BAD BLOCK LENGTH OR HEADER', 'THE LAST BLOCK IS DAMAGED')
    const { offset = 0, length = 0 } = slots.at(-1) ?? {}
    this.buffers.fill(block)
    this.used = offset + length
    this.inBlock = slots.length
    if (!this.isFull) return
    this.emptyBuffer()
    // Nothing has been put yet, so it is still DATBUF1's turn.
    this.buffers.alternate()
  }
}

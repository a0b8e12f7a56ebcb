import type { Task } from '#kernel/task'
import { type Field, type Storage, unsignedWord } from '../cpu/storage'
import { type AccessMethod, type BlockSource, Buffers, type Closing } from './accessMethod'
import { type Slot, slotsOf } from './blocks'
import { DataError } from './dataError'
import type { FileDefinition } from './fileDefinition'
import type { Layout } from './layout'

/** A block's records as they stand, and what is wrong with the block if anything is. */
function deblock(data: Uint8Array, layout: Layout): { slots: Slot[]; fault?: string } {
  const { hasHeaders, isVariable, recordSize, blockSize, blockingFactor } = layout
  const block = data.subarray(0, blockSize)
  const tooLong = data.length > blockSize ? `IT HAS ${data.length} BYTES, OVER BLKSIZ` : undefined
  const whole = [{ offset: 0, length: block.length }]
  const misfit = (slot: Slot | undefined): string | undefined =>
    slot && `A RECORD HAS ${slot.length} BYTES, BUT RECSIZ IS ${recordSize}`
  if (!hasHeaders && blockingFactor === 1) {
    return {
      slots: whole,
      fault: tooLong ?? misfit(whole.find(({ length }) => length > recordSize)),
    }
  }
  const { slots, isSound } = hasHeaders ? slotsOf(block) : { slots: [], isSound: true }
  for (let offset = 0; !hasHeaders && offset < block.length; offset += recordSize) {
    slots.push({ offset, length: Math.min(recordSize, block.length - offset) })
  }
  if (!isSound) {
    const fault = tooLong ?? 'ITS RECORD HEADERS ARE WRONG; AN IBM TAPE NEEDS CSD=NO'
    return { slots: slots.length > 0 ? slots : whole, fault }
  }
  const odd = slots.find(({ length }) => (isVariable ? length > recordSize : length !== recordSize))
  return { slots, fault: tooLong ?? misfit(odd) }
}

/** GET from a sequential file, and PUT of the same record under update. */
export class SequentialInput implements AccessMethod {
  private readonly buffers: Buffers
  private slots: Slot[] = []
  private nextSlot = 0
  private blocks = 0
  private records = 0
  private isAtEnd = false
  private lastGot: Slot | undefined

  constructor(
    private readonly storage: Storage,
    private readonly definition: FileDefinition,
    private readonly layout: Layout,
    private readonly source: BlockSource,
    private readonly task: Task,
  ) {
    this.buffers = new Buffers(storage, definition)
    this.prefill(this.buffers.current, 0)
    this.prefill(this.buffers.other, 1)
  }

  get recordAddress(): number {
    return unsignedWord(this.buffers.current + (this.lastGot?.offset ?? 0))
  }

  get position(): string {
    return `BLOCK ${this.blocks} RECORD ${this.records}${this.isAtEnd ? ' AT END' : ''}`
  }

  async get(): Promise<Field> {
    while (this.nextSlot >= this.slots.length) await this.readBlock()
    this.lastGot = this.slots[this.nextSlot++]
    this.records++
    const length = Math.min(this.lastGot.length, this.layout.recordSize)
    return { address: this.recordAddress, length }
  }

  put(record: Uint8Array): void {
    if (!this.lastGot) throw new DataError('NO PRECEDING GET')
    this.source.patch?.(this.lastGot.offset, record)
    this.storage.write(this.recordAddress, record)
    this.lastGot = undefined
  }

  async switchVolume(): Promise<boolean> {
    if (!this.source.switchVolume) throw new DataError('ILLEGAL FOR DEVICE')
    this.isAtEnd ||= !(await this.source.switchVolume())
    this.slots = []
    this.lastGot = undefined
    return !this.isAtEnd
  }

  close(closing: Closing): void {
    this.source.close?.(closing)
  }

  /** A bad block is reported once, so that an error routine can go on to the next. */
  private async readBlock(): Promise<void> {
    const { buffers, definition, layout } = this
    const block = this.isAtEnd ? undefined : await this.source.read()
    if (!block) {
      this.isAtEnd = true
      throw new DataError('END OF FILE')
    }
    if (this.blocks++ > 0) buffers.alternate()
    buffers.fill(block.data.subarray(0, layout.blockSize))
    this.prefill(buffers.other, 0)
    const { slots, fault } = deblock(block.data, layout)
    const error =
      block.fault ??
      (fault && new DataError('BAD BLOCK LENGTH OR HEADER', `BLOCK ${this.blocks}: ${fault}`))
    this.slots = error && !definition.ignoresErrors ? [] : slots
    this.nextSlot = 0
    this.lastGot = undefined
    if (error && !definition.ignoresErrors && !definition.skipsErrors) throw error
    if (this.slots.length === 0 && this.task.shouldYield) await this.task.yield()
  }

  private prefill(buffer: number | undefined, skip: number): void {
    if (buffer === undefined) return
    const block = this.source.peek(skip)
    if (block) this.storage.write(buffer, block.subarray(0, this.layout.blockSize))
  }
}

import type { Task } from '#kernel/task'
import type { Field, Storage } from '../cpu/storage'
import type { DiscFormat } from '../disc/attributes'
import type { BlockFile } from '../disc/blockFile'
import type { AccessMethod } from './accessMethod'
import { DataError } from './dataError'
import type { FileDefinition, Usage } from './fileDefinition'
import { type Place, SlottedBlocks } from './slottedBlocks'

/** GET, PUT and LOCRC on a relative file. */
export class RelativeAccess implements AccessMethod {
  private readonly blocks: SlottedBlocks
  /** The number of the record in the file's first slot. */
  private readonly origin: number
  private readonly first: number
  private readonly last: number
  /** For sequential access. */
  private next: number
  private lastGot: Place | undefined
  private slotInHand = 0
  /** What LOCRC found wrong, for the next GET or PUT to report. */
  private seekError: DataError | undefined

  constructor(
    private readonly storage: Storage,
    private readonly definition: FileDefinition,
    private readonly format: DiscFormat,
    private readonly usage: Usage,
    { file, capacity }: { file: BlockFile; capacity: number },
    private readonly task: Task,
  ) {
    this.blocks = new SlottedBlocks(storage, definition, format, file)
    this.origin = format.firstRecord ?? 1
    const end = this.origin + capacity * format.blockingFactor - 1
    this.first = this.next = Math.max(this.origin, definition.firstRecord ?? 0)
    this.last = Math.min(end, definition.lastRecord ?? end)
    this.prepareNext()
  }

  get recordAddress(): number {
    return this.blocks.addressOf(this.slotInHand)
  }

  get position(): string {
    const range = `RECORDS ${this.first} TO ${this.last}`
    return this.definition.isRandom ? range : `NEXT RECORD ${this.next} OF ${range}`
  }

  async get(): Promise<Field> {
    if (this.definition.isRandom) return this.read(this.keyedPlace())
    for (;;) {
      if (this.next > this.last) throw new DataError('END OF FILE')
      const place = this.placeOf(this.next++)
      try {
        return this.read(place)
      } catch (error) {
        if (!(error instanceof DataError)) throw error
        this.next += this.format.blockingFactor - 1 - place.slot
        if (!this.definition.skipsErrors) throw error
      }
      if (this.task.shouldYield) await this.task.yield()
    }
  }

  put(record: Uint8Array): void {
    const { blocks, lastGot } = this
    if (this.definition.isRandom) {
      const place = this.keyedPlace()
      const needsGet = this.usage === 'update' && place.block !== lastGot?.block
      if (needsGet) throw new DataError('NO PRECEDING GET')
      blocks.write(place, record)
    } else if (this.usage === 'update') {
      if (!lastGot) throw new DataError('NO PRECEDING GET')
      blocks.write(lastGot, record)
      this.lastGot = undefined
    } else {
      if (this.next > this.last) throw new DataError('END OF ALLOCATION')
      blocks.write(this.placeOf(this.next), record)
      this.next++
      this.prepareNext()
    }
  }

  locateRecord(): void {
    if (this.definition.isRandom) this.seekError = this.checkKey()
  }

  private get key(): number {
    return this.storage.double(this.definition.keyAddress ?? 0) >>> 0
  }

  private checkKey(): DataError | undefined {
    const { key, first, last } = this
    if (key >= first && key <= last) return undefined
    return new DataError('KEY NOT FOUND', `RECORD ${key} IS NOT FROM ${first} TO ${last}`)
  }

  private keyedPlace(): Place {
    const error = this.seekError ?? this.checkKey()
    this.seekError = undefined
    if (error) throw error
    return this.placeOf(this.key)
  }

  private placeOf(number: number): Place {
    const { blockingFactor } = this.format
    const index = number - this.origin
    return { block: Math.floor(index / blockingFactor), slot: index % blockingFactor }
  }

  private read(place: Place): Field {
    const record = this.blocks.read(place)
    this.lastGot = place
    this.slotInHand = place.slot
    return record
  }

  /** For sequential access, brings in the block of the record to come. */
  private prepareNext(): void {
    if (this.definition.isRandom || this.next > this.last) return
    const { block, slot } = this.placeOf(this.next)
    if (block !== this.blocks.inBuffer) this.blocks.fetch(block)
    this.slotInHand = slot
  }
}

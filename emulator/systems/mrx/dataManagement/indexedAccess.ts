import type { Field, Storage } from '../cpu/storage'
import type { BlockFile } from '../disc/blockFile'
import type { Key } from '../disc/indexBlock'
import type { IndexEntry, KeyIndex } from '../disc/keyIndex'
import type { AccessMethod } from './accessMethod'
import { type Format, slotsOf } from './blocks'
import { DataError } from './dataError'
import type { FileDefinition, Usage } from './fileDefinition'
import { type Place, SlottedBlocks } from './slottedBlocks'

/** In the first two bytes of the forward key when no record follows. */
const NO_MORE_KEYS = Uint8Array.of(0xff, 0xff)

/** The gap between records at which sequential access stands. */
interface Position {
  key: Key
  isAfter: boolean
}

const BEGINNING: Position = { key: '', isAfter: false }

/** GET, PUT, PUTU, DELR and SETL on an indexed file. */
export class IndexedAccess implements AccessMethod {
  private readonly blocks: SlottedBlocks
  private readonly index: KeyIndex
  private readonly capacity: number
  private at = BEGINNING
  private lastGot: Key | undefined
  /** Where the next record to be added goes. */
  private free: Place = { block: 0, slot: 0 }
  private highest: Key | undefined

  constructor(
    private readonly storage: Storage,
    private readonly definition: FileDefinition,
    private readonly format: Format,
    private readonly usage: Usage,
    { file, index, capacity }: { file: BlockFile; index: KeyIndex; capacity: number },
  ) {
    this.blocks = new SlottedBlocks(storage, definition, format, file)
    this.index = index
    this.capacity = capacity
    if (usage === 'input') return
    if (usage === 'output' && index.isUpdated) throw new DataError('CANNOT EXTEND')
    this.highest = index.highestKey()
    const block = file.count - 1
    if (block >= 0) this.advanceFrom({ block, slot: slotsOf(file.read(block)).slots.length - 1 })
  }

  get recordAddress(): number {
    return this.blocks.addressOf(this.free.slot)
  }

  get position(): string {
    const key = this.usage === 'output' ? this.highest : this.lastGot
    if (key === undefined) return 'AT THE BEGINNING'
    return `LAST KEY X'${Buffer.from(key, 'latin1').toString('hex').toUpperCase()}'`
  }

  get lastKey(): Uint8Array {
    return Buffer.from(this.lastGot ?? '', 'latin1')
  }

  get(): Field {
    const { isRandom } = this.definition
    const entry = isRandom ? this.entryWith(this.currentKey()) : this.entryAfter(this.at)
    if (!entry) throw new DataError(isRandom ? 'KEY NOT FOUND' : 'END OF FILE')
    // Moved first, so that an error routine can go on past a damaged record.
    this.at = { key: entry.key, isAfter: true }
    const record = this.blocks.read(entry.place)
    this.lastGot = entry.key
    if (!isRandom) this.storeForwardKey()
    return record
  }

  put(record: Uint8Array): void {
    const key = this.currentKey()
    const isLoading = this.usage === 'output'
    if (isLoading) this.checkRising(key)
    else this.checkAddition(key)
    const place = this.free
    if (place.block >= this.capacity) throw new DataError('END OF ALLOCATION')
    this.blocks.write(place, record, true)
    this.index.insert({ key, place }, isLoading)
    this.advanceFrom(place)
    this.at = { key, isAfter: true }
    if (!isLoading) return this.index.markUpdated()
    this.highest = key
    if (this.free.slot === 0) this.blocks.fetch(this.free.block)
  }

  putUpdate(record: Uint8Array): void {
    this.blocks.write(this.existing(this.keyOfLastGet()).place, record)
    this.index.markUpdated()
  }

  deleteRecord(): void {
    const key = this.definition.isRandom ? this.currentKey() : this.keyOfLastGet()
    this.index.remove(this.existing(key).key)
    this.index.markUpdated()
  }

  setLimit(start: 'KEY' | 'GKEY' | 'BOF'): void {
    const key = start === 'BOF' ? '' : this.keyAt(this.definition.forwardKeyAddress, 'KEYADR2')
    if (start === 'KEY') this.existing(key)
    this.at = { key, isAfter: false }
    if (start === 'GKEY' && !this.entryAfter(this.at)) this.storeForwardKey()
  }

  private checkRising(key: Key): void {
    if (this.highest === undefined || key > this.highest) return
    throw new DataError(key === this.highest ? 'DUPLICATE KEY' : 'KEY OUT OF SEQUENCE')
  }

  /** A sequential addition must fall in the gap where the program stands. */
  private checkAddition(key: Key): void {
    const following = this.entryAfter({ key, isAfter: false })
    if (following?.key === key) throw new DataError('DUPLICATE KEY')
    if (this.definition.isRandom || following?.key === this.entryAfter(this.at)?.key) return
    throw new DataError('KEY OUT OF SEQUENCE')
  }

  private advanceFrom({ block, slot }: Place): void {
    const isFull = slot + 1 >= this.format.blockingFactor
    this.free = isFull ? { block: block + 1, slot: 0 } : { block, slot: slot + 1 }
  }

  private entryAfter({ key, isAfter }: Position): IndexEntry | undefined {
    return this.index.seek(key, isAfter)
  }

  private entryWith(key: Key): IndexEntry | undefined {
    const entry = this.index.seek(key, false)
    return entry?.key === key ? entry : undefined
  }

  private existing(key: Key): IndexEntry {
    const entry = this.entryWith(key)
    if (!entry) throw new DataError('KEY NOT FOUND')
    return entry
  }

  private keyOfLastGet(): Key {
    const key = this.currentKey()
    if (key !== this.lastGot) throw new DataError('KEY NOT THAT OF LAST GET')
    return key
  }

  private currentKey(): Key {
    return this.keyAt(this.definition.keyAddress, 'KEYADR1')
  }

  private keyAt(address: number | undefined, keyword: string): Key {
    if (address === undefined) throw new DataError('MACRO NOT ALLOWED', `DEFIF HAS NO ${keyword}`)
    return String.fromCharCode(...this.storage.read(address, this.definition.keySize ?? 0))
  }

  private storeForwardKey(): void {
    const address = this.definition.forwardKeyAddress
    if (address === undefined) return
    const entry = this.entryAfter(this.at)
    this.storage.write(address, entry ? Buffer.from(entry.key, 'latin1') : NO_MORE_KEYS)
  }
}

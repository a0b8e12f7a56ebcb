import type { Journal } from '#media/pack/journal'
import { Errors, FileError, inNameOf } from '../fileSystem/errors'
import type { FileName } from '../fileSystem/fileNames'
import type { BlockCache } from './blocks/blockCache'
import { BlockFile } from './blocks/blockFile'
import type { DiscFile } from './discFile'
import type { DiscOpen } from './discOpen'
import { EditStore } from './editStore'
import { capacityOf, extentsAllocated, isEditLabel, type Label } from './label'
import { LockTable } from './locks'

/** The bytes of one partition. */
export interface Store {
  readonly size: number
  read(position: number, into: Uint8Array): number
  write(position: number, bytes: Uint8Array): void
  truncate(size: number): void
}

/** One host file while it is open, shared by every open that uses it. */
export class Partition {
  readonly opens = new Set<DiscOpen>()
  readonly locks = new LockTable()
  readonly blocks: BlockFile
  /** By block length, the address of the first free block of a tree. */
  readonly freeLists = new Map<number, number>()
  /** In a relative file, no slot below this one is empty. */
  fullBelowSlot = 0
  /** Counts up from the last commit. */
  changes = 0
  label: Label
  journal: Journal
  store: Store

  constructor(
    public file: DiscFile,
    readonly cache: BlockCache,
  ) {
    this.label = file.readLabel()
    this.journal = file.pack.journal()
    this.store = isEditLabel(this.label) ? new EditStore(this) : this.journal.open(file.hostName)
    this.blocks = new BlockFile(this, cache)
    this.reload()
  }

  get name(): FileName {
    return this.file.name
  }

  get isStructured(): boolean {
    return this.label.type !== 'unstructured'
  }

  get endOfFile(): number {
    return this.isStructured ? this.blocks.end : this.store.size
  }

  get capacity(): number {
    return capacityOf(this.label)
  }

  noteChange(): void {
    this.changes++
  }

  checkRoom(end: number): void {
    if (end > this.capacity) throw new FileError(Errors.fileFull, this.name)
  }

  relabel(change: Partial<Label>): void {
    const label = { ...this.label, ...change }
    this.file.writeLabel(label)
    this.label = label
  }

  /** Reads bytes as they lie, whatever the structure. */
  readBytes(position: number, into: Uint8Array): number {
    this.blocks.flush()
    return inNameOf(this.name, () => this.store.read(position, into))
  }

  writeBytes(position: number, bytes: Uint8Array): void {
    this.changeBytes(() => this.store.write(position, bytes))
  }

  /** The extents stay allocated. */
  setEndOfFile(end: number): void {
    const isEditFile = this.store instanceof EditStore
    const allocated = extentsAllocated(this.label, isEditFile ? 0 : this.endOfFile)
    if (end === 0) this.blocks.forget()
    this.changeBytes(() => this.store.truncate(end))
    this.label = { ...this.label, extentsAllocated: allocated }
  }

  /** The first half of a commit. The journal's commit is the second. */
  writeOut(): void {
    if (this.store instanceof EditStore) this.store.save()
    else this.blocks.flush()
  }

  /** After the journal's commit. */
  settle(): void {
    this.changes = 0
    this.relabel({ freeLists: Object.fromEntries(this.freeLists) })
  }

  /** Goes back to the last commit. */
  rollBack(): void {
    this.journal.rollBack()
    if (this.store instanceof EditStore) this.store.forget()
    this.changes = 0
    this.label = this.file.readLabel()
    this.reload()
  }

  /** There must be no changes to commit. */
  moveTo(target: DiscFile): void {
    this.journal.close()
    try {
      this.file.moveTo(target)
      this.file = target
    } finally {
      this.journal = this.file.pack.journal()
      if (!(this.store instanceof EditStore)) this.store = this.journal.open(this.file.hostName)
    }
  }

  close(): void {
    this.blocks.forget()
    this.journal.close()
  }

  private changeBytes(change: () => void): void {
    this.noteChange()
    if (!this.isStructured) return inNameOf(this.name, change)
    this.blocks.flush()
    // What the label says of free blocks must not outlive the blocks.
    this.freeLists.clear()
    if (Object.keys(this.label.freeLists).length > 0) this.relabel({ freeLists: {} })
    this.fullBelowSlot = 0
    inNameOf(this.name, change)
    this.blocks.forget()
  }

  private reload(): void {
    this.blocks.forget()
    this.fullBelowSlot = 0
    this.freeLists.clear()
    for (const [length, address] of Object.entries(this.label.freeLists)) {
      this.freeLists.set(Number(length), address)
    }
  }
}

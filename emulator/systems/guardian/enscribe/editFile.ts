import { withoutTrailingBlanks } from '#media/text/fields'
import { Errors, FileError } from '../fileSystem/errors'
import type { OpenFile } from '../fileSystem/openFile'
import { DiscOpen } from './discOpen'
import { numberAfter, type EditLine } from './editFormat'
import { EditStore } from './editStore'
import type { Partition } from './partition'

/** An open EDIT file as numbered lines. Failures are thrown. */
export class EditFile {
  /** The last line's number, and the size of the file when it was found. */
  private last = { number: 0, size: 0 }

  private constructor(
    private readonly file: OpenFile,
    private readonly partition: Partition,
    private readonly store: EditStore,
  ) {}

  /** Undefined for any other kind of file. */
  static of(file: OpenFile): EditFile | undefined {
    if (!(file.channel instanceof DiscOpen)) return undefined
    const { primary } = file.channel.partitions
    return primary.store instanceof EditStore
      ? new EditFile(file, primary, primary.store)
      : undefined
  }

  /** Times 1000; 0 in an empty file. */
  get lastNumber(): number {
    const { size } = this.store
    if (size !== this.last.size) {
      let number = 0
      for (const line of this.store.lines()) number = line.number
      this.last = { number, size }
    }
    return this.last.number
  }

  lines(): Generator<EditLine> {
    return this.store.lines()
  }

  /** Within the limit on an EDIT file in memory. */
  allLines(): EditLine[] {
    return this.store.size === 0
      ? []
      : [...this.lines()].map(({ number, text }) => ({ number, text }))
  }

  /** The line at a byte address, and the address of the next. Undefined at the end. */
  readAt(address: number): (EditLine & { next: number }) | undefined {
    return this.store.lineAt(address)
  }

  append(text: string, number: number = numberAfter(this.lastNumber)): void {
    const { partition, store, file } = this
    if (file.mode.access === 'read') throw new FileError(Errors.access, file.name)
    const { size } = store
    store.append({ number, text: withoutTrailingBlanks(text) })
    const end = store.size
    if (end > partition.capacity) {
      store.truncate(size)
      partition.checkRoom(end)
    }
    partition.noteChange()
    this.last = { number, size: end }
  }
}

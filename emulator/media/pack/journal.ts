import { randomUUID } from 'node:crypto'
import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { onHostPath, UserError } from '../errors'
import { HostFile, type RandomAccess } from '../hostFile'
import { pathInside, PRIVATE_PREFIX } from './hostNames'
import {
  encodeEntry,
  PAGE_BYTES,
  SHARED_COMMIT_ENTRY,
  SIGNATURE,
  undo,
  type UndoEntry,
} from './undoLog'

export const JOURNAL_PREFIX = `${PRIVATE_PREFIX}journal-`
/** An empty file whose removal commits several journals at one stroke. */
const SHARED_COMMIT_PREFIX = `${PRIVATE_PREFIX}commit-`

/** A file on a pack that is read and changed in place, under a Journal. */
export class JournalledFile implements RandomAccess {
  private committedSize: number
  private currentSize: number
  private savedPages: Set<number> | undefined

  constructor(
    readonly hostName: string,
    private readonly file: HostFile,
    private readonly save: (entry: UndoEntry) => void,
  ) {
    this.committedSize = this.currentSize = file.size
  }

  get size(): number {
    return this.currentSize
  }

  read(position: number, into: Uint8Array): number {
    return this.file.read(position, into)
  }

  write(position: number, bytes: Uint8Array): void {
    this.preserve(position, position + bytes.length)
    this.file.write(position, bytes)
    this.currentSize = Math.max(this.currentSize, position + bytes.length)
  }

  truncate(size: number): void {
    this.preserve(size, this.currentSize)
    this.file.truncate(size)
    this.currentSize = size
  }

  /** For the Journal: what the file holds now is what a kill goes back to. */
  settle(): void {
    this.committedSize = this.currentSize = this.file.size
    this.savedPages = undefined
  }

  private preserve(start: number, end: number): void {
    const { hostName, committedSize: size } = this
    if (!this.savedPages) this.save({ hostName, size, offset: 0, data: new Uint8Array() })
    this.savedPages ??= new Set()
    const limit = Math.min(end, size)
    for (let page = Math.floor(start / PAGE_BYTES); page * PAGE_BYTES < limit; page++) {
      if (this.savedPages.has(page)) continue
      const offset = page * PAGE_BYTES
      const data = Buffer.allocUnsafe(Math.min(PAGE_BYTES, size - offset))
      this.save({ hostName, size, offset, data: data.subarray(0, this.read(offset, data)) })
      this.savedPages.add(page)
    }
  }
}

/**
 * Makes changes in place to one or more files all or nothing. Old bytes go to a hidden file before
 * they are overwritten; if that file is still there when the pack is next mounted, they go back.
 */
export class Journal {
  private readonly path: string
  private readonly files = new Map<JournalledFile, HostFile>()
  /** Open from the first change until the commit. */
  private log: HostFile | undefined

  constructor(
    private readonly folder: string,
    private readonly readOnly: boolean,
  ) {
    this.path = join(folder, JOURNAL_PREFIX + randomUUID())
  }

  /** Commits journals, which may be on different packs, so that a kill keeps all or none. */
  static commitTogether(journals: readonly Journal[]): void {
    const changed = journals.filter((journal) => journal.log !== undefined)
    if (changed.length > 1) {
      const path = join(changed[0].folder, SHARED_COMMIT_PREFIX + randomUUID())
      onHostPath(path, () => writeFileSync(path, ''))
      const entry = { hostName: SHARED_COMMIT_ENTRY, size: 0, offset: 0, data: Buffer.from(path) }
      for (const journal of changed) journal.append(entry)
      onHostPath(path, () => rmSync(path))
    }
    for (const journal of changed) journal.commit()
  }

  /** The file must exist. Open each file once, and share it. */
  open(hostName: string): JournalledFile {
    const host = new HostFile(pathInside(this.folder, hostName), this.readOnly ? 'r' : 'r+')
    const file = new JournalledFile(hostName, host, (entry) => this.append(entry))
    this.files.set(file, host)
    return file
  }

  /** Keeps every change so far. Commit before renaming, replacing or removing one of the files. */
  commit(): void {
    if (!this.log) return
    this.log.close()
    this.log = undefined
    onHostPath(this.path, () => rmSync(this.path))
    for (const file of this.files.keys()) file.settle()
  }

  /** Undoes the changes since the last commit. */
  rollBack(): void {
    if (!this.log) return
    undo(this.folder, this.path)
    this.commit()
  }

  /** Commits, and closes the files. */
  close(): void {
    try {
      this.commit()
    } finally {
      for (const host of this.files.values()) host.close()
      this.files.clear()
    }
  }

  private append(entry: UndoEntry): void {
    if (this.readOnly) throw new UserError(`${this.folder} is mounted read-only`)
    const start = this.log ? [] : [SIGNATURE]
    this.log ??= new HostFile(this.path, 'wx')
    this.log.writeNext(Buffer.concat([...start, ...encodeEntry(entry)]))
  }
}

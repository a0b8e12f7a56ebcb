import { randomUUID } from 'node:crypto'
import {
  closeSync,
  existsSync,
  fstatSync,
  ftruncateSync,
  openSync,
  readSync,
  rmSync,
  writeFileSync,
  writeSync,
} from 'node:fs'
import { join } from 'node:path'
import { errorCode, onHostPath, UserError } from '../errors'
import { pathInside, PRIVATE_PREFIX } from './hostNames'

export const JOURNAL_PREFIX = `${PRIVATE_PREFIX}journal-`
/** The last character is the format version. */
const SIGNATURE = Buffer.from('GHJRNL01')
/** An entry's header: 2 bytes of name length, 6 of file size, 6 of offset and 4 of data length. */
const HEADER_BYTES = 18
const PAGE_BYTES = 4096
/** An empty file whose removal commits several journals at one stroke. */
const SHARED_COMMIT_PREFIX = `${PRIVATE_PREFIX}commit-`
/** The name in an entry whose data is the path of that file. */
const SHARED_COMMIT_ENTRY = ''

/** Bytes of a file as they were at the last commit. */
interface UndoEntry {
  hostName: string
  size: number
  offset: number
  data: Uint8Array
}

/** A file on a pack that is read and changed in place, under a Journal. */
export class JournalledFile {
  private committedSize: number
  private currentSize: number
  private savedPages: Set<number> | undefined

  constructor(
    readonly hostName: string,
    private readonly path: string,
    private readonly descriptor: number,
    private readonly save: (entry: UndoEntry) => void,
  ) {
    this.committedSize = this.currentSize = fstatSync(descriptor).size
  }

  get size(): number {
    return this.currentSize
  }

  /** Returns the number of bytes read, which is short only at the end of the file. */
  read(position: number, into: Uint8Array): number {
    return onHostPath(this.path, () => readSync(this.descriptor, into, 0, into.length, position))
  }

  write(position: number, bytes: Uint8Array): void {
    this.preserve(position, position + bytes.length)
    onHostPath(this.path, () => writeWhole(this.descriptor, bytes, position))
    this.currentSize = Math.max(this.currentSize, position + bytes.length)
  }

  truncate(size: number): void {
    this.preserve(size, this.currentSize)
    onHostPath(this.path, () => ftruncateSync(this.descriptor, size))
    this.currentSize = size
  }

  /** For the Journal: what the file holds now is what a kill goes back to. */
  settle(): void {
    this.committedSize = this.currentSize = fstatSync(this.descriptor).size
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
  private readonly files = new Map<JournalledFile, number>()
  private descriptor: number | undefined

  constructor(
    private readonly folder: string,
    private readonly readOnly: boolean,
  ) {
    this.path = join(folder, JOURNAL_PREFIX + randomUUID())
  }

  /** Commits journals, which may be on different packs, so that a kill keeps all or none. */
  static commitTogether(journals: readonly Journal[]): void {
    const changed = journals.filter((journal) => journal.descriptor !== undefined)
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
    const path = pathInside(this.folder, hostName)
    const descriptor = onHostPath(path, () => openSync(path, this.readOnly ? 'r' : 'r+'))
    const file = new JournalledFile(hostName, path, descriptor, (entry) => this.append(entry))
    this.files.set(file, descriptor)
    return file
  }

  /** Keeps every change so far. Commit before renaming, replacing or removing one of the files. */
  commit(): void {
    if (this.descriptor === undefined) return
    closeSync(this.descriptor)
    this.descriptor = undefined
    onHostPath(this.path, () => rmSync(this.path))
    for (const file of this.files.keys()) file.settle()
  }

  /** Undoes the changes since the last commit. */
  rollBack(): void {
    if (this.descriptor === undefined) return
    undo(this.folder, this.path)
    this.commit()
  }

  /** Commits, and closes the files. */
  close(): void {
    try {
      this.commit()
    } finally {
      for (const descriptor of this.files.values()) closeSync(descriptor)
      this.files.clear()
    }
  }

  private append({ hostName, size, offset, data }: UndoEntry): void {
    if (this.readOnly) throw new UserError(`${this.folder} is mounted read-only`)
    const name = Buffer.from(hostName)
    const header = Buffer.alloc(HEADER_BYTES)
    header.writeUInt16LE(name.length, 0)
    header.writeUIntLE(size, 2, 6)
    header.writeUIntLE(offset, 8, 6)
    header.writeUInt32LE(data.length, 14)
    onHostPath(this.path, () => {
      const start = this.descriptor === undefined ? [SIGNATURE] : []
      this.descriptor ??= openSync(this.path, 'wx')
      writeFileSync(this.descriptor, Buffer.concat([...start, header, name, data]))
    })
  }
}

function writeWhole(descriptor: number, bytes: Uint8Array, position: number): void {
  for (let done = 0; done < bytes.length;) {
    done += writeSync(descriptor, bytes, done, bytes.length - done, position + done)
  }
}

/** An entry cut short by a kill is ignored: the write that it guarded had not begun. */
function* entriesOf(path: string): Generator<UndoEntry> {
  const descriptor = openSync(path, 'r')
  const take = (length: number): Buffer | undefined => {
    const bytes = Buffer.alloc(length)
    return length === 0 || readSync(descriptor, bytes) === length ? bytes : undefined
  }
  try {
    const unreadable = new UserError(`${path} is damaged, or is from a newer Glasshouse`)
    if (take(SIGNATURE.length)?.equals(SIGNATURE) === false) throw unreadable
    for (let header = take(HEADER_BYTES); header; header = take(HEADER_BYTES)) {
      if (header.readUInt32LE(14) > PAGE_BYTES) throw unreadable
      const name = take(header.readUInt16LE(0))
      const data = take(header.readUInt32LE(14))
      if (!name || !data) return
      const [size, offset] = [header.readUIntLE(2, 6), header.readUIntLE(8, 6)]
      yield { hostName: name.toString(), size, offset, data }
    }
  } finally {
    closeSync(descriptor)
  }
}

function wasCommittedWithOthers(journalPath: string): boolean {
  let last: UndoEntry | undefined
  for (const entry of entriesOf(journalPath)) last = entry
  return last?.hostName === SHARED_COMMIT_ENTRY && !existsSync(Buffer.from(last.data))
}

/** Puts back what a journal file holds. It can be repeated, should it be killed itself. */
export function undo(folder: string, journalPath: string): void {
  onHostPath(journalPath, () => {
    if (wasCommittedWithOthers(journalPath)) return
    for (const { hostName, size, offset, data } of entriesOf(journalPath)) {
      if (hostName === SHARED_COMMIT_ENTRY) continue
      let descriptor: number
      try {
        descriptor = openSync(pathInside(folder, hostName), 'r+')
      } catch (error) {
        // The user has removed the file since.
        if (errorCode(error) === 'ENOENT') continue
        throw error
      }
      try {
        if (data.length === 0) ftruncateSync(descriptor, size)
        else writeWhole(descriptor, data, offset)
      } finally {
        closeSync(descriptor)
      }
    }
  })
}

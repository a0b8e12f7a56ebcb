// The hidden file in which a Journal keeps old bytes: its format, and how it is played back.
import { existsSync } from 'node:fs'
import { errorCode, UserError } from '../errors'
import { HostFile } from '../hostFile'
import { pathInside } from './hostNames'

/** The last character is the format version. */
export const SIGNATURE = Buffer.from('GHJRNL01')
/** An entry's header: 2 bytes of name length, 6 of file size, 6 of offset and 4 of data length. */
const HEADER_BYTES = 18
/** The most data in an entry. */
export const PAGE_BYTES = 4096
/** The name in an entry whose data is the path of a file that commits several journals. */
export const SHARED_COMMIT_ENTRY = ''

/** Bytes of a file as they were at the last commit. */
export interface UndoEntry {
  hostName: string
  size: number
  offset: number
  data: Uint8Array
}

export function encodeEntry({ hostName, size, offset, data }: UndoEntry): Uint8Array[] {
  const name = Buffer.from(hostName)
  const header = Buffer.alloc(HEADER_BYTES)
  header.writeUInt16LE(name.length, 0)
  header.writeUIntLE(size, 2, 6)
  header.writeUIntLE(offset, 8, 6)
  header.writeUInt32LE(data.length, 14)
  return [header, name, data]
}

/** An entry cut short by a kill is ignored: the write that it guarded had not begun. */
function* entriesOf(path: string): Generator<UndoEntry> {
  const log = new HostFile(path, 'r')
  const take = (length: number): Buffer | undefined => {
    const bytes = Buffer.alloc(length)
    return length === 0 || log.readNext(bytes) === length ? bytes : undefined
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
    log.close()
  }
}

function wasCommittedWithOthers(journalPath: string): boolean {
  let last: UndoEntry | undefined
  for (const entry of entriesOf(journalPath)) last = entry
  return last?.hostName === SHARED_COMMIT_ENTRY && !existsSync(Buffer.from(last.data))
}

/** Undefined if the user has removed the file since. */
function openToUndo(path: string, journalPath: string): HostFile | undefined {
  try {
    return new HostFile(path, 'r+', { shownPath: journalPath })
  } catch (error) {
    if (error instanceof UserError && errorCode(error.cause) === 'ENOENT') return undefined
    throw error
  }
}

/** Puts back what a journal file holds. It can be repeated, should it be killed itself. */
export function undo(folder: string, journalPath: string): void {
  if (wasCommittedWithOthers(journalPath)) return
  for (const { hostName, size, offset, data } of entriesOf(journalPath)) {
    if (hostName === SHARED_COMMIT_ENTRY) continue
    const file = openToUndo(pathInside(folder, hostName), journalPath)
    try {
      if (data.length === 0) file?.truncate(size)
      else file?.write(offset, data)
    } finally {
      file?.close()
    }
  }
}

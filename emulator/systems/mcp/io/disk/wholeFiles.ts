// For files that are read and written all at once, such as code files.
import type { Work } from '#kernel/work'
import { UserError } from '#media/errors'
import { type FileName, formatTitle } from '../../titles'
import type { DirectoryEntry } from './entry'
import type { Family } from './family'
import type { DiskHeader } from './header'

/** Well above any code file. */
const MAX_WHOLE_BYTES = 256 * 1024 * 1024

export function* readWhole(entry: DirectoryEntry): Work<Uint8Array> {
  const file = yield* entry.family.open(entry)
  try {
    if (file.size > MAX_WHOLE_BYTES) throw new UserError(`${formatTitle(entry.name)} IS TOO LARGE`)
    const bytes = new Uint8Array(file.size)
    file.bytes.read(0, bytes)
    return bytes
  } finally {
    yield* file.release()
  }
}

export function* writeWhole(
  family: Family,
  name: FileName,
  header: DiskHeader,
  bytes: Uint8Array,
): Work<DirectoryEntry> {
  const file = family.create(header)
  try {
    file.append(bytes)
    return yield* family.enter(file, name)
  } finally {
    yield* file.release()
  }
}

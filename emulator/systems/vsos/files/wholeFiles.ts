// For utilities: whole files at a time, on any device. Refusals are StatusErrors.
import { status } from '../status'
import { withChanges, type FileAttributes } from './attributes'
import type { JobFiles, NewFile, VsosFile } from './jobFiles'
import { LONGEST_RECORD, type OpenFile } from './openFile'

/** Opens a file, and closes it again whatever `use` does. */
export async function using<Result>(
  opening: Promise<OpenFile>,
  use: (file: OpenFile) => Result | Promise<Result>,
): Promise<Result> {
  const file = await opening
  try {
    const result = await use(file)
    await file.close()
    return result
  } finally {
    file.closeNow()
  }
}

export function openInput(files: JobFiles, name: string | VsosFile): Promise<OpenFile> {
  return files.open(name, { access: 'R', rewind: true })
}

/**
 * A utility's output file, empty and open. A local disk file of the name is replaced. A permanent
 * file is written into, and takes the attributes that describe the new contents.
 */
export async function openOutput(
  files: JobFiles,
  name: string,
  attributes: NewFile = {},
): Promise<OpenFile> {
  const existing = files.private.get(name)
  if (existing?.device === 'MS' && !existing.home) files.return(name)
  const file = files.private.get(name) ?? files.create(name, attributes)
  if (file.device !== 'MS' || !file.home) return files.open(file, { access: 'W', rewind: true })

  const { recordType, maximumLength, type, internalFormat, category, dropFileBlocks } = attributes
  const changes = { recordType, maximumLength, type, internalFormat, category, dropFileBlocks }
  const organization = recordType && 'S'
  const opened = await files.open(file, { access: 'W', recordType, maximumLength, organization })
  file.attributes = withChanges<FileAttributes>(file.attributes, { ...changes, organization })
  file.truncate(0)
  return opened
}

/** The records of each group, as text. A file with no records has no groups. */
export function readGroups(files: JobFiles, name: string | VsosFile): Promise<string[][]> {
  return using(openInput(files, name), async (file) => {
    const groups: string[][] = []
    let lines: string[] = []
    for (let size = 0, count = 1; ; count++) {
      const reading = file.readLine()
      const item = reading instanceof Promise ? await reading : reading
      if (item === 'file' || item === 'end') return lines.length > 0 ? [...groups, lines] : groups
      if (item === 'group') {
        groups.push(lines)
        lines = []
      } else {
        lines.push(item.line)
        size += item.line.length
      }
      if (size > LONGEST_RECORD || count > MAX_LINES) throw tooLarge(file)
      if (count % RECORDS_BETWEEN_BREAKS === 0) await breathe(files)
    }
  })
}

/** Every record as text, group delimiters left out. */
export async function readLines(files: JobFiles, name: string | VsosFile): Promise<string[]> {
  return (await readGroups(files, name)).flat()
}

/** The file's own bytes, up to the highest written. */
export function readBytes(files: JobFiles, name: string | VsosFile): Promise<Uint8Array> {
  return using(openInput(files, name), async (file) => {
    const bytes = await file.readBytes(LONGEST_RECORD + 1)
    if (bytes.length > LONGEST_RECORD) throw tooLarge(file)
    return bytes
  })
}

/** A group delimiter goes between one group and the next. */
export function writeGroups(
  files: JobFiles,
  name: string,
  groups: Iterable<Iterable<string>>,
  attributes: NewFile = {},
): Promise<void> {
  return using(openOutput(files, name, attributes), async (file) => {
    let isFirst = true
    let count = 0
    for (const lines of groups) {
      if (!isFirst) await file.endPartition('group')
      isFirst = false
      for (const line of lines) {
        const writing = file.writeLine(line)
        if (writing) await writing
        if (++count % RECORDS_BETWEEN_BREAKS === 0) await breathe(files)
      }
    }
  })
}

export function writeLines(
  files: JobFiles,
  name: string,
  lines: Iterable<string>,
  attributes: NewFile = {},
): Promise<void> {
  return writeGroups(files, name, [lines], attributes)
}

/** The file is binary, with U records, unless the attributes say otherwise. */
export function writeBytes(
  files: JobFiles,
  name: string,
  bytes: Uint8Array,
  attributes: NewFile = {},
): Promise<void> {
  const opening = openOutput(files, name, { recordType: 'U', internalFormat: 'BI', ...attributes })
  return using(opening, (file) => file.writeBytes(bytes))
}

/** Lets other jobs run, if this one has had its slice. */
export async function breathe({ task }: JobFiles): Promise<void> {
  if (task.shouldYield) await task.yield()
}

export const RECORDS_BETWEEN_BREAKS = 256
const MAX_LINES = 5_000_000

function tooLarge({ name }: OpenFile): Error {
  return status(1718, name).because('IT IS TOO LARGE FOR THIS UTILITY')
}

import { encodeDirectory, encodeLibraryHeader } from '../../binary/library'
import { FileWriter } from '../../files/writer'
import type { ControlPoint } from '../../job/controlPoint'
import { StepAbort } from '../../job/stepAbort'
import { entryNamesOf } from '../../loader/libraries'
import { readNamedRecords, type NamedRecord, type ReadingOptions } from '../../loader/namedRecords'
import { stampedPrefix } from '../../loader/stampedPrefix'

/** The records of a file that must be there. */
export function readLibraryFile(
  controlPoint: ControlPoint,
  file: string,
  options?: ReadingOptions,
): Promise<NamedRecord[]> {
  if (!controlPoint.files.find(file)) throw new StepAbort(`${file} NOT FOUND.`)
  return readNamedRecords(controlPoint, file, options)
}

/** Whether a record only describes the others in its library. */
export function isDirectory({ type }: NamedRecord): boolean {
  return type === 'ULIB' || type === 'OPLD'
}

/** The ULIB record that makes these records a user library. */
export async function libraryHeader(
  controlPoint: ControlPoint,
  name: string,
  records: readonly NamedRecord[],
): Promise<NamedRecord> {
  const entries: string[][] = []
  for (const record of records) {
    entries.push(entryNamesOf(record, name))
    await controlPoint.breathe()
  }
  const prefix = stampedPrefix(controlPoint, name, 'LIBGEN')
  return { name, type: 'ULIB', words: encodeLibraryHeader(prefix, entries.flat()) }
}

/** Writes records, a directory of them if it is given a name, and an EOF. */
export async function writeLibraryFile(
  controlPoint: ControlPoint,
  file: string,
  records: readonly NamedRecord[],
  { directory, rewind = true }: { directory?: string; rewind?: boolean },
): Promise<void> {
  const writer = new FileWriter(controlPoint, file)
  if (rewind) await writer.local.file.rewind()
  const firstAddress = writer.local.disk?.randomAddress
  for (const { words } of records) await writer.writeRecord(words)
  if (directory !== undefined) {
    const prefix = stampedPrefix(controlPoint, directory, 'LIBGEN')
    await writer.writeRecord(encodeDirectory(prefix, records, firstAddress))
  }
  await writer.endFile()
  if (rewind) await writer.local.file.rewind()
}

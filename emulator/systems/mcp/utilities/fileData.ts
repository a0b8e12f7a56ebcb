import { UserError } from '#media/errors'
import { calendarDate } from '../calendar'
import { FileKind } from '../io/attributes/fileKinds'
import { mnemonicOf, SecurityType, SecurityUse } from '../io/attributes/mnemonics'
import type { DirectoryEntry } from '../io/disk/entry'
import { familyOf, findFiles, isVisible } from '../library/directory'
import { LibraryTapeReader } from '../library/libraryTape'
import { formatPattern, patternOf } from '../library/namePattern'
import { volumeOf } from '../library/volume'
import type { McpTask } from '../tasks/task'
import { formatFileName } from '../titles'
import { printLines, type Utility } from './utility'

const NAME_WIDTH = 36
const REQUEST =
  /^\s*(?:(?:FILENAMES|ATTRIBUTES|LFILES?)\b\s*:?\s*)?(?:(DIR(?:ECTORY)?|TITLE|TAPEDIR)\s*[=:])?\s*(.*?)[\s.;]*$/is

export const DIRECTORY_HEADING = `${'FILE'.padEnd(NAME_WIDTH)} FILEKIND          RECORD  BLOCK  AREAS  ALTERED     SECURITY`

/** One file under DIRECTORY_HEADING. Sizes are in words, or with C in characters. */
export function directoryLine({ name, header }: DirectoryEntry): string {
  const { layout, fileKind, rows, altered, securityType, securityUse } = header
  const size = (frames: number): string => `${frames}${layout.inWords ? '' : 'C'}`.padStart(6)
  return [
    formatFileName(name).padEnd(NAME_WIDTH),
    mnemonicOf(FileKind, fileKind).padEnd(17),
    size(layout.maxRecord),
    size(layout.block),
    String(rows.filter((unit) => unit > 0).length).padStart(6),
    ` ${calendarDate(altered)} `,
    `${mnemonicOf(SecurityType, securityType)} ${mnemonicOf(SecurityUse, securityUse)}`,
  ].join(' ')
}

export function fileCount(count: number): string {
  return `${count} ${count === 1 ? 'FILE' : 'FILES'}`
}

async function tapeListing(task: McpTask, name: string): Promise<string[]> {
  const reader = new LibraryTapeReader(task, volumeOf(name.toUpperCase(), []))
  const entries = await reader.directory()
  await reader.release()
  const lines = entries.map(
    (entry) => `${String(entry.number).padStart(5)}  ${formatFileName(entry.name)}`,
  )
  return [
    `DIRECTORY OF THE LIBRARY TAPE ${reader.volume.name}`,
    '',
    ...lines,
    '',
    fileCount(entries.length),
  ]
}

/** A name without `=` is a file if there is one, and a directory too. */
async function diskListing(task: McpTask, text: string): Promise<string[]> {
  const pattern = patternOf(/^(ON\s|$)/i.test(text) ? `= ${text}` : text)
  const family = await familyOf(task, pattern.family)
  const named = pattern.isDirectory
    ? []
    : findFiles(task, pattern).filter((entry) => isVisible(task, entry))
  const entries = [...named, ...findFiles(task, { ...pattern, isDirectory: true })]
  const title = formatPattern({ ...pattern, family: entries.at(0)?.family.name ?? family.name })
  return [
    `DIRECTORY OF ${title}`,
    '',
    DIRECTORY_HEADING,
    ...entries.map(directoryLine),
    '',
    fileCount(entries.length),
  ]
}

export const FILEDATA: Utility = {
  name: '*SYSTEM/FILEDATA',
  syntax: 'RUN *SYSTEM/FILEDATA[("PAY/= ON USERPACK" or "TAPEDIR = name")]',
  help: 'List a disk directory, by default all your files on DISK, or the directory of a library tape',
  origin: 'ours',
  async run(task, [request = '', ...others]) {
    if (typeof request !== 'string' || others.length > 0)
      throw new UserError('PARAMETER MISMATCH: IT TAKES ONE STRING')
    const [, keyword = '', name = ''] = REQUEST.exec(request) ?? []
    await printLines(
      task,
      await (keyword.toUpperCase() === 'TAPEDIR' ? tapeListing : diskListing)(task, name),
    )
  },
}

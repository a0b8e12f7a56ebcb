import { FileReader } from '../../files/reader'
import { writeTextRecord } from '../../files/writer'
import type { ControlPoint } from '../../job/controlPoint'
import { StepAbort } from '../../job/stepAbort'
import { readNamedRecords } from '../../loader/namedRecords'
import type { Command, CommandEntry } from '../command'
import { fileKeyword, fileNameOf, keywordsOf, parametersOf, trailingLinesOf } from '../parameters'
import { obeyDirective } from './libeditDirectives'
import { LibraryEdit, type EditedRecord } from './libraryEdit'
import { libraryHeader, readLibraryFile, writeLibraryFile } from './libraryFile'

const PARAMETERS = [
  { name: 'P', help: 'The old file (OLD); 0 for none' },
  { name: 'N', help: 'The new file (NEW)' },
  { name: 'B', help: 'The replacement records (LGO); 0 for none' },
  { name: 'I', help: 'The directives (INPUT); 0 for none' },
  { name: 'Z', help: 'The directives follow the period, parted by the character that comes first' },
  { name: 'L', help: 'The report (OUTPUT); 0 for none' },
  { name: 'LO', help: 'F lists every record, and not only those that changed' },
  { name: 'U', help: 'Make the new file a user library, with this name if one is given' },
  { name: 'C', help: 'Copy the new file back over the old' },
  { name: 'NI', help: 'Do not add the replacement records that replace nothing' },
  { name: 'NA', help: 'Go on after an error in a directive; D is the same' },
]

interface LibeditParameters {
  keywords: Map<string, string | undefined>
  old: string | undefined
  edited: string
  replacements: string | undefined
  directives: string | undefined
  report: string | undefined
}

function libeditParameters(command: Command): LibeditParameters {
  const keywords = keywordsOf(parametersOf(command), ['D', ...PARAMETERS.map(({ name }) => name)])
  return {
    keywords,
    old: fileKeyword(keywords, 'P', 'OLD'),
    edited: fileNameOf(keywords.get('N'), 'NEW'),
    replacements: fileKeyword(keywords, 'B', 'LGO'),
    directives: fileKeyword(keywords, 'I', 'INPUT'),
    report: fileKeyword(keywords, 'L', 'OUTPUT'),
  }
}

async function obeyDirectives(
  controlPoint: ControlPoint,
  edit: LibraryEdit,
  command: Command,
  { keywords, directives }: LibeditParameters,
): Promise<void> {
  let lines: string[] = []
  if (keywords.has('Z')) lines = trailingLinesOf(command)
  else if (directives) ({ lines } = await new FileReader(controlPoint, directives).readLines())

  for (const [index, line] of lines.entries()) {
    await controlPoint.breathe()
    try {
      await obeyDirective(edit, line)
    } catch (error) {
      if (!(error instanceof StepAbort) || error.errorFlag !== 'CPE') throw error
      const complaint = `DIRECTIVE ERROR IN LINE ${index + 1} - ${line.trim()}\n${error.message}`
      if (!keywords.has('NA') && !keywords.has('D')) throw new StepAbort(complaint)
      controlPoint.dayfile.message(complaint)
    }
  }
}

function reportOf(result: readonly EditedRecord[], file: string, listsAll: boolean): string[] {
  const lines = result
    .filter(({ status }) => listsAll || status !== 'COPIED')
    .map(({ record, status }) => `      ${record.name.padEnd(10)}${record.type.padEnd(8)}${status}`)
  return [`1     RECORDS WRITTEN ON FILE ${file}`, '0     RECORD    TYPE    STATUS', ...lines]
}

async function runLibedit(controlPoint: ControlPoint, command: Command): Promise<void> {
  const parameters = libeditParameters(command)
  const { keywords, old, edited, replacements, report } = parameters
  const oldRecords = old ? await readNamedRecords(controlPoint, old) : []
  const edit = new LibraryEdit(oldRecords, (file) => readLibraryFile(controlPoint, file))
  edit.addsNewRecords = !keywords.has('NI')
  edit.copiesBack = keywords.has('C')
  if (keywords.has('U')) edit.makeLibrary(keywords.get('U'))
  if (replacements && (keywords.has('B') || controlPoint.files.find(replacements))) {
    await edit.useFile(replacements)
  }
  await obeyDirectives(controlPoint, edit, command, parameters)

  const result = edit.result()
  const records = result.filter(({ status }) => status !== 'DELETED').map(({ record }) => record)
  const { library } = edit
  if (library) records.unshift(await libraryHeader(controlPoint, library, records))

  const directory = library ?? edit.directory
  await writeLibraryFile(controlPoint, edited, records, { directory })
  if (edit.copiesBack && old) await writeLibraryFile(controlPoint, old, records, { directory })
  const listsAll = keywords.get('LO')?.includes('F') ?? false
  if (report) await writeTextRecord(controlPoint, report, reportOf(result, edited, listsAll))
  controlPoint.dayfile.message('EDITING COMPLETE.')
}

export const libedit: CommandEntry = {
  name: 'LIBEDIT',
  syntax: 'LIBEDIT,P=old,N=new,B=lfn,I=lfn.',
  help: 'Copy a library file, replacing, inserting and deleting records',
  parameters: PARAMETERS,
  origin: 'reconstructed',
  check: libeditParameters,
  run: runLibedit,
}

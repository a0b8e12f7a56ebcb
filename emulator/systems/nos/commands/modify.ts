import { DEFAULT_REQUEST, textNamed, type AssemblyRequest } from '../compass/job/request'
import { runAssembly } from '../compass/job/runAssembly'
import { readSource } from '../compass/job/source'
import { numberLines, type SourceLine } from '../compass/statement'
import type { Words } from '../cpu/words'
import { FileWriter, writeTextRecord } from '../files/writer'
import type { ControlPoint } from '../job/controlPoint'
import { StepAbort } from '../job/stepAbort'
import { stampedPrefix } from '../loader/stampedPrefix'
import { obeyDirectives } from '../modify/directives'
import { libraryRecords, sourceOf } from '../modify/library'
import { DEFAULT_LIST_OPTIONS, LIST_OPTIONS, listingOf } from '../modify/listing'
import { Session } from '../modify/session'
import { linesToWords } from '../text'
import type { Command, CommandEntry } from './command'
import { choiceOf, fileKeyword, keywordsOf, parametersOf, trailingLinesOf } from './parameters'

const LIST_HELP = Object.entries(LIST_OPTIONS).map((option) => option.join(' '))

const PARAMETERS = [
  { name: 'I', help: 'The directives: the next record of INPUT, or 0 for none' },
  { name: 'Z', help: 'The directives follow the command, each after the first character there' },
  { name: 'P', help: 'The program library: OPL, or 0 for none' },
  { name: 'C', help: 'The compile file: COMPILE, or 0 for none' },
  { name: 'N', help: 'Write the edited decks as a new library; alone it means NPL' },
  { name: 'S', help: 'Write the edited decks in source form; alone it means SOURCE' },
  { name: 'F', help: 'Edit every deck' },
  { name: 'NR', help: 'Do not rewind the compile file' },
  { name: 'Q', help: 'Assemble the compile file with COMPASS' },
  { name: 'X', help: 'As Q' },
  { name: 'CB', help: "COMPASS's binary file: LGO" },
  {
    name: 'CL',
    help: "COMPASS's listing, of which there is otherwise none; alone it means OUTPUT",
  },
  { name: 'CS', help: "COMPASS's system text: SYSTEXT, or 0 for none" },
  { name: 'CG', help: 'A further system text, on a local file' },
  { name: 'L', help: "MODIFY's own listing, made only if L or LO is given: OUTPUT, or 0 for none" },
  { name: 'LO', help: `What to list, ${DEFAULT_LIST_OPTIONS} by default: ${LIST_HELP.join('; ')}` },
] as const

interface Options {
  directives: string | SourceLine[]
  oldLibrary?: string
  compileFile?: string
  newLibrary?: string
  sourceFile?: string
  listFile?: string
  listOptions: string
  editsAll: boolean
  rewinds: boolean
  assembly?: AssemblyRequest
}

function readCommand(command: Command): Options {
  const keywords = keywordsOf(
    parametersOf(command),
    PARAMETERS.map(({ name }) => name),
  )
  choiceOf(keywords.get('Q') ?? keywords.get('X'), ['COMPASS'], 'COMPASS')
  const listOptions = keywords.get('LO') ?? DEFAULT_LIST_OPTIONS
  for (const letter of listOptions) choiceOf(letter, Object.keys(LIST_OPTIONS))
  const inline = numberLines(trailingLinesOf(command))
  const assembly = {
    ...DEFAULT_REQUEST,
    binary: fileKeyword(keywords, 'CB', DEFAULT_REQUEST.binary),
    listing: fileKeyword(keywords, 'CL', undefined, 'OUTPUT'),
    texts: [
      ...textNamed('S', keywords.get('CS')),
      ...(keywords.has('CG') ? textNamed('G', keywords.get('CG')) : []),
    ],
  }
  return {
    directives: keywords.has('Z') ? inline : (fileKeyword(keywords, 'I', 'INPUT') ?? []),
    oldLibrary: fileKeyword(keywords, 'P', 'OPL'),
    compileFile: fileKeyword(keywords, 'C', 'COMPILE'),
    newLibrary: fileKeyword(keywords, 'N', undefined, 'NPL'),
    sourceFile: fileKeyword(keywords, 'S', undefined, 'SOURCE'),
    listFile: fileKeyword(keywords, 'L', keywords.has('LO') ? 'OUTPUT' : undefined, 'OUTPUT'),
    listOptions,
    editsAll: keywords.has('F'),
    rewinds: !keywords.has('NR'),
    assembly: keywords.has('Q') || keywords.has('X') ? assembly : undefined,
  }
}

async function writeRecords(
  controlPoint: ControlPoint,
  file: string,
  records: readonly Words[],
  rewinds: boolean,
): Promise<void> {
  const writer = new FileWriter(controlPoint, file)
  if (rewinds) await writer.local.file.rewind()
  for (const record of records) await writer.writeRecord(record)
  if (rewinds) await writer.local.file.rewind()
}

async function run(controlPoint: ControlPoint, command: Command): Promise<void> {
  const {
    directives,
    oldLibrary,
    compileFile,
    newLibrary,
    sourceFile,
    listFile,
    listOptions,
    editsAll,
    rewinds,
    assembly,
  } = readCommand(command)
  const session = new Session(controlPoint)
  const lines =
    typeof directives === 'string' ? await readSource(controlPoint, directives) : directives
  if (oldLibrary) await session.readLibrary(oldLibrary)
  await obeyDirectives(session, lines)

  const decks = (editsAll ? session.names : [...session.edited]).map((name) =>
    session.require(name),
  )
  if (decks.length === 0) throw new StepAbort('NO DECKS TO EDIT.\nGIVE AN *EDIT DIRECTIVE, OR F.')
  const compiled =
    compileFile || assembly ? session.compile(decks.filter(({ common }) => !common)) : []
  if (compileFile) {
    await writeRecords(
      controlPoint,
      compileFile,
      [linesToWords(compiled.map(({ text }) => text))],
      rewinds,
    )
  }
  if (newLibrary) {
    const records = libraryRecords(decks, stampedPrefix(controlPoint, newLibrary, 'MODIFY'))
    await writeRecords(controlPoint, newLibrary, records, true)
  }
  if (sourceFile) {
    await writeRecords(
      controlPoint,
      sourceFile,
      decks.map((deck) => linesToWords(sourceOf(deck))),
      true,
    )
  }
  if (listFile) {
    const listing = listingOf({ directives: lines, decks, modified: session.modified }, listOptions)
    if (listing.length > 0) await writeTextRecord(controlPoint, listFile, listing)
  }
  controlPoint.dayfile.message('MODIFICATION COMPLETE.')
  if (assembly) await runAssembly(controlPoint, assembly, compiled)
}

export const modify: CommandEntry = {
  name: 'MODIFY',
  syntax: 'MODIFY,P=library,C=compile,N=new,Q,CL,Z./directive/directive',
  help: 'Create, correct and edit the decks of a program library, and assemble them',
  parameters: PARAMETERS,
  origin: 'reconstructed',
  check: readCommand,
  run,
}

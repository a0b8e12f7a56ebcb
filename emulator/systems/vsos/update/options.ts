import { isFileName } from '../files/names'
import type { FileValue, Parameters } from '../statements/parameters'
import { parseParameters } from '../statements/parse'
import type { Parameter } from '../statements/statement'
import { StatementError } from '../statements/statementError'
import type { Widths } from './syntax'

/** The value of a keyword that stands alone, where its file's name depends on another keyword. */
const ON = '1'
const CONTROL_CHARACTER = /(?<=^|[ ,])([*/])=([A-Z0-9+\-*/$=])(?:[ ,]|$)/g
const COLUMNS = { text: 72, fullText: 80, card: 80, line: 90 }

export const UPDATE_PARAMETERS: readonly Parameter[] = [
  { name: 'C', alone: 'COMPILE', help: 'The compile file; COMPILE if left out, 0 for none' },
  { name: 'D', kind: 'flag', help: '80 columns of text on the compile file, not 72' },
  { name: 'E', kind: 'flag', help: 'Leave inactive cards out of the new library' },
  { name: 'F', kind: 'flag', help: 'Full mode: compile every deck' },
  { name: 'G', alone: ON, help: "The file for PULLMOD's sets; alone, the source file" },
  { name: 'I', alone: 'INPUT', help: 'The directives and text; INPUT if left out' },
  {
    name: 'K',
    alone: ON,
    help: 'Compile in the order of the COMPILE directives, onto this file if named',
  },
  { name: 'L', help: 'What to list: any of A, 1, 2, 3, 4, 5, 7 and 9; F for all, 0 for nothing' },
  { name: 'N', alone: 'NEWPL', help: 'The new library; a creation run writes NEWPL if left out' },
  { name: 'O', alone: 'OUTPUT', help: 'The listing; OUTPUT if left out' },
  { name: 'P', alone: 'OLDPL', help: 'The old library; OLDPL if left out' },
  { name: 'Q', kind: 'flag', help: 'Quick mode: only the decks on COMPILE directives' },
  {
    name: 'S',
    alone: 'SOURCE',
    help: 'A source file, from which the library can be created afresh',
  },
  { name: 'T', alone: 'SOURCE', help: 'The same, without the common decks' },
  { name: 'U', kind: 'flag', help: 'In quick mode, go on despite corrections to other decks' },
  { name: '8', kind: 'flag', help: 'Compile lines of 80 columns, not 90' },
  { name: '*', help: 'The character that starts a directive' },
  { name: '/', help: 'The character that follows it on a comment' },
]

export interface Options {
  mode: 'normal' | 'full' | 'quick'
  input?: FileValue
  oldLibrary: string
  newLibrary?: FileValue
  /** A creation run writes NEWPL unless it is told not to. */
  namesNewLibrary: boolean
  compile?: FileValue
  source?: FileValue
  pullmod?: FileValue
  listing?: FileValue
  listOptions?: string
  widths: Widths
  edits: boolean
  omitsCommonDecks: boolean
  ordersByDirective: boolean
  allowsUnprocessed: boolean
  master: string
  comment: string
}

function fileOf(parameters: Parameters, key: string, usual?: string): FileValue | undefined {
  if (!parameters.has(key)) return usual === undefined ? undefined : { name: usual }
  const file = parameters.file(key)
  if (file && file.name !== ON && !isFileName(file.name)) {
    throw new StatementError(`INVALID FILE NAME - ${file.name}`)
  }
  return file
}

export function optionsOf(text: string): Options {
  const characters = new Map(
    [...text.matchAll(CONTROL_CHARACTER)].map(([, key, value]) => [key, value]),
  )
  const parameters = parseParameters(UPDATE_PARAMETERS, text.replace(CONTROL_CHARACTER, ''))
  if (parameters.has('*')) throw parameters.invalid('*')
  const file = (key: string, usual?: string): FileValue | undefined =>
    fileOf(parameters, key, usual)
  const isSet = (key: string): boolean => parameters.flag(key) ?? false
  const listOptions = parameters.text('L')
  if (!/^[AF01234579]+$/.test(listOptions ?? 'A')) throw parameters.invalid('L')

  const [ordered, pullmod] = [file('K'), file('G')]
  const compile = ordered && ordered.name !== ON ? ordered : file('C', 'COMPILE')
  const source = file('T') ?? file('S')
  const isPunched = compile?.name === 'PUNCH'
  const textWidth = isSet('D') || isPunched ? COLUMNS.fullText : COLUMNS.text
  const lineWidth = isSet('8') || isPunched ? COLUMNS.card : COLUMNS.line
  return {
    mode: isSet('Q') ? 'quick' : isSet('F') ? 'full' : 'normal',
    input: file('I', 'INPUT'),
    oldLibrary: file('P')?.name ?? 'OLDPL',
    newLibrary: file('N'),
    namesNewLibrary: parameters.has('N'),
    compile,
    source,
    pullmod: pullmod?.name === ON ? (source ?? { name: 'SOURCE' }) : pullmod,
    listing: listOptions?.includes('0') ? undefined : file('O', 'OUTPUT'),
    listOptions,
    widths: { text: textWidth, identifier: lineWidth - textWidth },
    edits: isSet('E'),
    omitsCommonDecks: file('T') !== undefined,
    ordersByDirective: ordered !== undefined,
    allowsUnprocessed: isSet('U'),
    master: characters.get('*') ?? '*',
    comment: characters.get('/') ?? '/',
  }
}

/** Only the source and pullmod files may be one file. */
export function checkDistinct(options: Options, isCreation: boolean): void {
  const { input, oldLibrary, newLibrary, compile, source, pullmod, listing } = options
  const files = [
    input,
    newLibrary,
    compile,
    source,
    listing,
    pullmod?.name === source?.name ? undefined : pullmod,
  ]
  const names = [...files.flatMap((file) => file?.name ?? []), ...(isCreation ? [] : [oldLibrary])]
  const repeated = names.find((name, index) => names.indexOf(name) !== index)
  if (repeated) throw new StatementError(`INVALID FILE NAME - ${repeated} IS USED FOR TWO FILES`)
}

import {
  DEFAULT_REQUEST,
  listOptionsOf,
  textNamed,
  type AssemblyRequest,
} from '../compass/job/request'
import { runAssembly } from '../compass/job/runAssembly'
import { readSource } from '../compass/job/source'
import type { Command, CommandEntry } from './command'
import {
  argumentError,
  choiceOf,
  fileKeyword,
  fileNameOf,
  keywordsOf,
  numberOf,
  parametersOf,
} from './parameters'

const MOST_TEXTS = 7
const PAGE_INCHES = 10

const PARAMETERS = [
  { name: 'I', help: 'The source: INPUT, or COMPILE if I stands alone. One record is read' },
  { name: 'B', help: 'The binary file: LGO, or 0 for none' },
  { name: 'L', help: 'The listing: OUTPUT, or 0 for none' },
  {
    name: 'LO',
    help: 'Letters of list options to reverse, from B, L, N and R on; alone it means CFGX',
  },
  { name: 'O', help: 'Where lines with errors are listed, if not with the listing: OUTPUT, or 0' },
  { name: 'E', help: 'Another file for the lines with errors; alone it means ERRS' },
  { name: 'A', help: 'Abort the step if there are errors' },
  { name: 'D', help: 'Write the binary in spite of errors' },
  { name: 'S', help: 'A system text, as name or library/name; alone it is SYSTEXT, and 0 is none' },
  { name: 'G', help: 'A system text on a local file, as file or file/name' },
  { name: 'X', help: 'The file for an XTEXT that names none: OPL' },
  { name: 'PS', help: 'Lines on a page' },
  { name: 'PD', help: 'Lines to the inch, 6 or 8, which sets the page size if PS does not' },
  { name: 'ML', help: 'The value of the MODLEVEL micro' },
  { name: 'PC', help: "The value of the PCOMMENT micro, and the binary's comment if it has none" },
] as const

function readCommand(command: Command): { input: string; request: AssemblyRequest } {
  const parameters = parametersOf(command)
  const given = parameters.filter(({ name }) => name === 'S' || name === 'G')
  const texts = given.flatMap(({ name, value }) => textNamed(name === 'S' ? 'S' : 'G', value))
  if (texts.length > MOST_TEXTS)
    throw argumentError(`THERE ARE MORE THAN ${MOST_TEXTS} SYSTEM TEXTS`)
  const keywords = keywordsOf(
    parameters.filter((parameter) => !given.includes(parameter)),
    PARAMETERS.map(({ name }) => name),
  )
  const density = Number(choiceOf(keywords.get('PD'), ['6', '8'], '6'))
  const errorListings = [
    fileKeyword(keywords, 'O', 'OUTPUT'),
    fileKeyword(keywords, 'E', undefined, 'ERRS'),
  ]
  return {
    input: keywords.has('I') ? fileNameOf(keywords.get('I'), 'COMPILE') : 'INPUT',
    request: {
      binary: fileKeyword(keywords, 'B', DEFAULT_REQUEST.binary),
      listing: fileKeyword(keywords, 'L', DEFAULT_REQUEST.listing),
      errorListings: errorListings.filter((file) => file !== undefined),
      listOptions: listOptionsOf(keywords.has('LO') ? keywords.get('LO') : '0'),
      pageLines: numberOf(keywords.get('PS'), { fallback: density * PAGE_INCHES, least: 4 }),
      texts: given.length > 0 ? texts : DEFAULT_REQUEST.texts,
      externalFile: fileNameOf(keywords.get('X'), DEFAULT_REQUEST.externalFile),
      abortOnErrors: keywords.has('A'),
      binaryDespiteErrors: keywords.has('D'),
      modificationLevel: keywords.get('ML'),
      prefixComment: keywords.get('PC'),
    },
  }
}

export const compass: CommandEntry = {
  name: 'COMPASS',
  syntax: 'COMPASS,I=source,B=binary,L=listing,S=text,A.',
  help: 'Assemble the programs of one record',
  parameters: PARAMETERS,
  origin: 'reconstructed',
  check: readCommand,
  async run(controlPoint, command) {
    const { input, request } = readCommand(command)
    await runAssembly(controlPoint, request, await readSource(controlPoint, input))
  },
}

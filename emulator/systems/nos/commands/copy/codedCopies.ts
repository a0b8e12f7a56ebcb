// COPYCR, COPYCF and COPYSBF, which copy lines.
import type { Command, CommandEntry } from '../command'
import { choiceOf, numberOf, positionalsOf } from '../parameters'
import { FILE_PARAMETERS, filePairOf } from './copier'
import { countOf } from './extent'
import { DISPLAY_LINES } from './lineCodes'
import { copyLines, type LineCopy } from './lineCopier'

const COLUMN_PARAMETERS = [
  { name: 'first', help: 'The first column to copy; 1 by default' },
  { name: 'last', help: 'The last column to copy; by default, the end of the line' },
]

function lineCommand(
  entry: Omit<CommandEntry, 'origin' | 'check' | 'run'>,
  check: (command: Command) => LineCopy,
): CommandEntry {
  return {
    ...entry,
    origin: 'reconstructed',
    check,
    async run(controlPoint, command) {
      await copyLines(controlPoint, check(command))
    },
  }
}

/** NA asks not to abort on a last line with no terminator, which never aborts here. */
function checkNoAbort(text: string | undefined): void {
  choiceOf(text, ['NA'], 'NA')
}

function withColumns(command: Command, unit: 'record' | 'file'): LineCopy {
  const [input, output, count, firstColumn, lastColumn, noAbort] = positionalsOf(command, 6)
  const first = numberOf(firstColumn, { fallback: 1, least: 1 })
  const last = numberOf(lastColumn, { fallback: Infinity, least: first })
  checkNoAbort(noAbort)
  return {
    files: filePairOf(input, output),
    extent: { unit, count: countOf(count) },
    from: { isRecordPerBlock: unit === 'record' },
    edit: (line) => line.slice(first - 1, last),
  }
}

export const copycr = lineCommand(
  {
    name: 'COPYCR',
    syntax: 'COPYCR,in,out,n,first,last.',
    help: 'Copy the lines of records, or some of their columns',
    parameters: [
      ...FILE_PARAMETERS,
      { name: 'n', help: 'How many records; 1 by default' },
      ...COLUMN_PARAMETERS,
    ],
  },
  (command) => withColumns(command, 'record'),
)

export const copycf = lineCommand(
  {
    name: 'COPYCF',
    syntax: 'COPYCF,in,out,n,first,last.',
    help: 'Copy the lines of files, or some of their columns',
    parameters: [
      ...FILE_PARAMETERS,
      { name: 'n', help: 'How many files; 1 by default' },
      ...COLUMN_PARAMETERS,
    ],
  },
  (command) => withColumns(command, 'file'),
)

export const copysbf = lineCommand(
  {
    name: 'COPYSBF',
    syntax: 'COPYSBF,in,out,n.',
    help: 'Copy files for printing, with each line shifted past the carriage control column',
    parameters: [...FILE_PARAMETERS, { name: 'n', help: 'How many files; 1 by default' }],
  },
  (command) => {
    const [input, output, count, noAbort] = positionalsOf(command, 4)
    checkNoAbort(noAbort)
    return {
      files: filePairOf(input, output),
      extent: { unit: 'file', count: countOf(count) },
      to: { code: DISPLAY_LINES },
      edit: (line) => ` ${line}`,
    }
  },
)

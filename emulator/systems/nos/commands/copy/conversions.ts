// TCOPY and FCOPY, which change the way in which lines are held.
import { ASCII } from '#media/charsets/ascii'
import { EBCDIC_037 } from '#media/charsets/ebcdic'
import type { RecordLayout } from '#media/tape/records'
import type { ControlPoint } from '../../job/controlPoint'
import { StepAbort } from '../../job/stepAbort'
import { strangerTape } from '../../tape/tapeFile'
import type { Command, CommandEntry } from '../command'
import {
  argumentError,
  choiceOf,
  fileNameOf,
  keywordsOf,
  keywordsOrPlacesOf,
  numberOf,
  parametersOf,
} from '../parameters'
import { FILE_PARAMETERS, filePairOf, rewindFiles } from './copier'
import { extentOf } from './extent'
import { LINE_CODES } from './lineCodes'
import { copyLines, type LineCopy } from './lineCopier'
import { LINE_PER_BLOCK, type LineFormat } from './lineSources'

const TAPE_CODES = { ASCFL: ASCII, EBCFL: EBCDIC_037 }
const CODE_NAMES = [...Object.keys(LINE_CODES), ...Object.keys(TAPE_CODES)]
/** By default a block takes as many lines as fit an S tape. */
const USUAL_BLOCK_BYTES = 3840
const LONGEST_LINE = 32_760
const CARD_COLUMNS = 80

const BLOCKING_PARAMETERS = [
  { name: 'FL', help: 'The fixed length of the lines on an S, L or F tape' },
  { name: 'LB', help: 'Lines in each block written; by default, as many as fit 3840 bytes' },
]

function isKeyOf<Table extends object>(table: Table, name: string): name is string & keyof Table {
  return Object.hasOwn(table, name)
}

function formatOf(name: string, layout: RecordLayout | undefined): LineFormat {
  choiceOf(name, CODE_NAMES)
  return {
    code: isKeyOf(LINE_CODES, name) ? LINE_CODES[name] : undefined,
    charset: isKeyOf(TAPE_CODES, name) ? TAPE_CODES[name] : undefined,
    layout,
  }
}

function fixedLayout(length: string | undefined, lines: string | undefined): RecordLayout {
  const recordLength = numberOf(length, { fallback: CARD_COLUMNS, least: 1, most: LONGEST_LINE })
  const fallback = Math.max(1, Math.floor(USUAL_BLOCK_BYTES / recordLength))
  const linesPerBlock = numberOf(lines, { fallback, least: 1, most: LONGEST_LINE })
  return { format: 'F', recordLength, blockLength: recordLength * linesPerBlock }
}

function isStrangerTape(controlPoint: ControlPoint, name: string): boolean {
  return strangerTape(controlPoint.files.find(name)) !== undefined
}

function needsStrangerTape(what: string): StepAbort {
  return new StepAbort(`${what} NEEDS AN S, L OR F TAPE.\nASK FOR THE TAPE WITH F=S OR F=L.`)
}

async function convert(controlPoint: ControlPoint, copy: LineCopy): Promise<void> {
  const { files, from, to } = copy
  if (files.input === files.output) throw argumentError('THE TWO FILES ARE THE SAME')
  const inputIsWrong = from?.charset && !isStrangerTape(controlPoint, files.input)
  const outputIsWrong = to?.charset && !isStrangerTape(controlPoint, files.output)
  if (inputIsWrong || outputIsWrong) throw needsStrangerTape('ASCFL OR EBCFL')
  const count = await copyLines(controlPoint, copy)
  controlPoint.dayfile.message(`${count} ${count === 1 ? 'LINE' : 'LINES'} COPIED.`)
}

function checkTcopy(command: Command): LineCopy {
  const keywords = ['I', 'O', 'F', 'TC', 'N', 'FL', 'LB', 'PC', 'NC'] as const
  const {
    I,
    O,
    F,
    TC,
    N,
    FL,
    LB,
    PC,
    NC = 'DIS',
  } = Object.fromEntries(keywordsOrPlacesOf(command, keywords))
  if (F && F !== 'E') throw argumentError(`F=${F} IS NOT SUPPORTED. GIVE F=E, OR FL=LENGTH`)
  if (F && (FL || LB)) throw argumentError('F=E HAS ONE LINE IN EACH BLOCK, SO NO FL OR LB')
  const layout = F ? LINE_PER_BLOCK : FL || LB ? fixedLayout(FL, LB) : undefined
  return {
    files: filePairOf(I, O),
    extent: extentOf(TC, N),
    from: PC ? formatOf(PC, layout) : { layout },
    to: formatOf(NC, layout),
  }
}

export const tcopy: CommandEntry = {
  name: 'TCOPY',
  syntax: 'TCOPY,I=in,O=out,F=E,TC=tc,N=n,FL=length,LB=lines,PC=code,NC=code.',
  help: "Copy lines from or to another system's tape, in ASCII or EBCDIC",
  parameters: [
    { ...FILE_PARAMETERS[0], name: 'I' },
    { ...FILE_PARAMETERS[1], name: 'O' },
    {
      name: 'F',
      help: 'E: a line in each block. The default, unless FL or an HDR2 label says more',
    },
    { name: 'TC', help: 'Where to stop: EOD (a double EOF, the default), EOF or EOI' },
    { name: 'N', help: 'How many EOFs or double EOFs; 1 by default' },
    ...BLOCKING_PARAMETERS,
    {
      name: 'PC',
      help: 'The code set of a disk file that is read: DIS, ASCII or ASCII8',
    },
    { name: 'NC', help: 'The code set of a disk file that is written; ASCII keeps lower case' },
  ],
  origin: 'reconstructed',
  check: checkTcopy,
  run(controlPoint, command) {
    const copy = checkTcopy(command)
    const { input, output } = copy.files
    if (![input, output].some((name) => isStrangerTape(controlPoint, name))) {
      throw needsStrangerTape('TCOPY')
    }
    return convert(controlPoint, copy)
  },
}

function checkFcopy(command: Command): LineCopy & { rewinds: boolean } {
  const given = keywordsOf(parametersOf(command), ['P', 'N', 'PC', 'NC', 'FL', 'LB', 'R'])
  const from = given.get('PC') ?? 'ASCII'
  const to = given.get('NC') ?? 'ASCII8'
  const fixed = fixedLayout(given.get('FL'), given.get('LB'))
  const stated = given.has('FL') || given.has('LB') ? fixed : undefined
  return {
    files: { input: fileNameOf(given.get('P'), 'OLD'), output: fileNameOf(given.get('N'), 'NEW') },
    extent: { unit: 'eoi' },
    from: { ...formatOf(from, stated), usualLayout: isKeyOf(TAPE_CODES, from) ? fixed : undefined },
    to: { ...formatOf(to, stated), usualLayout: isKeyOf(TAPE_CODES, to) ? fixed : undefined },
    rewinds: given.has('R'),
  }
}

export const fcopy: CommandEntry = {
  name: 'FCOPY',
  syntax: 'FCOPY,P=old,N=new,PC=code,NC=code,FL=length,LB=lines,R.',
  help: 'Copy lines up to the end of information, from one code set to another',
  parameters: [
    { name: 'P', help: 'The file to copy from; OLD by default' },
    { name: 'N', help: 'The file to copy to; NEW by default' },
    { name: 'PC', help: 'Its code set: DIS, ASCII (6/12, the default), ASCII8, ASCFL or EBCFL' },
    { name: 'NC', help: "The new file's code set; ASCII8 (8/12) by default" },
    ...BLOCKING_PARAMETERS,
    { name: 'R', help: 'Rewind both files before and after' },
  ],
  origin: 'reconstructed',
  check: checkFcopy,
  async run(controlPoint, command) {
    const copy = checkFcopy(command)
    const rewound = copy.rewinds ? [copy.files.input, copy.files.output] : []
    await rewindFiles(controlPoint, rewound)
    await convert(controlPoint, copy)
    await rewindFiles(controlPoint, rewound)
  },
}

// CATALOG and ITEMIZE, which list the records of a file.
import { decodePrefix } from '../../binary/prefix'
import { identifyRecord } from '../../binary/records'
import { octal } from '../../cpu/word'
import type { Words } from '../../cpu/words'
import type { Mark } from '../../files/nosFile'
import { FileReader } from '../../files/reader'
import type { ControlPoint } from '../../job/controlPoint'
import type { Command, CommandEntry } from '../command'
import { rewindFiles } from '../copy/copier'
import { type Extent, extentCounter } from '../copy/extent'
import { fileNameOf, keywordsOf, parametersOf, spell } from '../parameters'
import { filesToInspect, startListing } from './listing'

interface Catalog {
  verb: string
  subject: string
  listing: string
  extent: Extent
  rewinds: boolean
}

const PARAMETERS = [
  { name: 'N', help: 'How many files to list; 1 by default. N=0, or N alone, goes to EOI' },
  { name: 'L', help: 'The file to list on; OUTPUT by default' },
  { name: 'U', help: 'List the members of user libraries, as is always done' },
]

function row(number: string, name: string, type: string, length: string, rest = ''): string {
  const columns = [number.padStart(5), name.padEnd(8), type.padEnd(6), length.padStart(8), rest]
  return ` ${columns.join('  ')}`.trimEnd()
}

function recordRow(number: number, start: Words, length: number): string {
  if (length === 0) return row(`${number}`, '(00)', '', '0')
  const { name, type } = identifyRecord(start)
  const { date, comment } = decodePrefix(start)
  const rest = type === 'TEXT' ? '' : `${date.padEnd(9)}  ${comment}`
  return row(`${number}`, name, type, octal(length), rest)
}

async function listRecords(controlPoint: ControlPoint, catalog: Catalog): Promise<void> {
  const rewound = catalog.rewinds ? [catalog.subject] : []
  await rewindFiles(controlPoint, rewound)
  const reader = new FileReader(controlPoint, catalog.subject)
  const writer = await startListing(controlPoint, catalog, `${catalog.verb} OF`)
  await writer.writeLines([row('REC', 'NAME', 'TYPE', 'LENGTH', 'DATE       COMMENTS'), ' '])
  const isLast = extentCounter(catalog.extent)
  let number = 0
  let sum = 0
  let mark: Mark | undefined
  do {
    const start = await reader.readPiece()
    let { length } = start.words
    for (mark = start.mark; !mark;) {
      const piece = await reader.readPiece()
      length += piece.words.length
      mark = piece.mark
    }
    number++
    sum += length
    if (mark === 'EOR') {
      await writer.writeLines([recordRow(number, start.words, length)])
    } else {
      await writer.writeLines([row('', `* ${mark} *`, 'SUM =', octal(sum)), ' '])
      number = sum = 0
    }
  } while (!isLast(mark))
  await writer.endRecord()
  await rewindFiles(controlPoint, rewound)
  controlPoint.dayfile.message(`${catalog.verb} COMPLETE.`)
}

function catalogOf(command: Command, usualFile: string, rewinding: 'R' | 'NR'): Catalog {
  const [subject, ...others] = parametersOf(command)
  const given = keywordsOf(others, ['N', 'L', 'U', rewinding])
  return {
    verb: command.verb,
    subject: fileNameOf(subject && spell(subject), usualFile),
    listing: fileNameOf(given.get('L'), 'OUTPUT'),
    extent: filesToInspect(given.has('N'), given.get('N')),
    rewinds: given.has(rewinding) === (rewinding === 'R'),
  }
}

const checkCatalog = (command: Command): Catalog => catalogOf(command, 'FILE', 'R')
const checkItemize = (command: Command): Catalog => catalogOf(command, 'LGO', 'NR')

export const catalog: CommandEntry = {
  name: 'CATALOG',
  syntax: 'CATALOG,lfn,R,N=n,L=lfn.',
  help: 'List the number, name, type and octal length of each record, from where the file stands',
  parameters: [{ name: 'R', help: 'Rewind the file before and after' }, ...PARAMETERS],
  origin: 'reconstructed',
  check: checkCatalog,
  run: (controlPoint, command) => listRecords(controlPoint, checkCatalog(command)),
}

export const itemize: CommandEntry = {
  name: 'ITEMIZE',
  syntax: 'ITEMIZE,lfn,NR,N=n,L=lfn.',
  help: 'As CATALOG, but the file (LGO by default) is rewound before and after',
  parameters: [{ name: 'NR', help: 'Do not rewind the file' }, ...PARAMETERS],
  origin: 'reconstructed',
  check: checkItemize,
  run: (controlPoint, command) => listRecords(controlPoint, checkItemize(command)),
}

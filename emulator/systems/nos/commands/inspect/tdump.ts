import { octal } from '../../cpu/word'
import type { Words } from '../../cpu/words'
import { FileReader } from '../../files/reader'
import type { ControlPoint } from '../../job/controlPoint'
import { wordsToText } from '../../text'
import type { Command, CommandEntry } from '../command'
import { rewindFiles } from '../copy/copier'
import { fileNameOf, keywordsOf, numberOf, parametersOf } from '../parameters'
import { startListing, WORD_DIGITS } from './listing'

const KEYWORDS = ['I', 'L', 'O', 'A', 'R', 'F', 'N', 'NR'] as const
const WORDS_PER_LINE = 4

interface Dump {
  subject: string
  listing: string
  showsOctal: boolean
  showsText: boolean
  most: { records: number; files: number; lines: number }
  rewinds: boolean
}

function check(command: Command): Dump {
  const parameters = parametersOf(command).map((parameter, place) => {
    const isFileName = place === 0 && parameter.value === undefined
    const isKeyword = ['O', 'A', 'NR', ''].includes(parameter.name)
    return isFileName && !isKeyword ? { name: 'I', value: parameter.name } : parameter
  })
  const given = keywordsOf(parameters, KEYWORDS)
  const limit = (keyword: 'R' | 'F' | 'N'): number =>
    numberOf(given.get(keyword), { fallback: 0 }) || Infinity
  return {
    subject: fileNameOf(given.get('I'), 'TAPE1'),
    listing: fileNameOf(given.get('L'), 'OUTPUT'),
    showsOctal: given.has('O') || !given.has('A'),
    showsText: given.has('A') || !given.has('O'),
    most: { records: limit('R'), files: limit('F'), lines: limit('N') },
    rewinds: !given.has('NR'),
  }
}

function dumpLines(words: Words, firstAddress: number, dump: Dump): string[] {
  const lines: string[] = []
  for (let start = 0; start < words.length; start += WORDS_PER_LINE) {
    const group = words.view(start, Math.min(start + WORDS_PER_LINE, words.length))
    const digits = group.toArray().map((word) => octal(word, WORD_DIGITS))
    const columns = [
      octal(firstAddress + start, 7),
      ...(dump.showsOctal ? [digits.join(' ').padEnd(WORDS_PER_LINE * (WORD_DIGITS + 1))] : []),
      // Zero codes are shown as blanks: two of them could end the listing's own line.
      ...(dump.showsText ? [wordsToText(group).replaceAll(':', ' ')] : []),
    ]
    lines.push(` ${columns.join('  ')}`.trimEnd())
  }
  return lines
}

async function dumpFile(controlPoint: ControlPoint, dump: Dump): Promise<void> {
  if (dump.rewinds) await rewindFiles(controlPoint, [dump.subject])
  const reader = new FileReader(controlPoint, dump.subject)
  const writer = await startListing(controlPoint, dump, 'DUMP OF')
  const left = { ...dump.most }
  const at = { file: 1, record: 1, word: 0 }
  while (left.records > 0 && left.files > 0 && left.lines > 0) {
    const { words, mark } = await reader.readPiece()
    const lines = dumpLines(words, at.word, dump).slice(0, left.lines)
    const startsRecord = at.word === 0 && mark !== 'EOF' && mark !== 'EOI'
    if (startsRecord) await writer.writeLines([` FILE ${at.file}  RECORD ${at.record}`])
    left.lines -= lines.length
    await writer.writeLines(mark ? [...lines, ` -- ${mark} --`] : lines)
    at.word = mark ? 0 : at.word + words.length
    if (mark === 'EOI') break
    if (mark === 'EOR') {
      at.record++
      left.records--
    } else if (mark === 'EOF') {
      at.record = 1
      at.file++
      left.files--
    }
  }
  await writer.endRecord()
  controlPoint.dayfile.message('TDUMP COMPLETE.')
}

export const tdump: CommandEntry = {
  name: 'TDUMP',
  syntax: 'TDUMP,I=lfn,L=lfn,O,A,R=n,F=n,N=n,NR.',
  help: 'Print the words of a file in octal and as display code',
  parameters: [
    { name: 'I', help: 'The file to dump; TAPE1 by default' },
    { name: 'L', help: 'The file to list on; OUTPUT by default' },
    { name: 'O', help: 'Octal only' },
    { name: 'A', help: 'Characters only' },
    { name: 'R', help: 'Stop after this many records' },
    { name: 'F', help: 'Stop after this many files' },
    { name: 'N', help: 'Stop after this many lines of words' },
    { name: 'NR', help: 'Do not rewind the file first' },
  ],
  origin: 'reconstructed',
  check,
  run: (controlPoint, command) => dumpFile(controlPoint, check(command)),
}

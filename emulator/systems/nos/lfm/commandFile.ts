// ENCSF and PSCSF: a program chooses the commands that its job runs next.
import type { Statement } from '../ccl/commandStream'
import { fetField } from '../files/fet'
import { PRU_WORDS } from '../files/sectors'
import { FileReader } from '../files/reader'
import { lineToWords, wordsToLines } from '../text'
import { LfmError, requireFetLength, type LfmFunction } from './lfmFunction'

/** Where in a new command file to start: a PRU, and a word in it. */
const RESTORE = { randomAddress: fetField(6, 29, 6), word: fetField(6, 5, 0) }
const WORD_COUNT = fetField(6, 22, 0)

/** The first statement that starts at or after a word of the file. Past the end, the very first. */
function indexAtWord(statements: readonly Statement[], wordCount: number): number {
  let words = 0
  for (const [index, { text }] of statements.entries()) {
    if (words >= wordCount) return index
    words += lineToWords(text).length
  }
  return words >= wordCount ? statements.length : 0
}

export const COMMAND_FILE_FUNCTIONS: LfmFunction[] = [
  {
    name: 'ENCSF',
    code: 0o022,
    syntax: 'ENCSF fet,restore',
    help: "Make a local file's record the job's commands; with no such file, leave none",
    origin: 'manual',
    async run({ controlPoint, fet }) {
      const { files, commands } = controlPoint
      const local = files.find(fet.name)
      if (!local) return commands.end()
      const { disk, name } = local
      if (!disk) throw new LfmError('fileType', `${name} NOT ON MASS STORAGE.`)
      if (disk.length === 0) throw new LfmError('empty', `${name} EMPTY.`)
      const start = fet.get(RESTORE.randomAddress) || 1
      if (!disk.seek(start)) throw new LfmError('randomAddress', 'INCORRECT RANDOM ADDRESS.')
      // The record is loaded from its start, so that WHILE and PSCSF can go back in it.
      if (start > 1 && disk.store.contentAt(start - 2) === PRU_WORDS) disk.skipBack(1, 'record')
      const wordCount = (start - disk.randomAddress) * PRU_WORDS + fet.get(RESTORE.word)
      const { words } = await new FileReader(controlPoint, name, { toExecute: true }).readRecord()
      commands.load(wordsToLines(words).map((text, index) => ({ text, line: index + 1 })))
      commands.moveTo((statements) => indexAtWord(statements, wordCount))
      await files.release(name)
    },
  },
  {
    name: 'PSCSF',
    code: 0o023,
    syntax: 'PSCSF fet',
    help: "Go on from the job's command that starts at the word count in FET+6",
    origin: 'manual',
    run({ controlPoint, fet }) {
      requireFetLength(fet, WORD_COUNT.word + 1)
      controlPoint.commands.moveTo((statements) => indexAtWord(statements, fet.get(WORD_COUNT)))
    },
  },
]

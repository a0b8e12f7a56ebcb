import { ALL_ONES, bits } from '../cpu/word'
import { Words } from '../cpu/words'
import { fetField, type Fet } from '../files/fet'
import type { FileType, LocalFile } from '../files/localFile'
import { fntWord, formatAEntry, formatBEntry, fstWord } from './fileNameTable'
import {
  LfmError,
  requireFetLength,
  requireInMemory,
  type LfmCall,
  type LfmFunction,
} from './lfmFunction'

const PARAMETER_WORD = 0o10
const PARAMETERS = {
  mostEntries: fetField(PARAMETER_WORD, 59, 48),
  selection: fetField(PARAMETER_WORD, 41, 24),
  formatB: fetField(PARAMETER_WORD, 21),
  listsCheckpoints: fetField(PARAMETER_WORD, 20),
  wantsLengths: fetField(PARAMETER_WORD, 19),
  wantsFst: fetField(PARAMETER_WORD, 18),
  table: fetField(PARAMETER_WORD, 17, 0),
}
const SELECTION_BITS: Record<FileType, number> = {
  local: 37,
  direct: 34,
  primary: 33,
  library: 32,
  queued: 29,
  input: 24,
}
const DEFAULT_ENTRIES = 0o200
const CONTINUATION = bits(11, 0)
/** Where the FNT and FST words of up to two checkpoint files go. */
const CHECKPOINT_WORDS = [0o11, 0o13]

function isSelected(fet: Fet, local: LocalFile): boolean {
  if (local.checkpoint && !fet.isSet(PARAMETERS.listsCheckpoints)) return false
  const typeBit = fetField(PARAMETER_WORD, SELECTION_BITS[local.type])
  return !fet.isSet(PARAMETERS.selection) || fet.isSet(typeBit)
}

function reportCheckpointFiles(fet: Fet, files: readonly LocalFile[]): void {
  const checkpoints = files.filter((local) => local.checkpoint)
  if (checkpoints.length > 0) requireFetLength(fet, CHECKPOINT_WORDS[1] + 2)
  CHECKPOINT_WORDS.forEach((word, index) => {
    const local = checkpoints.at(index)
    fet.setWord(word, local ? fntWord(local) : 0n)
    fet.setWord(word + 1, local ? fstWord(local) : 0n)
  })
  if (checkpoints.length > CHECKPOINT_WORDS.length) fet.setWord(CHECKPOINT_WORDS[0], ALL_ONES)
}

function storeFormatA({ fet, memory }: LfmCall, files: LocalFile[], most: number): void {
  const selected = files.filter((local) => isSelected(fet, local))
  if (selected.length > most) throw new LfmError('tableTooLarge', 'GETFNT TABLE TOO LARGE.')
  const measure = fet.isSet(PARAMETERS.wantsLengths) ? 'length' : 'position'
  const wanted = fet.isSet(PARAMETERS.wantsFst) ? 'FST' : measure
  const table = Words.of([...selected.flatMap((local) => formatAEntry(local, wanted)), 0n])
  requireInMemory(memory, fet.get(PARAMETERS.table), table.length)
  memory.writeWords(fet.get(PARAMETERS.table), table)
}

/** The table's first word says where in the FNT this call starts, and then where the next will. */
function storeFormatB({ fet, memory }: LfmCall, files: LocalFile[], most: number): void {
  const address = fet.get(PARAMETERS.table)
  requireInMemory(memory, address, 1)
  const rest = files
    .slice(memory.readField(address, CONTINUATION))
    .filter((local) => isSelected(fet, local))
  const continuation = rest.length > most ? files.indexOf(rest[most]) : 0
  const entries = rest.slice(0, most).flatMap(formatBEntry)
  const table = Words.of([CONTINUATION.holding(continuation), ...entries, 0n])
  requireInMemory(memory, address, table.length)
  memory.writeWords(address, table)
}

export const GETFNT: LfmFunction = {
  name: 'GETFNT',
  code: 0o025,
  syntax: 'GETFNT fet',
  help: "List the job's local files in the table that FET+10B describes",
  origin: 'manual',
  run(call) {
    const { fet } = call
    requireFetLength(fet, PARAMETER_WORD + 1)
    const files = call.controlPoint.files.all
    const store = fet.isSet(PARAMETERS.formatB) ? storeFormatB : storeFormatA
    store(call, files, fet.get(PARAMETERS.mostEntries) || DEFAULT_ENTRIES)
    if (!fet.isSet(PARAMETERS.listsCheckpoints)) reportCheckpointFiles(fet, files)
  },
}

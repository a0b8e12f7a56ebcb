// How NOS sees a host directory: as a labelled I-format tape, with a file of the set for each file.
import { DISPLAY_CODE, DISPLAY_CODE_612 } from '#media/charsets/displayCode'
import { UserError } from '#media/errors'
import { FULL_BLOCK_WORDS, unpackWords } from '#media/tape/iFormat'
import { formatLabelDate } from '#media/tape/labelDates'
import { fileLabel, Label } from '#media/tape/labels'
import { encodeLines, type HostTapeFile, type NativeTapeFormat } from '#media/tape/nativeFormat'
import { Words } from '../cpu/words'
import { separatorOf } from '../deck/reader'
import { EOF_LEVEL } from '../files/nosFile'
import { type CodeSet, codesToLine, endsLine, LineSplitter, wordsToLine } from '../text'
import { decodeInternal, encodeInternal, type InternalBlock } from './blocks'
import { SYSTEM_CODE } from './fileHeader'
import { newVolumeLabel } from './section'

const FULL_BLOCK_BYTES = (FULL_BLOCK_WORDS * 60) / 8
const NO_WORDS = Words.zeros(0)
/** A user header label of our own, on a file whose lines are in 6/12 code. */
const LOWER_CASE_LABEL = new Label('UHL1CODE=6/12', 'ascii')

export function codeSetOfLabels(labels: readonly Label[]): CodeSet | undefined {
  return labels.some(({ text }) => text === LOWER_CASE_LABEL.text) ? '6/12' : undefined
}

/** Two colons in a row may read as the end of a line, so they need 6/12 code too. */
function fitsDisplayCode(file: HostTapeFile): boolean {
  for (const line of file.lines()) {
    if (separatorOf(line)) continue
    if (line.includes('::') || [...line].some((each) => !DISPLAY_CODE.has(each))) return false
  }
  return true
}

function* textBlocks(file: HostTapeFile, codeSet: CodeSet): Generator<InternalBlock> {
  const charset = codeSet === 'display' ? DISPLAY_CODE : DISPLAY_CODE_612
  const items = encodeLines(file, (line) => {
    const mark = /^[~-]eo[rf]/i.test(line) ? separatorOf(line) : undefined
    return mark ?? codesToLine(charset.encode(line))
  })
  let held: Words[] = []
  let heldLength = 0
  let isInRecord = false
  for (const item of items) {
    if (typeof item === 'string') {
      if (item === 'EOR' || isInRecord) yield { words: Words.concat(held), level: 0 }
      if (item === 'EOF') yield { words: NO_WORDS, level: EOF_LEVEL }
      held = []
      heldLength = 0
      isInRecord = false
      continue
    }
    isInRecord = true
    held.push(item)
    for (
      heldLength += item.length;
      heldLength >= FULL_BLOCK_WORDS;
      heldLength -= FULL_BLOCK_WORDS
    ) {
      const all = held.length === 1 ? held[0] : Words.concat(held)
      yield { words: all.view(0, FULL_BLOCK_WORDS), level: 0 }
      held = [all.view(FULL_BLOCK_WORDS)]
    }
  }
  if (isInRecord) yield { words: Words.concat(held), level: 0 }
}

/** One record, with two words for each 15 bytes. */
function* binaryBlocks(file: HostTapeFile): Generator<InternalBlock> {
  let words = NO_WORDS
  for (const bytes of file.bytes(FULL_BLOCK_BYTES)) {
    words = new Words(unpackWords(bytes))
    yield { words, level: 0 }
  }
  if (words.length === FULL_BLOCK_WORDS) yield { words: NO_WORDS, level: 0 }
}

function notText(): UserError {
  return new UserError('it is not lines of text in I format')
}

/** Binary words seldom pass: a line must end in its terminator, and hold no run of zero codes. */
function textOf(line: Words, codeSet: CodeSet): string {
  const text = wordsToLine(line)
  if (!endsLine(line, line.length - 1) || text.includes(':::')) throw notText()
  return codeSet === 'display' ? text : wordsToLine(line, codeSet)
}

function* linesOf(blocks: Iterable<Uint8Array>, codeSet: CodeSet): Generator<string> {
  const splitter = new LineSplitter()
  // The end of the text, and an EOF, each end a record that has lines without being told to.
  let owesEor = false
  let hasLines = false
  for (const data of blocks) {
    const block = decodeInternal('I', data)
    if (!block) throw notText()
    const isEof = block.words.length === 0 && block.level === EOF_LEVEL
    if (owesEor && !isEof) yield '~eor'
    const endsRecord = block.words.length < FULL_BLOCK_WORDS
    for (const line of [...splitter.push(block.words), ...(endsRecord ? splitter.finish() : [])]) {
      yield textOf(line, codeSet)
      hasLines = true
    }
    owesEor = endsRecord && hasLines && !isEof
    if (isEof) yield '~eof'
    else if (endsRecord && !hasLines) yield '~eor'
    if (endsRecord) hasLines = false
  }
  for (const line of splitter.finish()) yield textOf(line, codeSet)
}

export const tapeFormat: NativeTapeFormat = {
  name: 'NOS I format',

  volumeLabels: (vsn) => [newVolumeLabel('ascii', vsn, '')],

  headerLabels(file) {
    const { name, vsn: setId, sequence } = file
    const created = formatLabelDate(file.modified)
    const fields = { name, setId, sequence, created, expires: created, system: SYSTEM_CODE }
    const needs612 = file.isText && !fitsDisplayCode(file)
    return [fileLabel('HDR1', 'ascii', fields), ...(needs612 ? [LOWER_CASE_LABEL] : [])]
  },

  *blocks(file) {
    const blocks = file.isText
      ? textBlocks(file, fitsDisplayCode(file) ? 'display' : '6/12')
      : binaryBlocks(file)
    let blockNumber = 0
    for (const block of blocks) yield encodeInternal('I', block, blockNumber++)
  },

  lines: (file) => linesOf(file.blocks(), codeSetOfLabels(file.header) ?? 'display'),
}

// How NOS sees a host directory: as a labelled I-format tape, with a file of the set for each file.
// Text goes in and out by the same rules as on a pack.
import { UserError } from '#media/errors'
import { FULL_BLOCK_WORDS, unpackWords } from '#media/tape/iFormat'
import { formatLabelDate } from '#media/tape/labelDates'
import { fileLabel, type Label } from '#media/tape/labels'
import type { HostTapeFile, NativeTapeFormat } from '#media/tape/nativeFormat'
import { ANSI_FORMAT, IBM_FORMAT } from '#media/tape/standardFormat'
import { Words } from '../cpu/words'
import { EOF_LEVEL, type Piece } from '../files/nosFile'
import { HostFileFault } from '../pfm/hostFileFault'
import { exportText } from '../pfm/textExport'
import { TextImport } from '../pfm/textImport'
import type { CodeSet } from '../text'
import { decodeInternal, encodeInternal, type InternalBlock, markOfInternal } from './blocks'
import { SYSTEM_CODE } from './fileHeader'
import { NO_WORDS } from './prus'
import { codeSetOfLabels, FOLDED_LABEL, newVolumeLabel, SIX_TWELVE_LABEL } from './section'

const FULL_BLOCK_BYTES = (FULL_BLOCK_WORDS * 60) / 8

/** Text is in display code, with its case folded, unless it has characters that need 6/12 code. */
function textLabels(file: HostTapeFile): Label[] {
  const trial = new TextImport('display', () => {})
  try {
    for (const line of file.lines()) trial.take(line)
  } catch (error) {
    if (error instanceof HostFileFault) return [SIX_TWELVE_LABEL]
    throw error
  }
  return trial.report.foldedCase ? [FOLDED_LABEL] : []
}

function* textBlocks(file: HostTapeFile, codeSet: CodeSet): Generator<InternalBlock> {
  const blocks: InternalBlock[] = []
  let held = NO_WORDS
  const text = new TextImport(codeSet, (words, mark) => {
    held = Words.concat([held, words])
    for (; held.length >= FULL_BLOCK_WORDS; held = held.view(FULL_BLOCK_WORDS)) {
      blocks.push({ words: held.view(0, FULL_BLOCK_WORDS), level: 0 })
    }
    if (!mark) return
    blocks.push({ words: held, level: mark === 'EOF' ? EOF_LEVEL : 0 })
    held = NO_WORDS
  })
  for (const line of file.lines()) if (text.take(line)) yield* blocks.splice(0)
  text.finish()
  yield* blocks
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

function* piecesOf(blocks: Iterable<Uint8Array>): Generator<Piece> {
  for (const data of blocks) {
    const block = decodeInternal('I', data)
    if (!block) throw notText()
    yield { words: block.words, mark: markOfInternal(block) }
  }
}

function* linesOf(blocks: Iterable<Uint8Array>, codeSet: CodeSet): Generator<string> {
  const batches: string[] = []
  const work = exportText({ pieces: () => piecesOf(blocks) }, codeSet, (text) => batches.push(text))
  for (let step = work.next(); ; step = work.next()) {
    if (step.done && !step.value) throw notText()
    for (const batch of batches.splice(0)) yield* batch.split('\n').slice(0, -1)
    if (step.done) return
  }
}

export const tapeFormat: NativeTapeFormat = {
  name: 'NOS I format',

  volumeLabels: (vsn) => [newVolumeLabel('ascii', vsn, '')],

  headerLabels(file) {
    const { name, vsn: setId, sequence } = file
    const created = formatLabelDate(file.modified)
    const fields = { name, setId, sequence, created, expires: created, system: SYSTEM_CODE }
    return [fileLabel('HDR1', 'ascii', fields), ...(file.isText ? textLabels(file) : [])]
  },

  *blocks(file) {
    const blocks = file.isText
      ? textBlocks(file, codeSetOfLabels(textLabels(file)))
      : binaryBlocks(file)
    let blockNumber = 0
    for (const block of blocks) yield encodeInternal('I', block, blockNumber++)
  },

  lines(file) {
    const [first] = file.blocks()
    const isInternal = first === undefined || decodeInternal('I', first) !== undefined
    if (isInternal) return linesOf(file.blocks(), codeSetOfLabels(file.header))
    // It may be the coded blocks of an S, L or F tape.
    return (file.header.at(0)?.code === 'ebcdic' ? IBM_FORMAT : ANSI_FORMAT).lines(file)
  },
}

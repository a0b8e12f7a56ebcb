import { EBCDIC_037 } from '#media/charsets/ebcdic'
import { UserError } from '#media/errors'
import { encodeLines, type NativeTapeFormat } from '#media/tape/nativeFormat'
import { BLANK, CARD_COLUMNS, fromEbcdic } from '../characters'
import {
  HEADER_BYTES,
  recordHeader,
  recordLengthAt,
  recordsOf,
  slotsOf,
  tapeBlockOf,
} from '../dataManagement/blocks'
import { LARGEST_TAPE_BLOCK } from '../dataManagement/fileDefinition'
import type { Layout } from '../dataManagement/layout'
import { headerLabelsOf, trailerOf, volumeLabelOf } from './labels'

/** A host file that is not text is cut into blocks of this size, to be read with CSD=NO. */
const BINARY_BLOCK_BYTES = 2048

function blockOf(record: Uint8Array): Uint8Array {
  return tapeBlockOf(Buffer.concat([recordHeader(0, record.length), record]))
}

function blockOfLine(line: string): Uint8Array {
  if (line.length + HEADER_BYTES > LARGEST_TAPE_BLOCK) {
    throw new UserError(`it has ${line.length} characters, too many for a block`)
  }
  return blockOf(EBCDIC_037.encode(line, CARD_COLUMNS))
}

/** A directory is a standard labelled tape; each line of text is a card in a block of its own. */
export const directoryFormat: NativeTapeFormat = {
  name: 'MRX/OS common stored data format',
  volumeLabels: (vsn) => [volumeLabelOf(vsn)],
  headerLabels: ({ name, vsn, sequence, modified }) =>
    headerLabelsOf({ name, firstVolume: vsn, volume: 1, file: sequence, created: modified }),
  blocks: (file) => (file.isText ? encodeLines(file, blockOfLine) : file.bytes(BINARY_BLOCK_BYTES)),
  trailerLabels: (header, blockCount) => trailerOf(header, 'EOF', blockCount),
  *lines(file) {
    for (const block of file.blocks()) {
      const { slots, isSound } = slotsOf(block)
      if (!isSound) throw new UserError('it is not in the common stored data format')
      yield* recordsOf(block, slots).map(fromEbcdic)
    }
  },
}

/**
 * A line of host text has no record size, and HDR2 states none. So a card from a directory has
 * blanks added or dropped to suit the program that reads it.
 */
export function refitted(block: Uint8Array, { recordSize, isVariable }: Layout): Uint8Array {
  const record = block.subarray(HEADER_BYTES)
  if (recordLengthAt(block, 0) !== record.length || record.length < CARD_COLUMNS) return block
  const text = record.subarray(0, record.findLastIndex((code) => code !== BLANK) + 1)
  if (text.length > recordSize || (isVariable && record.length <= recordSize)) return block
  const fitted = new Uint8Array(recordSize).fill(BLANK)
  fitted.set(text)
  return blockOf(fitted)
}

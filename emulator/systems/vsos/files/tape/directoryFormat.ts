import { formatLabelDate } from '#media/tape/labelDates'
import { encodeLines, type HostTapeFile, type NativeTapeFormat } from '#media/tape/nativeFormat'
import { decodeLines, encodeLine, END_OF_TEXT, NotText } from '../storage/hostText'
import { decodeBlock, encodeBlock, LARGE_BLOCK_BYTES } from './blockFormats'
import { newHeaderLabel, newVolumeLabel } from './labels'

function* bytesOf(file: HostTapeFile): Generator<Uint8Array> {
  if (!file.isText) return yield* file.bytes(LARGE_BLOCK_BYTES)
  yield* encodeLines(file, encodeLine)
  yield END_OF_TEXT
}

/** Full blocks, and then a short one, which may be empty. */
function* largeBlocks(pieces: Iterable<Uint8Array>): Generator<Uint8Array> {
  const data = new Uint8Array(LARGE_BLOCK_BYTES)
  let length = 0
  let number = 0
  for (let piece of pieces) {
    while (piece.length > 0) {
      const part = piece.subarray(0, LARGE_BLOCK_BYTES - length)
      data.set(part, length)
      length = (length + part.length) % LARGE_BLOCK_BYTES
      piece = piece.subarray(part.length)
      if (length === 0) yield encodeBlock('LB', { data, level: 0 }, number++)
    }
  }
  yield encodeBlock('LB', { data: data.subarray(0, length), level: 0 }, number)
}

/** LB blocks without their terminators, and V blocks as they are. */
function* dataOf(blocks: Iterable<Uint8Array>): Generator<Uint8Array> {
  let isEmpty = true
  for (const block of blocks) {
    isEmpty = false
    yield decodeBlock('LB', block)?.data ?? block
  }
  if (isEmpty) throw new NotText()
}

/** A host directory reads as what REQUEST expects by default: labelled, LB format, R records. */
export const VSOS_TAPE_FORMAT: NativeTapeFormat = {
  name: 'VSOS LB format',
  volumeLabels: (vsn) => [newVolumeLabel('ascii', vsn)],
  headerLabels: ({ name, sequence, modified }) => [
    newHeaderLabel('ascii', { name, sequence, created: formatLabelDate(modified) }),
  ],
  blocks: (file) => largeBlocks(bytesOf(file)),
  *lines(file) {
    for (const lines of decodeLines(dataOf(file.blocks()))) yield* lines
  },
}

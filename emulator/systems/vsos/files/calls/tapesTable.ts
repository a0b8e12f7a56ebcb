// The copy of a file's entry in the system's tapes table, which a program may ask for.
import type { SilTask } from '../../sil/silTask'
import { FILE_COLUMNS } from '#media/tape/labels'
import { WORD_BYTES } from '../attributes'
import type { Fit } from './fit'

export const TAPES_TABLE_WORDS = 12

/** Where each field starts, in bytes. */
const AT = {
  name: 16,
  sequence: 24,
  section: 26,
  reel: 40,
  vsn: 42,
  absoluteCount: 73,
  position: 76,
  blockCount: 77,
}
const COUNT_BYTES = 3
const COUNT_LIMIT = 2 ** 24
const POSITION = { within: 0, endOfFile: 3, endOfUnit: 4, beginning: 8 }

export function storeTapesTable({ memory }: SilTask, { tapesTable, opened }: Fit): void {
  const file = opened?.file
  const data = file?.device === 'NT' ? file.data : undefined
  if (!tapesTable || !opened || file?.device !== 'NT' || !data) return
  const { set } = file.request
  const { cursor } = opened
  const { transport } = data
  const block = data.locate(cursor)
  let position = POSITION.within
  if (cursor.passed) position = POSITION.endOfFile
  else if (block === 0 && cursor.position === 0) position = POSITION.beginning
  else if (!cursor.inRecord && data.prus[block - 1]?.endsUnit) position = POSITION.endOfUnit

  const entry = Buffer.alloc(TAPES_TABLE_WORDS * WORD_BYTES)
  entry.write(file.name.padEnd(WORD_BYTES), AT.name, 'latin1')
  entry.writeUInt16BE(transport.entry.labels[0].number(FILE_COLUMNS.sequence), AT.sequence)
  entry.writeUInt16BE(transport.section, AT.section)
  entry.writeUInt16BE(set.reel + 1, AT.reel)
  entry.write(set.vsn.padEnd(6), AT.vsn, 'latin1')
  entry.writeUIntBE(transport.place.position % COUNT_LIMIT, AT.absoluteCount, COUNT_BYTES)
  entry.writeUInt8(position, AT.position)
  entry.writeUIntBE(block % COUNT_LIMIT, AT.blockCount, COUNT_BYTES)
  memory.write(tapesTable.address, entry.subarray(0, tapesTable.words * WORD_BYTES))
}

/** How many blocks into its file a saved entry stands. */
export function blocksInTapesTable({ memory }: SilTask, address: number): number {
  return memory
    .slice(address, TAPES_TABLE_WORDS * WORD_BYTES)
    .readUIntBE(AT.blockCount, COUNT_BYTES)
}

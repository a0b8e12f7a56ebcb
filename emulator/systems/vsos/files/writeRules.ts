// Where each access mode may write. These only refuse; they move nothing.
import { status } from '../status'
import { changesFile } from './access'
import { BLOCK_BYTES } from './attributes'
import type { OpenFile } from './openFile'

function checkRoom({ access, cursor, file, mayExtend, name }: OpenFile, length: number): void {
  if (!changesFile(access)) throw status(1726, name)
  const isFull = !mayExtend && cursor.position + length > file.attributes.blocks * BLOCK_BYTES
  if (isFull && file.device === 'MS') throw status(1434, name)
}

/** Append access writes only at the end of the data, and modify access only before it. */
function checkPlace(
  { access, cursor, isDirect, name }: OpenFile,
  length: number,
  end: number,
): void {
  const { position } = cursor
  const modifies = access.includes('M') && position < end && position + length <= end
  if (modifies && (isDirect || !access.includes('A'))) return
  if (!access.includes('A')) throw status(1719, name)
  if (position < end) throw status(1521, name)
}

function isAtEndOfData({ codec, cursor }: OpenFile): boolean {
  const start = { ...cursor }
  try {
    const next = codec.get(0)
    return next === 'file' || next === 'end'
  } finally {
    Object.assign(cursor, start)
  }
}

export function checkByteWrite(opened: OpenFile, length: number): void {
  const { file, access } = opened
  checkRoom(opened, length)
  if (file.device === 'MS' && !access.includes('W')) checkPlace(opened, length, file.length)
}

/** `isAppending` says that the last thing done was to write a record at the end. */
export function checkRecordWrite(opened: OpenFile, length: number, isAppending: boolean): void {
  const { file, cursor, access, format, name } = opened
  checkRoom(opened, length)
  if (file.device === 'TE') return
  if (format.recordType === 'F' && cursor.recordBytes + length > format.maximumLength) {
    throw status(1435, name)
  }
  if (cursor.passed && !opened.isDirect) {
    const hasDelimiter = cursor.passed === 'delimiter'
    if (hasDelimiter && !access.includes('W') && access.includes('A')) throw status(1521, name)
    if (hasDelimiter && format.recordType === 'R') throw status(1443, name)
    if (format.recordType === 'U' && opened.lastWasWrite) throw status(1443, name)
  }
  if (file.device === 'MS' && !access.includes('W') && !isAppending) {
    checkPlace(opened, length, isAtEndOfData(opened) ? cursor.position : file.length)
  }
}

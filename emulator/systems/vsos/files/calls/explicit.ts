// The checks that every call of explicit I/O makes, in their order.
import type { Keys } from '../../sil/keys'
import { status, type StatusError } from '../../status'
import { changesFile } from '../access'
import type { OpenFile } from '../openFile'
import type { Boundary } from '../records/codec'
import type { Partition } from '../skipping'
import { isVariable } from '../tape/settings'
import type { Fit } from './fit'
import { applyArea } from './fitKeys'
import { key, LARGEST, WSA, WSL } from './keys'

/** The register file lies below this byte. */
const LOWEST_AREA = 2048

export const PART = key('PART=', 'R for a record (the default), G for a group, or F for the file')
export const TRANSFER_KEYS = [
  WSA,
  WSL,
  PART,
  key('REC=', 'For a direct file: the record, counted from 1; by default the next', [1, LARGEST]),
]

export function explicitFile(fit: Fit, direction?: 'read' | 'write'): OpenFile {
  const { opened, name } = fit
  if (!opened) throw status(1405, name)
  if (fit.state === 'I') throw status(1430, name)
  if (direction === 'read' && !opened.access.includes('R')) throw status(1726, name)
  if (direction === 'write' && !changesFile(opened.access)) throw status(1726, name)
  return opened
}

export interface Transfer {
  opened: OpenFile
  address: number
  length: number
  partition: Partition
}

/** `isDirect` is for Q5GETB and Q5PUTB, which move B records with no buffer. */
export function beginTransfer(
  fit: Fit,
  keys: Keys,
  direction: 'read' | 'write',
  isDirect: boolean = false,
): Transfer {
  const opened = explicitFile(fit, direction)
  const { name, buffers } = fit
  const needsBuffer = opened.file.device !== 'TE' && !(isDirect && opened.format.recordType === 'B')
  if (needsBuffer && (buffers[0].address ?? buffers[1].address) === undefined)
    throw status(1401, name)
  applyArea(fit, keys)
  const { area: address, areaLength: length } = fit
  if (address === undefined || length === undefined) throw status(1432, name)
  if (address < LOWEST_AREA) throw status(1433, name)
  const partition = partitionOf(keys)
  if (partition === 'group') checkGroups(opened)
  return { opened, address, length, partition }
}

export function partitionOf(keys: Keys): Partition {
  const part = keys.choice('PART=', ['R', 'G', 'F']) ?? 'R'
  return ({ R: 'record', G: 'group', F: 'file' } as const)[part]
}

export function checkGroups({ codec, format, name }: OpenFile): void {
  if (!codec.hasGroups) throw status(format.recordType === 'R' ? 1445 : 1444, name)
}

/** Runs a transfer of a direct file at the record that REC= names. A refusal moves nothing. */
export function atRecord<Result>(opened: OpenFile, keys: Keys, transfer: () => Result): Result {
  const record = opened.isDirect ? keys.integer('REC=') : undefined
  if (record === undefined) return transfer()
  const { cursor, lastWasWrite } = opened
  const before = { ...cursor }
  if (!cursor.inRecord || record !== cursor.recordNumber + 1) opened.seekRecord(record)
  try {
    return transfer()
  } catch (error) {
    Object.assign(cursor, before)
    opened.lastWasWrite = lastWasWrite
    throw error
  }
}

export function boundaryStatus(boundary: Boundary, name: string): StatusError {
  return status(({ group: 1441, file: 1416, end: 1434 } as const)[boundary], name)
}

/** Only I, SI and LB tapes have levels. */
export function hasLevels({ file }: OpenFile): boolean {
  return file.device === 'NT' && !isVariable(file.request.set.settings.format)
}

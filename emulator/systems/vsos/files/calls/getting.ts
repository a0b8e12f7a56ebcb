import { andThen, type Eventual } from '#kernel/eventual'
import { hexadecimal } from '#media/text/fields'
import type { Keys } from '../../sil/keys'
import type { SilTask } from '../../sil/silTask'
import { status } from '../../status'
import { BLOCK_BYTES } from '../attributes'
import type { OpenFile } from '../openFile'
import { bytesAt, bytesOf, NO_BYTES, textOf, type Boundary } from '../records/codec'
import { GROUP_SEPARATOR } from '../records/markedRecords'
import { SystemBlocks } from '../tape/systemBlocks'
import {
  atRecord,
  beginTransfer,
  boundaryStatus,
  hasLevels,
  TRANSFER_KEYS,
  type Transfer,
} from './explicit'
import type { Fit } from './fit'
import { fitCall } from './fitCall'
import { key, setCharacter } from './keys'

export const RL = key('RL=', 'Returns the bytes transferred')
const RLEVEL = key('RLEVEL=', 'Returns the level of a logical record unit on an I, SI or LB tape')

interface Reading {
  data: Uint8Array
  /** The delimiter that ended the data, or that was met in place of any. */
  end?: Boundary | 'record'
  /** Bytes of the partition that did not fit. */
  excess: number
}

/** Returns how many bytes of the record were left. */
function passRecord(opened: OpenFile): number {
  let count = 0
  while (opened.cursor.inRecord) {
    const piece = opened.take(BLOCK_BYTES)
    if (typeof piece !== 'string') count += piece.data.length
  }
  return count
}

function readRecord({ opened, length }: Transfer, isWhole: boolean, skips: boolean): Reading {
  if (skips) passRecord(opened)
  const piece = opened.take(length)
  if (typeof piece === 'string') return { data: NO_BYTES, end: piece, excess: 0 }
  const excess = isWhole ? passRecord(opened) : 0
  const isEnded = isWhole || (piece.endsRecord && opened.format.recordType !== 'U')
  return { data: piece.data, end: isEnded ? 'record' : undefined, excess }
}

/** The next stretch of a group or file, with the delimiters of its records and groups. */
function takeFramed(opened: OpenFile, withinGroup: boolean): Uint8Array | Boundary {
  const { cursor, format, medium } = opened
  const start = cursor.position
  const piece = opened.take(BLOCK_BYTES)
  if (piece === 'file' || piece === 'end' || (piece === 'group' && withinGroup)) return piece
  if (format.recordType === 'W') return bytesAt(medium, start, cursor.position - start)
  const isMarked = format.recordType === 'R'
  if (piece === 'group') return isMarked ? Uint8Array.of(GROUP_SEPARATOR) : NO_BYTES
  return isMarked && piece.endsRecord
    ? Buffer.concat([piece.data, Uint8Array.of(format.recordMark)])
    : piece.data
}

function readPartition(
  fit: Fit,
  { opened, length, partition }: Transfer,
  isWhole: boolean,
  skips: boolean,
): Reading {
  const withinGroup = partition === 'group'
  const { cursor } = opened
  const isInside = fit.undelivered !== '' || (cursor.position > 0 && !cursor.isAfterGroup)
  let passed: Uint8Array | Boundary = NO_BYTES
  while (skips && withinGroup && isInside && typeof passed !== 'string')
    passed = takeFramed(opened, true)
  if (passed === 'file' || passed === 'end') return { data: NO_BYTES, end: passed, excess: 0 }

  const parts = [bytesOf(skips && withinGroup ? '' : fit.undelivered)]
  let total = parts[0].length
  let end: Boundary | undefined
  while (!end && (isWhole || total <= length)) {
    const next = takeFramed(opened, withinGroup)
    if (typeof next === 'string') end = next
    else if ((total += next.length) - next.length <= length) parts.push(next)
  }
  // A last group that has no delimiter of its own leaves the file's for the next call.
  if (isWhole && withinGroup && end === 'file' && total > 0) opened.stepBack()
  const all = Buffer.concat(parts)
  fit.undelivered = isWhole ? '' : textOf(all.subarray(length))
  const isComplete = isWhole && (total > 0 || end === 'group')
  return {
    data: all.subarray(0, length),
    end: isComplete ? 'record' : end,
    excess: Math.max(0, total - length),
  }
}

function returnLevel(keys: Keys, opened: OpenFile, asCharacter: boolean): void {
  if (!keys.has('RLEVEL=')) return
  if (!hasLevels(opened)) return keys.warn(status(1477, opened.name))
  const level = opened.codec instanceof SystemBlocks ? opened.codec.levelRead : 0
  if (asCharacter) setCharacter(keys, 'RLEVEL=', hexadecimal(level).charCodeAt(0))
  else keys.setInteger('RLEVEL=', level)
}

function deliver(
  task: SilTask,
  fit: Fit,
  keys: Keys,
  { address }: Transfer,
  { data }: Reading,
): void {
  task.memory.write(address, data)
  fit.transferLength = data.length
  keys.setInteger('RL=', data.length)
}

function read(fit: Fit, keys: Keys, transfer: Transfer, isWhole: boolean): Eventual<Reading> {
  const { opened, partition } = transfer
  const skips = isWhole || keys.has('SKIP')
  return atRecord(opened, keys, () =>
    opened.reading(() => {
      const reading =
        partition === 'record'
          ? readRecord(transfer, isWhole, skips)
          : readPartition(fit, transfer, isWhole, skips)
      if (opened.isDirect && reading.end === 'end' && reading.data.length === 0) {
        keys.setInteger('RL=', 0)
        throw status(1434, fit.name)
      }
      return reading
    }),
  )
}

/** Q5GETN, and Q5GETB with `isDirect`. */
export function getWhole(
  fit: Fit,
  keys: Keys,
  task: SilTask,
  isDirect: boolean = false,
): Eventual<void> {
  const transfer = beginTransfer(fit, keys, 'read', isDirect)
  const { opened, partition } = transfer
  return andThen(read(fit, keys, transfer, true), (reading) => {
    const { data, end = 'record', excess } = reading
    deliver(task, fit, keys, transfer, reading)
    fit.recordLength = data.length
    returnLevel(keys, opened, true)
    if (end !== 'record') throw boundaryStatus(end, fit.name)
    const { recordType, minimumLength, maximumLength } = opened.format
    const length = data.length + excess
    // An empty line is a record, though the default minimum is one byte.
    const isOutside =
      (minimumLength > 1 && length < minimumLength) || length > (maximumLength || Infinity)
    if (isOutside && partition === 'record' && !'FU'.includes(recordType))
      throw status(1435, fit.name)
    if (excess > 0) throw status(1436, fit.name)
  })
}

const q5getn = fitCall({
  name: 'Q5GETN',
  help: 'Read the next record, group or file',
  parameters: [...TRANSFER_KEYS, RL, RLEVEL],
  run: getWhole,
})

const q5getp = fitCall({
  name: 'Q5GETP',
  help: 'Read part of a record, group or file',
  parameters: [...TRANSFER_KEYS, key('SKIP', 'First pass the rest of this partition'), RL, RLEVEL],
  run(fit, keys, task) {
    if (fit.opened?.file.device === 'TE') throw status(1456, fit.name)
    const transfer = beginTransfer(fit, keys, 'read')
    const { opened } = transfer
    const before = opened.cursor.inRecord && !keys.has('SKIP') ? opened.cursor.recordBytes : 0
    return andThen(read(fit, keys, transfer, false), (reading) => {
      const { data, end } = reading
      deliver(task, fit, keys, transfer, reading)
      Object.assign(fit, { partialLength: data.length, recordLength: before + data.length })
      returnLevel(keys, opened, false)
      if (end) throw end === 'record' ? status(1440, fit.name) : boundaryStatus(end, fit.name)
    })
  },
})

export const gettingCalls = [q5getn, q5getp]

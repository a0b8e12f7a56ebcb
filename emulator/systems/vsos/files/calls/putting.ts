import { andThen, type Eventual } from '#kernel/eventual'
import type { Keys } from '../../sil/keys'
import type { SilTask } from '../../sil/silTask'
import { status } from '../../status'
import { roundUp, WORD_BYTES } from '../attributes'
import type { OpenFile } from '../openFile'
import { NO_BYTES } from '../records/codec'
import { isContinued, parseControlWord } from '../records/controlWords'
import { GROUP_SEPARATOR } from '../records/markedRecords'
import type { Partition } from '../skipping'
import { GROUP_LEVEL } from '../tape/blockFormats'
import { SystemBlocks } from '../tape/systemBlocks'
import {
  atRecord,
  beginTransfer,
  explicitFile,
  hasLevels,
  PART,
  partitionOf,
  TRANSFER_KEYS,
} from './explicit'
import type { Fit } from './fit'
import { fitCall, fitsOf } from './fitCall'
import { characterOf, key } from './keys'

type Item = { data: Uint8Array; endsRecord: boolean } | 'group'

function markedItems({ format, codec }: OpenFile, bytes: Uint8Array): Item[] {
  const items: Item[] = []
  let start = 0
  bytes.forEach((byte, at) => {
    const isGroup = byte === GROUP_SEPARATOR && codec.hasGroups
    if (byte !== format.recordMark && !isGroup) return
    if (!isGroup || at > start) items.push({ data: bytes.subarray(start, at), endsRecord: true })
    if (isGroup) items.push('group')
    start = at + 1
  })
  return start < bytes.length
    ? [...items, { data: bytes.subarray(start), endsRecord: false }]
    : items
}

function controlWordItems({ name }: OpenFile, bytes: Uint8Array): Item[] {
  const items: Item[] = []
  for (let at = 0; at < bytes.length;) {
    const word = parseControlWord(bytes.subarray(at))
    at += WORD_BYTES
    if (!word || word.kind === 'file' || at + word.length > bytes.length) throw status(1439, name)
    const data = bytes.subarray(at, at + word.length)
    items.push(word.kind === 'group' ? 'group' : { data, endsRecord: !isContinued(word.piece) })
    at += roundUp(word.length, WORD_BYTES)
  }
  return items
}

/** A group or file in working storage holds the delimiters of its own records. */
function itemsOf(opened: OpenFile, bytes: Uint8Array): Item[] {
  const { recordType, maximumLength } = opened.format
  if (recordType === 'R') return markedItems(opened, bytes)
  if (recordType === 'W') return controlWordItems(opened, bytes)
  if (recordType !== 'F' || maximumLength === 0) return [{ data: bytes, endsRecord: false }]
  const items: Item[] = []
  for (
    let at = 0, room = maximumLength - opened.cursor.recordBytes;
    at < bytes.length;
    room = maximumLength
  ) {
    const data = bytes.subarray(at, (at += room))
    items.push({ data, endsRecord: data.length === room })
  }
  return items
}

async function writePartition(
  opened: OpenFile,
  bytes: Uint8Array,
  ending?: 'group' | 'file',
): Promise<void> {
  for (const item of itemsOf(opened, bytes)) {
    await (item === 'group' ? opened.endPartition(item) : opened.write(item.data, item.endsRecord))
  }
  if (ending) await opened.endPartition(ending)
}

function writeRecord(
  opened: OpenFile,
  keys: Keys,
  bytes: Uint8Array,
  ends: boolean,
): Eventual<void> {
  const { name, cursor, file } = opened
  const { recordType, minimumLength, maximumLength } = opened.format
  const total = cursor.recordBytes + bytes.length
  if (file.device === 'TE') return total > 0 ? opened.write(bytes) : file.delimit('record')
  if (recordType !== 'F') {
    const isShort = ends && total < minimumLength
    if (isShort || total > (maximumLength || Infinity)) throw status(1435, name)
    return opened.write(bytes, ends)
  }
  const isCut = cursor.inRecord && total > maximumLength
  const data = isCut ? bytes.subarray(0, maximumLength - cursor.recordBytes) : bytes
  return andThen(opened.write(data, ends), () => {
    if (isCut) keys.warn(status(1451, name))
    else if (ends && total < maximumLength) keys.warn(status(1452, name))
  })
}

function put(
  fit: Fit,
  keys: Keys,
  task: SilTask,
  ends: boolean,
  isDirect: boolean = false,
): Eventual<void> {
  const { opened, address, length, partition } = beginTransfer(fit, keys, 'write', isDirect)
  if (address + length > task.memory.size) throw status(1433, fit.name)
  const bytes = task.memory.slice(address, length)
  const before = opened.cursor.recordBytes
  const writing = atRecord(opened, keys, () =>
    partition === 'record'
      ? writeRecord(opened, keys, bytes, ends)
      : writePartition(opened, bytes, ends ? partition : undefined),
  )
  return andThen(writing, () => {
    fit.transferLength = length
    fit.recordLength = before + length
  })
}

/** Q5PUTN, and Q5PUTB with `isDirect`. */
export function putWhole(
  fit: Fit,
  keys: Keys,
  task: SilTask,
  isDirect: boolean = false,
): Eventual<void> {
  return put(fit, keys, task, true, isDirect)
}

/** One record to an open file, for library routines that are given a FLUN. */
export function putLine(task: SilTask, flun: number, bytes: Uint8Array): Eventual<void> {
  return explicitFile(fitsOf(task).numbered(flun), 'write').write(bytes)
}

const q5putn = fitCall({
  name: 'Q5PUTN',
  help: 'Write a record, group or file',
  parameters: TRANSFER_KEYS,
  run: putWhole,
})

const q5putp = fitCall({
  name: 'Q5PUTP',
  help: 'Write part of a record, group or file',
  parameters: [...TRANSFER_KEYS, key('TERM', 'This part is the last')],
  run(fit, keys, task) {
    if (fit.opened?.file.device === 'TE') throw status(1461, fit.name)
    return andThen(put(fit, keys, task, keys.has('TERM')), () => {
      fit.partialLength = fit.transferLength
    })
  },
})

function levelOf(keys: Keys, opened: OpenFile): number {
  const code = characterOf(keys, 'LEVEL=')
  if (code === undefined) return 0
  if (!hasLevels(opened) || !(opened.codec instanceof SystemBlocks)) {
    keys.warn(status(1477, opened.name))
    return 0
  }
  const level = code <= GROUP_LEVEL ? code : parseInt(String.fromCharCode(code), 16)
  if (Number.isNaN(level)) throw status(1478, opened.name)
  return level
}

function endPartition(opened: OpenFile, partition: Partition, level: number): Eventual<void> {
  const { file, codec, cursor, format } = opened
  if (level === GROUP_LEVEL) return opened.endPartition('group')
  if (codec instanceof SystemBlocks) codec.level = level
  if (partition !== 'record') return opened.endPartition(partition)
  if (file.device === 'TE') return file.delimit('record')
  const hasNothingToEnd = !cursor.inRecord && 'FU'.includes(format.recordType)
  return hasNothingToEnd ? undefined : opened.write(NO_BYTES)
}

const q5endpar = fitCall({
  name: 'Q5ENDPAR',
  help: 'End a record, group or file',
  parameters: [PART, key('LEVEL=', 'The level of a B record: 0 to 9 or A to E, or F for a group')],
  run(fit, keys) {
    const opened = explicitFile(fit, 'write')
    const { cursor, format, codec } = opened
    const partition = partitionOf(keys)
    const isPlain = 'FU'.includes(format.recordType)
    if (partition === 'group' && !codec.hasGroups && !isPlain) throw status(1444, fit.name)
    const pads =
      format.recordType === 'F' && cursor.inRecord && cursor.recordBytes < format.maximumLength
    return andThen(endPartition(opened, partition, levelOf(keys, opened)), () => {
      if (pads) keys.warn(status(1452, fit.name))
    })
  },
})

export const puttingCalls = [q5putn, q5putp, q5endpar]

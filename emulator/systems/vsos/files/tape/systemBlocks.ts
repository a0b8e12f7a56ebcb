// B records: each is one logical record unit of the tape.
import { andThen, type Eventual } from '#kernel/eventual'
import { status } from '../../status'
import {
  append,
  bytesAt,
  type Boundary,
  type Channel,
  type Codec,
  type Cursor,
  type Piece,
} from '../records/codec'
import type { OpenFile } from '../openFile'
import type { Skip } from '../skipping'
import { isVariable, type SetSettings } from './settings'
import { isGroupMark, type TapeData } from './tapeData'

export function moveToBlock(data: TapeData, cursor: Cursor, block: number): void {
  const before = block > 0 ? data.prus[block - 1] : undefined
  Object.assign(cursor, { block, position: before ? before.start + before.length : 0 })
}

export class SystemBlocks implements Codec {
  /** Of the last unit that was read. */
  levelRead = 0
  /** For the next unit that is written. */
  level = 0

  constructor(
    private readonly channel: Channel,
    private readonly data: TapeData,
    private readonly settings: SetSettings,
  ) {}

  /** A tape mark among the data would end a labelled V file. */
  get hasGroups(): boolean {
    return this.settings.format !== 'V' || this.settings.labelType === 'U'
  }

  get(limit: number): Piece | Boundary {
    const { cursor } = this.channel
    const index = this.data.locate(cursor)
    const pru = this.data.pru(index)
    if (!pru) return 'end'
    const left = pru.start + pru.length - cursor.position
    const data = bytesAt(this.data, cursor.position, Math.min(limit, left))
    const endsBlock = data.length === left
    cursor.position += data.length
    cursor.block = endsBlock ? index + 1 : index
    this.levelRead = pru.level
    if (isGroupMark(pru)) return 'group'
    // A record that exactly fills its blocks is ended by an empty one.
    const next = endsBlock && !pru.endsUnit ? this.data.pru(index + 1) : undefined
    if (next?.length !== 0 || isGroupMark(next)) {
      return { data, endsRecord: endsBlock && (pru.endsUnit || !next || isGroupMark(next)) }
    }
    cursor.block++
    this.levelRead = next.level
    return { data, endsRecord: true }
  }

  put(bytes: Uint8Array, endsRecord: boolean): void {
    const { data, channel } = this
    if (isVariable(this.settings.format)) {
      const length = data.unblocked + bytes.length
      if (length > data.fullLength) throw status(1499, channel.name)
      if (endsRecord && length === 0) throw status(1764, channel.name)
    }
    append(channel, bytes)
    if (endsRecord && channel.format.blocking !== 'K') data.endUnit(this.level)
    channel.cursor.block = data.prus.length
    this.level = 0
  }

  delimit(partition: 'group' | 'file'): void {
    const { data, settings, channel } = this
    if (partition === 'file') return
    const last = data.prus.at(-1)
    const wouldEndTape = isVariable(settings.format) && !settings.ignoresEndOfInformation
    if (wouldEndTape && last && isGroupMark(last) && data.unblocked === 0) {
      throw status(1773, channel.name)
    }
    data.endGroup()
    channel.cursor.block = data.prus.length
  }

  back(): 'record' | 'group' | undefined {
    const { data } = this
    const { cursor } = this.channel
    let index = data.locate(cursor)
    if (cursor.position > (data.prus.at(index)?.start ?? Infinity)) index++
    if (index === 0) return undefined
    const isGroup = isGroupMark(data.prus[--index])
    while (!isGroup && index > 0 && !data.prus[index - 1].endsUnit) index--
    moveToBlock(data, cursor, index)
    return isGroup ? 'group' : 'record'
  }
}

/** Skips by the tape's own structure, whatever the records. It stops on this side of a group mark. */
export function skipTape(opened: OpenFile, count: number, unit: 'block' | 'unit'): Eventual<Skip> {
  const { file, cursor, name } = opened
  const data = file.device === 'NT' ? file.data : undefined
  if (!data || !opened.access.includes('R')) throw status(1726, name)
  if (count > 0 && opened.lastWasWrite) throw status(1498, name)
  return andThen(opened.endWriting(), () =>
    opened.attempt(() => skipBlocks(data, cursor, count, unit)),
  )
}

function skipBlocks(data: TapeData, cursor: Cursor, wanted: number, unit: 'block' | 'unit'): Skip {
  const isForward = wanted > 0
  let index = data.locate(cursor)
  const result: Skip = { count: 0 }
  while (result.count < Math.abs(wanted)) {
    const pru = isForward ? data.pru(index) : index > 0 ? data.prus[index - 1] : undefined
    if (!pru) result.stop = isForward ? 'file' : 'start'
    else if (unit === 'unit' && isGroupMark(pru)) result.stop = 'group'
    if (!pru || result.stop) break
    index += isForward ? 1 : -1
    if (unit === 'block' || index === 0 || data.prus[index - 1].endsUnit) result.count++
  }
  moveToBlock(data, cursor, index)
  Object.assign(cursor, { inRecord: false, recordBytes: 0, pending: 0, passed: undefined })
  return result
}

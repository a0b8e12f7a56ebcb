// Q5READ and Q5WRITE on tape, where they move physical blocks or logical record units.
import { status } from '../../status'
import type { OpenFile } from '../openFile'
import { bytesAt } from '../records/codec'
import { GROUP_LEVEL } from '../tape/blockFormats'
import { isVariable, type SetSettings } from '../tape/settings'
import { moveToBlock, SystemBlocks } from '../tape/systemBlocks'
import { isGroupMark, type TapeData } from '../tape/tapeData'
import type { Unit } from './checks'

/**
 * Fills a buffer with whole blocks, or with so many units, of which the last may be cut short.
 * A group mark ends the read.
 */
export function readFromTape(
  opened: OpenFile,
  data: TapeData,
  buffer: Uint8Array,
  wantedUnits?: number,
): Unit[] {
  const { cursor, name } = opened
  if (wantedUnits === undefined && buffer.length < data.fullLength) throw status(1494, name)
  const units: Unit[] = []
  let used = 0
  for (let index = data.locate(cursor); ;) {
    const last = units.at(-1)
    const isBetweenUnits = !last || last.isEnded
    const isDone =
      wantedUnits === undefined
        ? buffer.length - used < data.fullLength
        : isBetweenUnits && (units.length === wantedUnits || (last && used === buffer.length))
    const pru = isDone ? undefined : data.pru(index)
    if (!pru) break
    const bytes = bytesAt(data, pru.start, Math.min(pru.length, buffer.length - used))
    const unit = isBetweenUnits ? { bytes: 0, level: 0, isEnded: false, isCut: false } : last
    if (unit !== last) units.push(unit)
    buffer.set(bytes, used)
    used += bytes.length
    unit.bytes += bytes.length
    unit.isCut ||= bytes.length < pru.length
    Object.assign(unit, { level: pru.level, isEnded: pru.endsUnit })
    moveToBlock(data, cursor, ++index)
    if (isGroupMark(pru)) break
  }
  return units
}

/** With no description, the bytes are one unit, which goes on if they fill their last block. */
export function writeToTape(
  opened: OpenFile,
  data: TapeData,
  settings: SetSettings,
  bytes: Uint8Array,
  given?: Unit[],
): Unit[] {
  const { name, cursor } = opened
  const isEnded = isVariable(settings.format) || bytes.length % data.fullLength !== 0
  const units = given ?? [{ bytes: bytes.length, level: 0, isEnded, isCut: false }]
  if (units.reduce((sum, unit) => sum + unit.bytes, 0) > bytes.length) throw status(1633, name)
  const blocks = new SystemBlocks(opened, data, settings)
  data.cut(cursor)
  opened.lastWasWrite = true
  let used = 0
  for (const unit of units) {
    blocks.level = unit.level
    if (unit.level !== GROUP_LEVEL) {
      blocks.put(
        bytes.subarray(used, (used += unit.bytes)),
        unit.isEnded || isVariable(settings.format),
      )
      if (opened.format.blocking === 'K') data.endPartition()
    } else if (blocks.hasGroups) blocks.delimit('group')
    else throw status(1444, name)
  }
  return units
}

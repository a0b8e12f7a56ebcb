import { withoutTrailingBlanks } from '#media/text/fields'
import { DiscOpen } from '../enscribe/discOpen'
import { LINE_NUMBER_STEP } from '../enscribe/editFormat'
import { DeviceType } from '../fileSystem/device'
import { Errors } from '../fileSystem/errors'
import { bytesOf, textOf } from '../fileSystem/recordFile'
import { Request } from '../fileSystem/request'
import type { EditLines } from './editLines'
import { FCB, FIELDS } from './fcb'
import { transfer } from './physical'
import { reply, screen } from './receive'
import type { Outcome, Sio, SioFile } from './state'
import { write } from './write'

/** Words 1 to 3 of the block buffer hold an EDIT file's position, for a program to save. */
export const EDIT_POSITION = 2

export interface Reading {
  /** The byte address of the program's buffer. */
  buffer: number
  promptCount: number | undefined
  count: number
}

/** How much to read of a disc file's record, if that is more than the program takes. */
function longerRecord({ file, recordLength }: SioFile, count: number): number | undefined {
  if (!(file.channel instanceof DiscOpen)) return undefined
  const { label } = file.channel
  const rounding = label.isOddUnstructured ? 0 : recordLength % 2
  const length = label.type === 'unstructured' ? recordLength + rounding : label.recordLength
  return length > count ? length : undefined
}

/** The transfer that reads straight into the program's buffer, if the record can go there as it is. */
export function directRequest(
  sio: Sio,
  open: SioFile,
  { buffer, promptCount, count }: Reading,
): Request | undefined {
  const { bytes } = sio.caller.memory
  const { type } = open.file.device
  if (open.edit || open.blocker || longerRecord(open, count)) return undefined
  if (open.receive) {
    reply(sio, open.receive, Errors.none)
    return new Request('readUpdate', bytes, buffer, 0, count)
  }
  if (type !== DeviceType.terminal && type !== DeviceType.process)
    return new Request('read', bytes, buffer, 0, count)
  if (promptCount === undefined) bytes[buffer] = open.fcb.field(FIELDS.prompt)
  return new Request('writeRead', bytes, buffer, promptCount ?? 1, count)
}

/** What follows any read: trimming, numbering and the duplicate file. */
export async function conclude(
  sio: Sio,
  open: SioFile,
  buffer: number,
  { error, count }: Outcome,
): Promise<Outcome> {
  if (error === Errors.systemMessage) return { error, count }
  if (error !== Errors.none) return { error, count: 0 }
  const { fcb } = open
  const record = sio.caller.memory.slice(buffer, count)
  const length = fcb.has('READ^TRIM') ? withoutTrailingBlanks(textOf(record)).length : count
  if (!open.edit) fcb.sequence += LINE_NUMBER_STEP
  const duplicate = sio.linked(fcb, FCB.duplicate)
  if (duplicate) {
    await write(sio, sio.opened(duplicate), record.subarray(0, length))
    duplicate.seal()
  }
  return { error, count: length }
}

function nextLine(
  { caller }: Sio,
  { fcb, buffer }: SioFile,
  edit: EditLines,
): Uint8Array | undefined {
  const line = edit.next()
  if (!line) return undefined
  fcb.sequence = line.number
  if (buffer !== undefined) caller.memory.setDoubleword(buffer + EDIT_POSITION, edit.address)
  return bytesOf(line.text)
}

async function nextBlocked(sio: Sio, open: SioFile): Promise<Uint8Array | undefined> {
  const { blocker } = open
  while (blocker) {
    const record = blocker.next(false)
    if (record) return record
    const block = new Uint8Array(blocker.format.blockLength)
    const { error, count } = await transfer(sio, open, Request.reading(block))
    if (error !== Errors.none) return blocker.next(true)
    blocker.take(block.subarray(0, count))
  }
  return undefined
}

async function nextRecord(
  sio: Sio,
  open: SioFile,
  wanted: number,
): Promise<Uint8Array | undefined> {
  if (open.edit) return nextLine(sio, open, open.edit)
  if (open.blocker) return nextBlocked(sio, open)
  const record = new Uint8Array(longerRecord(open, wanted) ?? wanted)
  const { error, count } = await transfer(sio, open, Request.reading(record))
  return error === Errors.none ? record.subarray(0, count) : undefined
}

export async function read(sio: Sio, open: SioFile, reading: Reading): Promise<Outcome> {
  const { buffer } = reading
  for (;;) {
    const request = directRequest(sio, open, reading)
    if (!request) break
    const outcome = await transfer(sio, open, request)
    const error = open.receive ? screen(sio, open.receive, outcome.error) : outcome.error
    if (error !== undefined) return conclude(sio, open, buffer, { ...outcome, error })
  }
  const record = (await nextRecord(sio, open, reading.count))?.subarray(0, reading.count)
  if (!record) return { error: Errors.endOfFile, count: 0 }
  sio.caller.memory.setBytes(buffer, record)
  return conclude(sio, open, buffer, { error: Errors.none, count: record.length })
}

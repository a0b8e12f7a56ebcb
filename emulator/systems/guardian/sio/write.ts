import { withoutTrailingBlanks } from '#media/text/fields'
import { LINE_NUMBER_STEP } from '../enscribe/editFormat'
import { DeviceType } from '../fileSystem/device'
import { Errors } from '../fileSystem/errors'
import { textOf } from '../fileSystem/recordFile'
import { Control, Request } from '../fileSystem/request'
import { padded } from './blocking'
import { refuseIf, SioErrors } from './errors'
import { transfer } from './physical'
import { reply, screen } from './receive'
import type { ReceiveState, Sio, SioFile } from './state'

/** Trims, then folds or cuts, then pads. */
export function recordsOf({ fcb, recordLength }: SioFile, data: Uint8Array): Uint8Array[] {
  const length = fcb.has('WRITE^TRIM') ? withoutTrailingBlanks(textOf(data)).length : data.length
  const count = fcb.has('WRITE^FOLD') ? Math.max(1, Math.ceil(length / recordLength)) : 1
  return Array.from({ length: count }, (_, index) => {
    const record = data.subarray(index * recordLength, Math.min(length, (index + 1) * recordLength))
    return fcb.has('WRITE^PAD') ? padded(record, recordLength) : record
  })
}

/** Whether the data was folded or padded, which takes a buffer: the block buffer, or else the stack. */
export function isReshaped(records: readonly Uint8Array[], data: Uint8Array): boolean {
  return records.length > 1 || records[0].length > data.length
}

const takesForms = ({ file }: SioFile): boolean =>
  file.device.type === DeviceType.printer || file.device.type === DeviceType.process

export async function controlForms(sio: Sio, open: SioFile, parameter: number): Promise<void> {
  if (takesForms(open))
    await transfer(sio, open, Request.withCode('control', Control.forms, parameter))
}

/** Writes what the block buffer holds. */
export async function flush(sio: Sio, open: SioFile, hasMore: boolean): Promise<void> {
  if (!open.canWrite) return
  open.edit?.flush()
  for (const block of open.blocker?.end(hasMore) ?? [])
    await transfer(sio, open, Request.writing(block))
}

/** A file open only for writing has had no read, so SIO waits for the request itself. */
async function awaitRequest(sio: Sio, open: SioFile, receive: ReceiveState): Promise<void> {
  const { canRead, recordLength } = open
  while (!canRead && !receive.owesReply) {
    const request = new Request('readUpdate', new Uint8Array(recordLength), 0, 0, recordLength)
    screen(sio, receive, (await transfer(sio, open, request)).error)
  }
  refuseIf(!receive.owesReply, SioErrors.INVALIDRECVWRITE)
}

/** Gives 0, or 111 after BREAK. */
export async function write(
  sio: Sio,
  open: SioFile,
  data: Uint8Array,
  replyError: number = 0,
): Promise<number> {
  const { fcb, edit, receive, buffer, recordLength } = open
  refuseIf(!open.canWrite, SioErrors.ACCESSVIOLATION)
  const records = recordsOf(open, data)
  const usesStack = buffer === undefined && !edit && isReshaped(records, data)
  refuseIf(usesStack && sio.caller.freeStackBytes < recordLength, SioErrors.NOSTACKSPACE)
  if (receive) {
    await awaitRequest(sio, open, receive)
    reply(sio, receive, replyError, records[0])
    return Errors.none
  }
  for (const record of records) {
    if (edit) {
      fcb.sequence = edit.add(textOf(record))
      continue
    }
    if (!open.canRead) fcb.sequence += LINE_NUMBER_STEP
    for (const block of open.blocker?.add(record) ?? [record]) {
      const { error } = await transfer(sio, open, Request.writing(block))
      if (error === Errors.abortedByBreak || error === Errors.onlyBreakAccess)
        return Errors.abortedByBreak
    }
  }
  return Errors.none
}

import { DeviceType } from '../fileSystem/device'
import { asFileError, Errors } from '../fileSystem/errors'
import { textOf } from '../fileSystem/recordFile'
import { Control, Request } from '../fileSystem/request'
import { SioErrors, SioFailure } from './errors'
import { transfer } from './physical'
import { reply, screen } from './receive'
import type { Sio, SioFile } from './state'

const BLANK = 0x20
export const SEQUENCE_STEP = 1000

export function trimmedLength(bytes: Uint8Array): number {
  return bytes.findLastIndex((byte) => byte !== BLANK) + 1
}

/** Trims, then folds or cuts, then pads. */
export function recordsOf({ fcb, recordLength }: SioFile, data: Uint8Array): Uint8Array[] {
  const length = fcb.has('WRITE^TRIM') ? trimmedLength(data) : data.length
  const count = fcb.has('WRITE^FOLD') ? Math.max(1, Math.ceil(length / recordLength)) : 1
  return Array.from({ length: count }, (_, index) => {
    const record = data.subarray(index * recordLength, Math.min(length, (index + 1) * recordLength))
    if (!fcb.has('WRITE^PAD')) return record
    const padded = new Uint8Array(recordLength).fill(BLANK)
    padded.set(record)
    return padded
  })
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
  for (const block of open.blocker?.end(hasMore) ?? [])
    await transfer(sio, open, Request.writing(block))
}

function appendLine({ edit, file, fcb }: SioFile, record: Uint8Array): void {
  try {
    edit?.append(textOf(record))
    fcb.sequence = edit?.lastNumber ?? 0
  } catch (thrown) {
    throw new SioFailure(asFileError(thrown, file.name).number)
  }
}

/** A file open only for writing has had no read, so SIO waits for the request itself. */
async function answer(sio: Sio, open: SioFile, data: Uint8Array, error: number): Promise<number> {
  const { receive, canRead, recordLength } = open
  if (!receive) return Errors.none
  while (!canRead && !receive.owesReply) {
    const request = new Request('readUpdate', new Uint8Array(recordLength), 0, 0, recordLength)
    screen(sio, receive, (await transfer(sio, open, request)).error)
  }
  if (!receive.owesReply) throw new SioFailure(SioErrors.INVALIDRECVWRITE)
  reply(sio, receive, error, data)
  return Errors.none
}

/** Gives 0, or 111 after BREAK. */
export async function write(
  sio: Sio,
  open: SioFile,
  data: Uint8Array,
  replyError: number = 0,
): Promise<number> {
  if (!open.canWrite) throw new SioFailure(SioErrors.ACCESSVIOLATION)
  if (open.receive) return answer(sio, open, recordsOf(open, data)[0], replyError)
  for (const record of recordsOf(open, data)) {
    if (open.edit) {
      appendLine(open, record)
      continue
    }
    if (!open.canRead) open.fcb.sequence += SEQUENCE_STEP
    for (const block of open.blocker?.add(record) ?? [record]) {
      const { error } = await transfer(sio, open, Request.writing(block))
      if (error === Errors.abortedByBreak || error === Errors.onlyBreakAccess)
        return Errors.abortedByBreak
    }
  }
  return Errors.none
}

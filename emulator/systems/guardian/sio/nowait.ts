// Operations that READ^FILE and WRITE^FILE start, and WAIT^FILE finishes.
import { LINE_NUMBER_STEP } from '../enscribe/editFormat'
import { Errors } from '../fileSystem/errors'
import { Request } from '../fileSystem/request'
import { refuseIf, SioErrors, SioFailure } from './errors'
import { FCB, FIELDS } from './fcb'
import { renewed, shouldRetry } from './physical'
import { conclude, directRequest, read, type Reading } from './read'
import { screen } from './receive'
import type { Outcome, Pending, Sio, SioFile } from './state'
import { flush, isReshaped, recordsOf, write } from './write'

const LOGICAL = { read: 1, write: 2 }
const RESTARTED: Outcome = { error: SioErrors.IORESTARTED, count: 0 }

async function leavePending(
  open: SioFile,
  kind: keyof typeof LOGICAL,
  pending: Pending,
): Promise<void> {
  const error = pending.request ? await open.file.perform(pending.request) : Errors.none
  if (error !== Errors.none) throw new SioFailure(error)
  open.pending = pending
  open.fcb.setField(FIELDS.logicalOutstanding, LOGICAL[kind])
  open.fcb.setField(FIELDS.physicalOutstanding, Number(pending.request !== undefined))
}

/** An operation that was done at once still has to be waited for. */
const alreadyDone = (outcome: Outcome): Pending => ({ finish: async () => outcome })

export async function startRead(sio: Sio, open: SioFile, reading: Reading): Promise<void> {
  const request = open.file.isNowait ? directRequest(sio, open, reading) : undefined
  if (!request) return leavePending(open, 'read', alreadyDone(await read(sio, open, reading)))
  return leavePending(open, 'read', {
    request,
    async finish(given, count) {
      const isRetried = await shouldRetry(sio, open, given, true)
      const error = open.receive && !isRetried ? screen(sio, open.receive, given) : given
      if (error !== undefined && !isRetried)
        return conclude(sio, open, reading.buffer, { error, count })
      await startRead(sio, open, reading)
      return RESTARTED
    },
  })
}

export async function startWrite(
  sio: Sio,
  open: SioFile,
  data: Uint8Array,
  replyError: number,
): Promise<void> {
  const records = recordsOf(open, data)
  const { file, edit, blocker, receive, buffer } = open
  const needsBuffer = isReshaped(records, data)
  refuseIf(file.isNowait && needsBuffer && buffer === undefined, SioErrors.BLOCKINGREQD)
  if (!file.isNowait || needsBuffer || edit || blocker || receive) {
    const error = await write(sio, open, data, replyError)
    return leavePending(open, 'write', alreadyDone({ error, count: 0 }))
  }
  if (!open.canRead) open.fcb.sequence += LINE_NUMBER_STEP
  const attempt = (request: Request): Promise<void> =>
    leavePending(open, 'write', {
      request,
      async finish(error, count) {
        if (!(await shouldRetry(sio, open, error, true))) return { error, count }
        await attempt(renewed(request))
        return RESTARTED
      },
    })
  return attempt(Request.writing(records[0]))
}

export async function startFlush(sio: Sio, open: SioFile): Promise<void> {
  await flush(sio, open, true)
  const done = alreadyDone({ error: Errors.none, count: 0 })
  return leavePending(open, 'write', { ...done, writesDirectory: open.edit !== undefined })
}

/** If the program has called AWAITIO itself, it has put the transfer's outcome in the FCB. */
export async function waitForFile(sio: Sio, open: SioFile, timeLimit: number): Promise<Outcome> {
  const { fcb, file, pending } = open
  if (!pending) {
    const isClaimed = fcb.field(FIELDS.logicalOutstanding) !== 0
    throw new SioFailure(isClaimed ? SioErrors.INTERNAL : Errors.nothingOutstanding)
  }
  let transferred = { error: fcb.get(FCB.error), count: fcb.get(FCB.countTransferred) }
  if (fcb.field(FIELDS.physicalOutstanding)) {
    const { error, request } = await sio.caller.process.files.awaitIo(file.number, timeLimit)
    if (error === Errors.timedOut && timeLimit === 0) return { error, count: 0 }
    transferred = { error, count: request?.count ?? 0 }
    fcb.set(FCB.countTransferred, transferred.count)
  } else if (pending.request && file.outstanding.includes(pending.request)) {
    throw new SioFailure(SioErrors.INTERNAL, 'the FCB says that AWAITIO has finished the transfer')
  }
  open.pending = undefined
  fcb.set(FCB.transfer, 0)
  if (pending.request && transferred.error === Errors.timedOut) return transferred
  const outcome = await pending.finish(transferred.error, transferred.count)
  if (outcome !== RESTARTED) open.retries = 0
  return outcome
}

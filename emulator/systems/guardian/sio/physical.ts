// Transfers, and which of their errors are tried again.
import { askToRetry } from '../devices/retry'
import { DeviceType } from '../fileSystem/device'
import { Errors } from '../fileSystem/errors'
import { Request } from '../fileSystem/request'
import { SioFailure } from './errors'
import { FCB, FIELDS } from './fcb'
import type { Sio, SioFile } from './state'

const RETRY_DELAY_MILLISECONDS = 2000
const NOT_ERRORS: readonly number[] = [
  Errors.none,
  Errors.endOfFile,
  Errors.systemMessage,
  Errors.notAcceptingMessages,
]

const within = (error: number, first: number, last: number): boolean =>
  error >= first && error <= last

/** A path to the device has failed: before the operation began, or perhaps during it. */
const isPathDown = (error: number): boolean => within(error, 200, Errors.pathDown)
const isPathFault = (error: number): boolean =>
  error === Errors.parity || error === 190 || within(error, 202, 231)

/** Whether BREAK has been typed at the terminal that TAKE^BREAK was given. It stays noted. */
export function noteBreak({ caller, common, breakFile }: Sio): boolean {
  if (breakFile && caller.process.mailbox.takeBreak()) {
    common?.setField(FIELDS.breakHit, 1)
    if (breakFile.fcb.has('CRLF^BREAK')) caller.process.session.terminal.tell('')
  }
  return common?.field(FIELDS.breakHit) === 1
}

/** NO^ERROR's rules. True means try again; a fatal error is thrown. */
export async function shouldRetry(
  sio: Sio,
  open: SioFile,
  error: number,
  retriesPaths: boolean,
): Promise<boolean> {
  const { process } = sio.caller
  const { device } = open.file
  if (NOT_ERRORS.includes(error)) return false
  if (within(error, Errors.notReady, Errors.paperOut)) {
    if (await askToRetry(process, device.name, error)) return true
  } else if (within(error, Errors.onlyBreakAccess, Errors.preempted)) {
    if (error !== Errors.preempted && device === sio.breakFile?.file.device && noteBreak(sio))
      return false
    process.delayedMilliseconds += RETRY_DELAY_MILLISECONDS
    process.checkTimeLimit()
    await process.task.sleep(RETRY_DELAY_MILLISECONDS, `a retry on ${device.name}`)
    return true
  } else if (isPathDown(error)) {
    if (open.retries++ === 0) return true
  } else if (isPathFault(error) && retriesPaths && device.type !== DeviceType.tape) {
    if (open.retries++ === 0) return true
  }
  open.retries = 0
  const { number, detail } = open.file.failure
  throw new SioFailure(error, number === error ? detail : undefined)
}

/** A request like this one that has not been started. */
export function renewed({
  operation,
  buffer,
  offset,
  writeCount,
  readCount,
  code,
  parameter1,
}: Request): Request {
  return Object.assign(new Request(operation, buffer, offset, writeCount, readCount), {
    code,
    parameter1,
  })
}

/** Does a transfer to its end. Gives an error that is not fatal, with the count. */
export async function transfer(
  sio: Sio,
  open: SioFile,
  first: Request,
): Promise<{ error: number; count: number }> {
  for (let request = first; ; request = renewed(request)) {
    const error = await open.file.performAndWait(request)
    open.fcb.set(FCB.countTransferred, request.count)
    if (await shouldRetry(sio, open, error, true)) continue
    open.retries = 0
    return { error, count: request.count }
  }
}

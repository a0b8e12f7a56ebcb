import type { Caller } from '../procedures/procedure'
import { asFailure, refuseIf, SioErrors } from './errors'
import { fatal } from './fatal'
import { FCB, type Fcb } from './fcb'
import { Sio } from './state'

interface Guard {
  /** The flags that say how a failure is handled, if not the FCB's own. */
  flags?: { prints: boolean; aborts: boolean }
  /** Whether the outcome becomes the file's last error. */
  keepsError?: boolean
  skipsChecksum?: boolean
}

/** What every procedure does around its work: checksums, the last error, and fatal errors. */
export async function guarded(
  caller: Caller,
  address: number,
  { flags, keepsError = true, skipsChecksum = false }: Guard,
  work: (sio: Sio, fcb: Fcb) => number | Promise<number>,
): Promise<number> {
  const sio = Sio.of(caller)
  const fcb = sio.fcbAt(address)
  try {
    if (!skipsChecksum) {
      refuseIf(sio.common?.isIntact === false, SioErrors.CHECKSUMCOM)
      refuseIf(sio.files.has(address) && !fcb.isIntact, SioErrors.CHECKSUM)
    }
    const result = await work(sio, fcb)
    if (keepsError) fcb.set(FCB.error, result)
    return result
  } catch (thrown) {
    const failure = asFailure(thrown)
    const byFcb = { prints: fcb.has('PRINT^ERR^MSG'), aborts: fcb.has('ABORT^XFERERR') }
    fcb.set(FCB.error, failure.number)
    return await fatal(sio, fcb, failure, flags ?? byFcb)
  } finally {
    if (!skipsChecksum) for (const each of [fcb, sio.common]) each?.seal()
  }
}

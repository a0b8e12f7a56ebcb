import { UserError } from '#media/errors'
import { askToRetry } from '../devices/retry'
import { DeviceType } from '../fileSystem/device'
import { Errors } from '../fileSystem/errors'
import type { RecordFile } from '../fileSystem/recordFile'
import { Control, TapeDisposition } from '../fileSystem/request'
import type { Process } from '../processes/process'

export const SKIP_RANGE = [-255, 255] as const

export function dispositionOf(rewinds: boolean = true, unloads: boolean = true): number {
  if (!rewinds) return TapeDisposition.leave
  return unloads ? TapeDisposition.unload : TapeDisposition.rewind
}

/** Passes so many tape marks, backwards if the count is negative. */
export async function skipFiles(file: RecordFile, marks: number = 0): Promise<void> {
  if (marks === 0) return
  if (file.deviceType !== DeviceType.tape) throw new UserError('only a tape has marks to skip')
  await file.control(
    marks > 0 ? Control.spaceFilesForward : Control.spaceFilesBack,
    Math.abs(marks),
  )
}

/** Waits until the operator says that the next reel is on the drive. */
export async function askForReel(process: Process, device: string, reel: number): Promise<void> {
  const isMounted = await askToRetry(process, `${device} (FUP NEEDS REEL ${reel})`, Errors.notReady)
  if (!isMounted) throw new UserError(`the operator did not mount reel ${reel}`)
}

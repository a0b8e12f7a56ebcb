// The r, w and rr fields of the FET, which turn a sequential request into a random one.
import type { DiskFile } from '../files/diskFile'
import { FET } from '../files/fet'
import { FileFault } from '../files/fileFault'
import type { CioCall } from './cioFunction'

/** The file, if the FET asks for random processing and the file can have it. */
export function randomFileOf({ fet, local }: CioCall): DiskFile | undefined {
  if (!local.disk || !fet.isSet(FET.random)) return undefined
  if (fet.length > FET.randomRequest.word) return local.disk
  throw new FileFault('FET TOO SHORT FOR RANDOM ACCESS ON', local.name)
}

export function seek({ local }: CioCall, randomAddress: number): void {
  if (!local.disk?.seek(randomAddress))
    throw new FileFault('RANDOM ADDRESS NOT ON FILE', local.name)
  local.owesEor = false
}

export function positionForRead(call: CioCall): void {
  const request = randomFileOf(call) && call.fet.get(FET.randomRequest)
  if (request) seek(call, request)
}

/** Gives whether the write is in place, and so keeps the rest of the file. */
export function positionForWrite(call: CioCall, isRewrite: boolean): boolean {
  const { fet, local } = call
  const disk = randomFileOf(call)
  const request = disk && fet.get(FET.randomRequest)
  if (!request) return isRewrite || local.disk?.isRewriting === true
  if (isRewrite || fet.isSet(FET.rewriteInPlace)) {
    seek(call, request)
    disk.isRewriting = true
    return true
  }
  // Here rr is no random address, but the place in memory that receives one.
  if (!fet.memory.holds(request)) throw new FileFault('INDEX ADDRESS OUT OF RANGE FOR', local.name)
  if (!disk.isAtEoi) seek(call, disk.length + 1)
  fet.memory.write(request, BigInt(disk.randomAddress))
  return false
}

/** The new position goes in cri, and w and rr are cleared. */
export function reportPosition(call: CioCall): void {
  const disk = randomFileOf(call)
  const { word, field } = FET.currentRandomIndex
  if (disk) call.fet.setWord(word, field.holding(disk.randomAddress))
}

// SET^FILE and CHECK^FILE.
import { Errors } from '../fileSystem/errors'
import { bytesOf } from '../fileSystem/recordFile'
import type { Caller } from '../procedures/procedure'
import { SioErrors, SioFailure } from './errors'
import type { Fcb } from './fcb'
import { guarded } from './guarded'
import { CHECKING, OPERATIONS, type Operation } from './operations'
import { Sio } from './state'

function operationFor(sio: Sio, fcb: Fcb, number: number, isSetting: boolean): Operation {
  const operation =
    OPERATIONS.entries[number >= CHECKING && !isSetting ? number - CHECKING : number]
  const isFitting =
    operation &&
    (isSetting ? operation.set : number >= CHECKING ? operation.checkName : !operation.set)
  if (!isFitting || (operation.needs === 'common' && !sio.isCommon(fcb)))
    throw new SioFailure(SioErrors.INVALIDPARAM)
  if (operation.needs === 'open') sio.opened(fcb)
  if (operation.needs === 'closed' && isSetting && sio.files.has(fcb.address)) {
    throw new SioFailure(SioErrors.FILEALREADYOPEN)
  }
  return operation
}

export function setFile(
  caller: Caller,
  address: number,
  number: number,
  value?: number,
  old?: number,
): Promise<number> {
  const { name } = OPERATIONS.entries[number] ?? {}
  const isChecksum = name === 'SET^CHECKSUM'
  const needsNoValue = name === 'INIT^FILEFCB' || name === 'SET^EDITREAD^REPOSITION'
  return guarded(caller, address, { keepsError: false, skipsChecksum: isChecksum }, (sio, fcb) => {
    const operation = operationFor(sio, fcb, number, true)
    const before = operation.get(fcb, sio)
    if (value !== undefined || needsNoValue) operation.set?.(fcb, value ?? 0, sio)
    else if (isChecksum) fcb.seal()
    if (typeof before === 'string') caller.memory.setText(old, before)
    else caller.memory.setWord(old, before)
    return Errors.none
  })
}

export function checkFile(caller: Caller, address: number, number: number): Promise<number> {
  const flags = { prints: true, aborts: true }
  return guarded(caller, address, { keepsError: false, flags }, (sio, fcb) => {
    const value = operationFor(sio, fcb, number, false).get(fcb, sio)
    return typeof value === 'number' ? value : bytesOf(value).readInt16BE()
  })
}

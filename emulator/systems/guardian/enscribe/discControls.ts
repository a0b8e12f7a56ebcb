import { BitField } from '../fileSystem/bitFields'
import { Errors } from '../fileSystem/errors'
import { Control, type Request } from '../fileSystem/request'
import {
  actsAsOwner,
  isSecurity,
  securityOfWord,
  securityWord,
  userOfWord,
  userWord,
} from '../fileSystem/security'
import type { DiscOpen } from './discOpen'
import { extentsAllocated, type Label } from './label'
import { StructuredAccess } from './structuredAccess'
import { UnstructuredAccess } from './unstructuredAccess'

/** The functions of SETMODE that a disc has. */
const SetMode = { security: 1, owner: 2, verifyWrites: 3, lockMode: 4 } as const

const REJECTS = new BitField(15)
const READS_PASS = new BitField(14)
const WARNS = new BitField(13)
const LOCK_MODES = [0, 1, 2, 3, 6, 7]

/** Empties every partition. Key files are left as they are. */
export function purgeData(open: DiscOpen): void {
  for (const partition of open.partitions.whole()) partition.setEndOfFile(0)
  if (open.access instanceof StructuredAccess) open.access.rewind()
  else open.position(0)
}

/** Extents are counted on from one partition to the next, except in a key-sequenced file. */
function allocate(open: DiscOpen, extents: number): number {
  const partitions = open.partitions.whole()
  const { type, maxExtents } = open.label
  const carried = type === 'keySequenced' ? 0 : maxExtents
  if (extents < 0 || extents > maxExtents + carried * (partitions.length - 1)) {
    return Errors.illegalCount
  }
  partitions.forEach((partition, number) => {
    const wanted = Math.min(extents - number * carried, maxExtents)
    const held = extentsAllocated(partition.label, partition.endOfFile)
    partition.relabel({ extentsAllocated: extents === 0 ? 0 : Math.max(wanted, held) })
  })
  return Errors.none
}

export function control(open: DiscOpen, { code, parameter1 = 0 }: Request): number {
  const { access } = open
  switch (code) {
    case Control.writeEndOfFile:
      if (!(access instanceof UnstructuredAccess)) return Errors.wrongKindOfFile
      access.setEndOfFile(access.nextPointer)
      return Errors.none
    case Control.purgeData:
      purgeData(open)
      return Errors.none
    case Control.allocateExtents:
      return allocate(open, parameter1)
    default:
      return Errors.wrongKindOfFile
  }
}

function relabelAsOwner(open: DiscOpen, change: Partial<Label>): number {
  if (!actsAsOwner(open.process.user, open.label.owner)) return Errors.security
  for (const partition of open.partitions.opened) partition.relabel(change)
  return Errors.none
}

/** With no parameter, a function only reports its present value. */
export function setMode(open: DiscOpen, request: Request): number {
  const { code, parameter1: value } = request
  const { label, lockMode } = open
  switch (code) {
    case SetMode.security: {
      request.lastParameters = [securityWord(label.security), 0]
      if (value === undefined) return Errors.none
      const security = securityOfWord(value & 0xffff)
      return isSecurity(security) ? relabelAsOwner(open, { security }) : Errors.wrongKindOfFile
    }
    case SetMode.owner:
      request.lastParameters = [userWord(label.owner), 0]
      return value === undefined ? Errors.none : relabelAsOwner(open, { owner: userOfWord(value) })
    case SetMode.verifyWrites:
      request.lastParameters = [Number(open.verifiesWrites), 0]
      if (value !== undefined) open.verifiesWrites = value % 2 !== 0
      return Errors.none
    case SetMode.lockMode: {
      const { rejects, readsPass, warns } = lockMode
      const word = REJECTS.holding(rejects) + READS_PASS.holding(readsPass) + WARNS.holding(warns)
      request.lastParameters = [word, 0]
      if (value === undefined) return Errors.none
      if (!LOCK_MODES.includes(value)) return Errors.wrongKindOfFile
      open.lockMode = {
        rejects: REJECTS.isSet(value),
        readsPass: READS_PASS.isSet(value),
        warns: WARNS.isSet(value),
      }
      return Errors.none
    }
    default:
      return Errors.wrongKindOfFile
  }
}

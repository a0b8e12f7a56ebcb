// Who may do what with a disk file.
import { finish } from '#kernel/work'
import { UserError } from '#media/errors'
import { type FileName, SYSTEM, titleOf } from '../../titles'
import { SecurityType, SecurityUse } from '../attributes/mnemonics'
import type { Requester } from '../ioTask'
import type { LogicalFile } from '../logicalFile'
import { Refusal, Result } from '../results'
import type { IoSubsystem } from '../subsystem'
import type { DirectoryEntry } from './entry'
import {
  type Access,
  accessByRules,
  FULL_ACCESS,
  type GuardRule,
  NO_ACCESS,
  parseGuardRules,
} from './guardFile'

/** A guard file is read whole at each open of a file that it guards. */
const MAX_GUARD_BYTES = 1024 * 1024

/** To AVAILABLE the file is not there; to any other open it is fatal. */
export class SecurityViolation extends Refusal {
  constructor(result: number = Result.noFile) {
    super(result, 'SECURITY VIOLATION')
  }
}

/** Neither privilege, nor a program's name, nor a family statement crosses the network. */
export function requesterOf({ task, handler }: LogicalFile): Requester {
  return handler ? { usercode: task.usercode, privileged: false } : task
}

/** Whether the requester may make, remove, rename or secure a file of this name. */
export function owns(requester: Requester, name: FileName): boolean {
  return requester.privileged || name.owner === (requester.usercode ?? SYSTEM)
}

function consultsGuard({ header, name }: DirectoryEntry, requester: Requester): boolean {
  if (requester.privileged) return false
  const isGuarded = header.securityType === SecurityType.GUARDED && !owns(requester, name)
  return isGuarded || header.securityType === SecurityType.CONTROLLED
}

/** The family that must be mounted before the file's guard can be consulted. */
export function missingGuardFamily(
  io: IoSubsystem,
  entry: DirectoryEntry,
  requester: Requester,
): string | undefined {
  const family = consultsGuard(entry, requester) ? titleOf(entry.header.guard)?.family : undefined
  return family !== undefined && !io.disk.family(family) ? family : undefined
}

/** Undefined if there is no guard file that can be read. */
export function guardRulesOf(io: IoSubsystem, entry: DirectoryEntry): GuardRule[] | undefined {
  const title = titleOf(entry.header.guard)
  if (!title) return undefined
  const family = title.family === undefined ? entry.family : io.disk.family(title.family)
  const owners = title.owner === undefined ? [entry.name.owner, SYSTEM] : [title.owner]
  const [guard] = owners.flatMap((owner) => family?.find({ owner, nodes: title.nodes }) ?? [])
  if (!guard || guard.bytes > MAX_GUARD_BYTES) return undefined
  try {
    const file = finish(guard.family.open(guard))
    const text = [...file.lines()].join('\n')
    finish(file.release())
    return parseGuardRules(text)
  } catch (error) {
    if (error instanceof UserError) return undefined
    throw error
  }
}

export function accessTo(io: IoSubsystem, entry: DirectoryEntry, requester: Requester): Access {
  if (requester.privileged) return FULL_ACCESS
  const rules = consultsGuard(entry, requester) ? guardRulesOf(io, entry) : undefined
  if (rules) return accessByRules(rules, requester)
  const { securityType, securityUse } = entry.header
  if (securityType !== SecurityType.PUBLIC && !owns(requester, entry.name)) return NO_ACCESS
  const allows = (use: number): boolean => securityUse === use || securityUse === SecurityUse.IO
  return { read: allows(SecurityUse.IN), write: allows(SecurityUse.OUT), execute: true }
}

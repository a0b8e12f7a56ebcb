// Who may use a permanent file, in which modes, and beside whom.
import { isWritingMode, type Mode } from '../files/modes'
import type { Attributes } from './attributes'

const READS: readonly Mode[] = ['RM', 'RU', 'RA', 'R', 'E']

/** What each permission allows besides itself. */
const IMPLIED: Record<Mode, readonly Mode[]> = {
  W: ['M', 'A', 'U', ...READS],
  M: ['A', 'U', ...READS],
  U: READS,
  RM: READS,
  RU: ['R', 'E'],
  RA: ['R', 'E'],
  R: ['E'],
  A: [],
  E: [],
  N: [],
}

/** The writers that each kind of reader puts up with. */
const TOLERATED: Partial<Record<Mode, readonly Mode[]>> = {
  RM: ['M', 'U', 'A'],
  RU: ['U'],
  RA: ['A'],
}

export function allows(permission: Mode, wanted: Mode): boolean {
  return permission === wanted || IMPLIED[permission].includes(wanted)
}

function hasExpired(expires: number | undefined, now: number): boolean {
  return expires !== undefined && now >= expires
}

/** What a user other than the owner may do, leaving the password aside. */
export function permissionOf(file: Attributes, user: string, now: number): Mode {
  const permit = file.permits.find((each) => each.user === user)
  if (permit && file.category !== 'PU') return hasExpired(permit.expires, now) ? 'N' : permit.mode
  return file.category === 'P' ? 'N' : file.mode
}

export function fitsPassword(file: Attributes, password: string | undefined, now: number): boolean {
  if (file.password === undefined) return true
  return password === file.password && !hasExpired(file.passwordExpires, now)
}

/** Whether two attachments of one direct access file can be held at once. */
export function canShare(one: Mode, other: Mode): boolean {
  if (!isWritingMode(one) && !isWritingMode(other)) return true
  return [TOLERATED[one]?.includes(other), TOLERATED[other]?.includes(one)].includes(true)
}

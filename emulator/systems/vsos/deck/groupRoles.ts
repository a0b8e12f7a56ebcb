import type { Card } from '#media/text/cards'
import type { ControlStatement } from '../batch/controlStatement'
import { BATCH_STATEMENTS } from '../batch/index'
import { UTILITIES } from '../statements/index'

export type GroupRole = 'FTN200' | 'UPDATE' | 'LOOK' | 'DEBUG' | 'PROC' | 'data'

const READ_INPUT_UNLESS_TOLD: readonly GroupRole[] = ['FTN200', 'UPDATE', 'LOOK', 'DEBUG']
const OTHER_INPUT = /\bI(N|NP|NPU|NPUT)? *= *(?!INPUT\b)\w/
const FORTRAN_START = /^ {6,}(PROGRAM|SUBROUTINE|FUNCTION|BLOCK DATA)\b/i

/** A user's program or a procedure may or may not read a group. */
function readerOf({ name, text }: ControlStatement): GroupRole | 'perhaps' | undefined {
  const utility = UTILITIES.find(name)?.name
  if (!utility) return name === 'BEGIN' || !BATCH_STATEMENTS.find(name) ? 'perhaps' : undefined
  const role = READ_INPUT_UNLESS_TOLD.find((each) => each === utility)
  if (role) return OTHER_INPUT.test(text) ? undefined : role
  return /(^|[=, ])INPUT *(,|$)/.test(text) || (name === 'MFLINK' && !text.includes('"'))
    ? 'data'
    : undefined
}

function roleByLook(cards: readonly Card[]): GroupRole {
  const first = cards.find(({ text }) => text !== '' && !/^([Cc*]( |$))/.test(text))?.text ?? ''
  if (/^ *PROC *[,(]/i.test(first)) return 'PROC'
  return FORTRAN_START.test(first) ? 'FTN200' : 'data'
}

/** What each input group is, as far as the statements and its first card tell. */
export function rolesOf(
  statements: readonly ControlStatement[],
  groups: readonly Card[][],
): GroupRole[] {
  const readers = statements.flatMap((statement) => readerOf(statement) ?? [])
  let spare = groups.length - readers.filter((reader) => reader !== 'perhaps').length
  const looks = groups.map(roleByLook)
  const roles: GroupRole[] = []
  for (const reader of readers) {
    const look = looks.at(roles.length)
    if (!look) break
    if (reader === 'perhaps' && (spare <= 0 || look === 'FTN200')) continue
    if (reader === 'perhaps') spare--
    roles.push(reader === 'perhaps' || reader === 'data' ? look : reader)
  }
  return [...roles, ...looks.slice(roles.length)]
}

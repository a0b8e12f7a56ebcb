// The rules in a guard file, such as `USERCODE JONES USING PROGRAM OBJECT/PAY = READONLY;`.
import { UserError } from '#media/errors'
import { formatFileName, type Title, titleOf } from '../../titles'
import type { Requester } from '../ioTask'

export interface Access {
  read: boolean
  write: boolean
  execute: boolean
}

export const NO_ACCESS: Access = { read: false, write: false, execute: false }
export const FULL_ACCESS: Access = { read: true, write: true, execute: true }

const RIGHTS: Record<string, Access> = {
  NONE: NO_ACCESS,
  READONLY: { read: true, write: false, execute: true },
  WRITEONLY: { read: false, write: true, execute: false },
  READWRITE: FULL_ACCESS,
}

/** A rule that names nobody is the default. */
export interface GuardRule {
  usercode?: string
  accesscode?: string
  program?: Title
  access: Access
}

const RULE =
  /^(?:DEFAULT|(?:(USERCODE|ACCESSCODE) (\S+))?(?: USING )?(?:PROGRAM (.+?))?) ?(?:= ?(\w+))?$/
const TEXT_COLUMNS = 72

/** A UserError names the line of the first rule that cannot be read. */
export function parseGuardRules(text: string): GuardRule[] {
  const source = text
    .split('\n')
    .map((line) => line.slice(0, TEXT_COLUMNS).replace(/%.*/, ''))
    .join('\n')
  return [...source.matchAll(/[^;\s][^;]*/g)].map(({ 0: statement, index }) => {
    const words = statement
      .toUpperCase()
      .replace(/\s*=\s*/, ' = ')
      .replace(/\s+/g, ' ')
      .trim()
    const [matched, kind, name, programName, rights = 'READWRITE'] = RULE.exec(words) ?? []
    const program = programName ? titleOf(programName) : undefined
    const namesSomebody = kind || program || words.startsWith('DEFAULT')
    if (!matched || !namesSomebody || (programName && !program) || !Object.hasOwn(RIGHTS, rights)) {
      throw new UserError(
        `line ${source.slice(0, index).split('\n').length}: ${words} IS NOT A GUARD FILE RULE`,
      )
    }
    return {
      [kind === 'ACCESSCODE' ? 'accesscode' : 'usercode']: name,
      program,
      access: RIGHTS[rights],
    }
  })
}

function isProgram(rule: Title, programName: string | undefined): boolean {
  const program = titleOf(programName ?? '')
  return (
    program !== undefined &&
    formatFileName({ owner: program.owner, ...rule }) === formatFileName(program)
  )
}

/** The first rule that fits decides; failing that the default, and failing that there is no access. */
export function accessByRules(rules: readonly GuardRule[], requester: Requester): Access {
  const isDefault = (rule: GuardRule): boolean =>
    !rule.usercode && !rule.accesscode && !rule.program
  const fits = ({ usercode, accesscode, program }: GuardRule): boolean =>
    (!usercode || usercode === requester.usercode) &&
    (!accesscode || accesscode === requester.accesscode) &&
    (!program || isProgram(program, requester.programName))
  return (
    (rules.find((rule) => !isDefault(rule) && fits(rule)) ?? rules.find(isDefault))?.access ??
    NO_ACCESS
  )
}

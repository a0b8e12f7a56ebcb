// The task attributes that say who a task is and where its files are.
import { UserError } from '#media/errors'
import type { FamilyStatement } from '../io/ioTask'
import { authenticate, credentialsOf } from '../site/users'
import { titleOf } from '../titles'
import type { McpTask } from './task'
import type { TaskVariable } from './taskVariable'

/** Kept among a task's attributes, where no program can name it. */
export const PRIVILEGED = '(PRIVILEGED)'

export const INVALID_USERCODE = 'SECURITY VIOLATION: INVALID USERCODE OR PASSWORD'

const FAMILY_STATEMENT = /^\s*([\w-]+)\s*=\s*([\w-]+)(?:\s+ONLY|\s+OTHERWISE\s+([\w-]+))?\s*$/

export function familyStatementOf(text: string): FamilyStatement | undefined {
  const match = FAMILY_STATEMENT.exec(text.toUpperCase())
  return match ? { target: match[1], substitute: match[2], alternate: match[3] } : undefined
}

/** A bad usercode or password is fatal to the task that gives it, unless that is privileged. */
export function setUsercode(variable: TaskVariable, text: string, caller: McpTask): boolean {
  if (text === '' && (caller.privileged || caller.usercode === undefined)) {
    return variable.keep('USERCODE', '')
  }
  const { users } = caller.site.settings
  // A task's own usercode needs no password.
  const user =
    text === caller.usercode
      ? users.find(({ usercode }) => usercode === text)
      : authenticate(users, text)
  if (!user && caller.privileged) return false
  if (!user) throw new UserError(INVALID_USERCODE)
  variable.keep(PRIVILEGED, user.privileged)
  return variable.keep('USERCODE', user.usercode)
}

export function setAccesscode(variable: TaskVariable, text: string): boolean {
  const accesscode = text === '' ? '' : credentialsOf(text)?.[0]
  return accesscode !== undefined && variable.keep('ACCESSCODE', accesscode)
}

export function setFamily(variable: TaskVariable, text: string): boolean {
  const isValid = text === '' || familyStatementOf(text) !== undefined
  return isValid && variable.keep('FAMILY', text.toUpperCase())
}

export function setName(variable: TaskVariable, text: string): boolean {
  if (!titleOf(text)) return false
  if (variable.task) variable.task.name = text
  return variable.keep('NAME', text)
}

export function setBackupPrefix(variable: TaskVariable, text: string): boolean {
  return (text === '' || titleOf(text) !== undefined) && variable.keep('BDNAME', text)
}

import { positionalsOf } from '../commands/parameters'
import { headOf, parseCommand } from '../commands/parse'
import { FAMILY, type Site } from '../site/site'
import type { User } from '../site/users'
import type { ControlPoint } from './controlPoint'
import { StepAbort } from './stepAbort'

export interface Login {
  name: string
  password: string
  family: string
}

function incorrectUser(reason: string): StepAbort {
  return new StepAbort(`INCORRECT USER COMMAND.\n${reason}.`)
}

export function readLogin(text: string): Login {
  if (!['USER', 'ACCOUNT'].includes(headOf(text).verb)) {
    throw incorrectUser('THE SECOND COMMAND MUST BE USER, AS IN  USER,GUEST,GUEST')
  }
  const [name, password = '', family = FAMILY] = positionalsOf(parseCommand(text), 3)
  if (!name) throw incorrectUser('THE USER NAME IS MISSING')
  return { name, password, family }
}

export function validate(site: Site, { name, password, family }: Login): User {
  const user = site.users.get(name)
  if (family !== site.family) throw incorrectUser(`THE ONLY FAMILY IS ${site.family}`)
  if (user?.password !== password) throw incorrectUser('THE USER NAME OR PASSWORD IS WRONG')
  if (user.securityCount === 0) throw incorrectUser(`THE SECURITY COUNT OF ${name} IS USED UP`)
  return user
}

/** A wrong USER command is a security conflict when a job that is running gives it. */
export function validateForJob(controlPoint: ControlPoint, text: string): User {
  try {
    return validate(controlPoint.site, readLogin(text))
  } catch (error) {
    if (!(error instanceof StepAbort)) throw error
    throw controlPoint.securityConflict(error.message.replace(/\.$/, ''))
  }
}

/** A command as the dayfile shows it. It works on text, so that it covers faulty commands too. */
export function withoutPasswords(text: string): string {
  return text
    .replace(/((?:^|[.)])[ $]*(?:USER|ACCOUNT)\b *[,(]?[^,.)]*,)[^,.)]*/, '$1')
    .replace(/((?:^|[.)])[ $]*PASSWOR)\b[^.)]*[.)]?/, '$1.')
    .replace(/([,/] *PW *=)[^,.)]*/g, '$1')
}

import type { Call } from '../statements/call'
import type { Parameter } from '../statements/statement'
import { StatementError } from '../statements/statementError'
import { HIGHEST_JDN } from './jdn'
import type { Selection } from './tables'

export const JOB_CHOICE: readonly Parameter[] = [
  { name: 'jdn', kind: 'position', help: 'The job descriptor number' },
  { name: 'JN', help: "The job's name instead, or * for all of the user's" },
]

export interface JobChoice {
  selects: Selection
  /** `JDN = 12` or `JN = NAME`, for messages. */
  description: string
}

/** The user's own jobs that DROP or DIVERT names. Undefined if it names none. */
export function jobChoiceOf({ parameters, context }: Call): JobChoice | undefined {
  const jdn = parameters.number('jdn', { min: 1, max: HIGHEST_JDN })
  const name = parameters.text('JN')
  if (jdn && name) throw new StatementError('JDN AND JN PARAMETERS ARE MUTUALLY EXCLUSIVE')
  if (!jdn && !name) return undefined
  return {
    selects: (member) =>
      member.owner === context.user.number &&
      (name === '*' || member.name === name || member.jdn === String(jdn)),
    description: jdn ? `JDN = ${jdn}` : `JN = ${name}`,
  }
}

import { StatementFile, type ControlStatement } from '../batch/controlStatement'
import type { Identity } from '../job/context'
import { grant, wantedOf } from '../job/resources'
import { credentialsOf, validate } from '../job/validation'
import { isName } from '../names'
import { DEFAULT_CATEGORY, type Limits } from '../site/categories'
import type { Site } from '../site/site'
import { ParameterError } from '../statements/items'
import { StatementError } from '../statements/statementError'
import { numberedMessage } from '../status'

export const INVALID_JOB_CARD = numberedMessage('F', 'SUBPRO', 8600, 'INVALID JOB CARD')
export const INVALID_USER_CARD = numberedMessage('F', 'SUBPRO', 8601, 'INVALID USER CARD')

/** The statements that the input queue manager takes off the front of a job. */
export interface JobHeader {
  statements: ControlStatement[]
  /** The lines that they fill. */
  length: number
}

export interface AcceptedJob {
  header: JobHeader
  identity: Identity
  limits: Limits
}

export type JobPlan = AcceptedJob | { header: JobHeader; refusal: string[]; isUserValid: boolean }

export function headerOf(lines: readonly string[]): JobHeader {
  const file = new StatementFile(lines)
  const header: JobHeader = { statements: [], length: 0 }
  for (const name of [undefined, 'USER', 'RESOURCE']) {
    const statement = file.next()
    if (!statement || (name && statement.name !== name)) break
    header.statements.push(statement)
    header.length = file.position
  }
  return header
}

export function isJobStatement(statement: ControlStatement | undefined): boolean {
  if (statement?.terminator === undefined || statement.name === 'USER') return false
  return isName(statement.name) && statement.lines.length === 1
}

/** Validates a job by its control statements, and chooses its category. */
export function planJob(site: Site, lines: readonly string[]): JobPlan {
  const header = headerOf(lines)
  const [job, user, resource] = [0, 1, 2].map((index) => header.statements.at(index))
  let identity: Identity | undefined
  const refuse = (...refusal: string[]): JobPlan => ({ header, refusal, isUserValid: !!identity })
  if (!isJobStatement(job)) {
    // An unended job statement has swallowed the USER statement, and so its password.
    const refusal = [INVALID_JOB_CARD, 'A JOB STARTS WITH A NAME OF 1 TO 8 CHARACTERS AND A PERIOD']
    return { header: { statements: [], length: 0 }, refusal, isUserValid: false }
  }
  if (!user) return refuse(INVALID_USER_CARD, 'THE SECOND STATEMENT MUST BE USER')

  try {
    identity = validate(site, credentialsOf(user.text))
    const wanted = resource ? wantedOf(resource.text) : { category: DEFAULT_CATEGORY }
    return { header, identity, limits: grant(site, identity.user, wanted) }
  } catch (error) {
    if (!(error instanceof StatementError)) throw error
    if (!identity) return refuse(INVALID_USER_CARD, error.message)
    const heading = error instanceof ParameterError ? ['INVALID RESOURCE CARD PARAMETER'] : []
    return refuse(...heading, error.message)
  }
}

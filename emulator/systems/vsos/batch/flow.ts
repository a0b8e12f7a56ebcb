import { RESOURCE_PARAMETERS } from '../job/resources'
import { USER_PARAMETERS } from '../job/validation'
import { numberOf } from '../statements/parameters'
import { parseParameters } from '../statements/parse'
import { StatementError } from '../statements/statementError'
import { numberedMessage } from '../status'
import type { BatchStatement } from './batchStatement'

export const HIGHEST_THRESHOLD = 255

/** For a statement that takes nothing. */
export function refuseParameters(text: string): void {
  parseParameters([], text)
}

function thresholdOf(text: string): { value: number; looksBack: boolean } {
  const value = numberOf(text.replace(/ *\+$/, ''))
  if (value === undefined || value > HIGHEST_THRESHOLD) {
    throw new StatementError(`THE THRESHOLD MUST BE FROM 0 TO ${HIGHEST_THRESHOLD}`)
  }
  return { value, looksBack: !text.endsWith('+') }
}

function rerunStatement(name: string, rerunnable: boolean, help: string): BatchStatement {
  return {
    name,
    syntax: `${name}.`,
    help,
    origin: 'manual',
    check: refuseParameters,
    run({ context }, text) {
      refuseParameters(text)
      context.job.update({ rerunnable })
    },
  }
}

function refuseUser(): never {
  throw new StatementError(
    numberedMessage('F', 'BATCHPRO', 8283, 'SECONDARY USER CARDS NOT ALLOWED'),
  )
}

function refuseResource(): never {
  throw new StatementError('RESOURCE MUST COME DIRECTLY AFTER THE USER STATEMENT')
}

export const FLOW: readonly BatchStatement[] = [
  {
    name: 'USER',
    syntax: 'USER,USER=number,ACCOUNT=account,PASSWORD=password,SECURITY=n.',
    help: 'Say whose job this is; it must be the second statement',
    parameters: USER_PARAMETERS,
    origin: 'manual',
    check: refuseUser,
    run: refuseUser,
  },
  {
    name: 'RESOURCE',
    syntax: 'RESOURCE,TL=t,JCAT=j,PRIORITY=p,WS=w,LP=lp,NT=nt.',
    help: "Set the job's limits and reserve tape drives; it must be the third statement",
    parameters: RESOURCE_PARAMETERS,
    origin: 'manual',
    check: refuseResource,
    run: refuseResource,
  },
  {
    name: 'COMMENT',
    syntax: 'COMMENT.text  * text',
    help: 'Put a line in the dayfile',
    origin: 'manual',
    // Every statement is logged before it runs, and that is all that a comment asks for.
    run() {},
  },
  {
    name: 'EXIT',
    syntax: 'EXIT.',
    help: 'End the job here, or go on from here after an error',
    origin: 'manual',
    check: refuseParameters,
    run(batch, text) {
      refuseParameters(text)
      batch.stream.end()
    },
  },
  {
    name: 'PROCEED',
    syntax: 'PROCEED.',
    help: 'Go on from here, whether or not there was an error',
    origin: 'manual',
    check: refuseParameters,
    run: (_, text) => refuseParameters(text),
  },
  {
    name: 'TV',
    syntax: 'TV,value+.',
    help: 'Set the highest return code that lets the job go on; it starts at 4',
    parameters: [{ name: 'value', help: '0 to 255. Without the +, earlier tasks are tested too' }],
    origin: 'manual',
    check: thresholdOf,
    run(batch, text) {
      const { value, looksBack } = thresholdOf(text)
      batch.variables.set('TV', value)
      if (looksBack) batch.testThreshold(batch.highestReturnCode)
    },
  },
  rerunStatement('NORERUN', false, 'Do not run the job again if the machine stops under it'),
  rerunStatement('RERUN', true, 'Run the job again from the top if the machine stops under it'),
]

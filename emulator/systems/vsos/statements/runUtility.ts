import { UserError } from '#media/errors'
import { foldOutsideQuotes } from './executeLine'
import { StatusError } from '../status'
import { Call } from './call'
import { withContinuations } from './continuation'
import { ParameterError } from './items'
import { Parameters } from './parameters'
import { parseParameters } from './parse'
import type { Invocation, Outcome, Statement } from './statement'
import { FATAL, StatementError, TimeLimit } from './statementError'

async function askTerminal({ controller, task }: Invocation, prompt: string): Promise<string> {
  const first = (await controller.receive(task, prompt)) ?? 'CANCEL'
  const line = await withContinuations(first, () => controller.receive(task))
  const answer = foldOutsideQuotes(line).trim()
  if (answer === 'CANCEL') throw new StatementError('UTILITY CANCELLED')
  return answer.replace(/\.$/, '')
}

async function parameterText(statement: Statement, invocation: Invocation): Promise<string> {
  const needsSome = statement.parameters?.some(({ required }) => required)
  const prompt = statement.prompt ?? (needsSome ? 'PLEASE SPECIFY PARAMETERS' : undefined)
  const shouldAsk = invocation.controller.isTerminal && invocation.text === ''
  return prompt && shouldAsk ? askTerminal(invocation, prompt) : invocation.text
}

/** A terminal may mend its line, one faulty parameter at a time. */
async function makeCall(statement: Statement, invocation: Invocation): Promise<Call> {
  let text = await parameterText(statement, invocation)
  if (statement.ownSyntax) return new Call({ ...invocation, text }, new Parameters([], new Map()))
  for (;;) {
    try {
      return new Call({ ...invocation, text }, parseParameters(statement.parameters ?? [], text))
    } catch (error) {
      if (!(error instanceof ParameterError) || !invocation.controller.isTerminal) throw error
      const { start, end, message } = error
      if (start < end) {
        const prompt = `INVALID EXPRESSION: "${text.slice(start, end)}" ENTER REPLACEMENT OR CANCEL`
        text = text.slice(0, start) + (await askTerminal(invocation, prompt)) + text.slice(end)
      } else {
        const answer = await askTerminal(invocation, `${message}. ENTER PARAMETER OR "CANCEL"`)
        text = text === '' ? answer : `${text},${answer}`
      }
    }
  }
}

/** Runs a utility to its end. Only an Interruption escapes. */
export async function runUtility(statement: Statement, invocation: Invocation): Promise<Outcome> {
  const { controller, name } = invocation
  try {
    const call = await makeCall(statement, invocation)
    const returnCode = (await statement.run(call)) ?? call.returnCode
    return { returnCode: Math.max(returnCode, call.returnCode), aborted: call.aborted }
  } catch (error) {
    if (error instanceof TimeLimit) {
      controller.send(`NO TIME LEFT FOR ${name}`)
      return { returnCode: FATAL, aborted: true }
    }
    if (error instanceof StatusError) {
      controller.send(error.describe(statement.name))
      return { returnCode: error.returnCode, aborted: false }
    }
    if (!(error instanceof UserError)) throw error
    controller.send(error.message)
    if (error instanceof ParameterError) {
      controller.send(statement.formatError ?? 'PARAMETER OR FORMAT ERROR')
    }
    return {
      returnCode: error instanceof StatementError ? error.returnCode : FATAL,
      aborted: false,
    }
  }
}

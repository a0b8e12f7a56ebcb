// Values that several statements take.
import type { Call } from '../../statements/call'
import { numberOf, type Parameters } from '../../statements/parameters'
import type { Parameter } from '../../statements/statement'
import { StatementError } from '../../statements/statementError'
import { StatusError } from '../../status'
import { parseAccess, type Access } from '../access'
import { userNumberOf } from '../names'

const MOST_IN_LIST = 16

export const UTILITY_TERMINATED = 'PARAMETER OR FORMAT ERROR FOUND. UTILITY TERMINATED'

export function accessParameter(help: string): Parameter {
  return { name: 'ACCESS', help: `${help}: letters from R, W, X, A and M` }
}

export function accessOf(parameters: Parameters): Access | undefined {
  const text = parameters.text('ACCESS')
  const access = text === undefined ? undefined : parseAccess(text)
  if (text !== undefined && access === undefined) throw parameters.invalid('ACCESS')
  return access
}

export function isAll(parameters: Parameters, name: string): boolean {
  return parameters.list(name).join() === '*'
}

export function listOf(parameters: Parameters, name: string, most = MOST_IN_LIST): string[] {
  const items = parameters.items(name)
  if (items.length > most) throw parameters.invalid(name, items[most])
  return parameters.list(name)
}

export function usersOf(parameters: Parameters, name: string, most = MOST_IN_LIST): string[] {
  return listOf(parameters, name, most).map((text, index) => {
    const user = userNumberOf(text)
    if (!user) throw parameters.invalid(name, parameters.items(name)[index])
    return user
  })
}

/** A padding character or record mark: itself, or its code. */
export function characterOf(parameters: Parameters, name: string): number | undefined {
  const text = parameters.text(name)
  if (text === undefined) return undefined
  const code = text.length === 1 ? text.charCodeAt(0) : numberOf(text)
  if (code !== undefined && code <= 0xff) return code
  throw new StatementError('PC AND RMK MUST BE SINGLE CHARACTER OR HEX NUMBER FROM 0 TO FF')
}

/** Text that fits a field of a label. Blank is the empty string. */
export function fieldOf(parameters: Parameters, name: string, width: number): string | undefined {
  const text = parameters.text(name)
  if (text === undefined) return undefined
  if (text.length > width || /[^ -~]/.test(text)) throw parameters.invalid(name)
  return text.trimEnd()
}

/** Runs a step of a utility, whose failure is reported as that of a SIL call. */
export async function through<Result>(
  routine: string,
  step: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await step()
  } catch (error) {
    throw error instanceof StatusError ? error.from(routine) : error
  }
}

/** Runs a step for each item. A failure is reported, and the rest go on. */
export async function forEach<Item>(
  call: Call,
  routine: string,
  items: Iterable<Item>,
  step: (item: Item) => unknown,
): Promise<void> {
  for (const item of items) {
    try {
      await step(item)
    } catch (error) {
      if (!(error instanceof StatusError)) throw error
      call.warn(error.describe(routine), error.returnCode)
    }
    if (call.task.shouldYield) await call.pause()
  }
}

import type { ValueType } from '#compiler/operators'
import type { RuntimeEntry } from '#compiler/runtime'
import type { Eventually } from '../../io/results'
import type { Process } from './process'

export type Entry = RuntimeEntry<Process>

/** Costs, in turns of a small loop, for entries whose work depends on a length. */
export const SLOW = 100
export const VERY_SLOW = 5000

/** `signature` reads like `ref float -> float`; `...` stands for any further arguments. */
export function entry(signature: string, run: Entry['run'], cost?: number): Entry {
  const [given, result] = signature.split('->').map((part) => part.trim())
  const parameters = given.split(' ').filter((type) => type !== '' && type !== '...')
  return {
    parameters: parameters as ValueType[],
    variadic: given.endsWith('...'),
    result: result as ValueType | undefined,
    cost,
    run,
  }
}

/** Like an async function, but one that meets no wait gives its result at once. */
export type Steps<Result> = Generator<Promise<unknown>, Result, unknown>

export function* wait<Value>(value: Eventually<Value>): Steps<Value> {
  return value instanceof Promise ? ((yield value) as Value) : value
}

export function runSteps<Result>(steps: Steps<Result>): Eventually<Result> {
  const step = steps.next()
  return step.done ? step.value : finishSteps(steps, step.value)
}

async function finishSteps<Result>(steps: Steps<Result>, first: Promise<unknown>): Promise<Result> {
  for (let pending = first; ;) {
    const step = steps.next(await pending)
    if (step.done) return step.value
    pending = step.value
  }
}

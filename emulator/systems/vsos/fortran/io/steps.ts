import type { Eventually } from './recordFiles'

/** Like an async function, but it runs straight through unless something really has to wait. */
export type Steps<Result = void> = Generator<Promise<unknown>, Result, unknown>

export function* wait<Result>(value: Eventually<Result>): Steps<Result> {
  return value instanceof Promise ? ((yield value) as Result) : value
}

export function runSteps<Result>(steps: Steps<Result>): Eventually<Result> {
  const first = steps.next()
  return first.done ? first.value : finish(steps, first)
}

async function finish<Result>(
  steps: Steps<Result>,
  first: IteratorResult<Promise<unknown>, Result>,
): Promise<Result> {
  let step = first
  while (!step.done) {
    step = await step.value.then(
      (value) => steps.next(value),
      (error: unknown) => steps.throw(error),
    )
  }
  return step.value
}

import { setImmediate } from 'node:timers/promises'

export { finish } from '#media/finish'

/** Short enough that the console answers at once, long enough that switching costs nothing. */
export const SLICE_MILLISECONDS = 10

/** A long computation that yields often, so that it can be time-sliced and stopped. */
export type Work<Result> = Generator<void, Result, void>

/** Runs work that belongs to no job, letting jobs and messages in between its slices. */
export async function finishInSlices<Result>(work: Work<Result>): Promise<Result> {
  let sliceEnd = performance.now() + SLICE_MILLISECONDS
  for (;;) {
    const step = work.next()
    if (step.done) return step.value
    if (performance.now() < sliceEnd) continue
    await setImmediate()
    sliceEnd = performance.now() + SLICE_MILLISECONDS
  }
}

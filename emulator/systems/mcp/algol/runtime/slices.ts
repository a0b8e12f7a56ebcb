import type { Timekeeper } from '#compiler/threadState'
import type { ProgramHost } from '../host'

export function timekeeperOf(host: ProgramHost): Timekeeper {
  return {
    get shouldYield(): boolean {
      return host.task.kernelTask.shouldYield
    },
    yield: () => endSlice(host),
  }
}

/** Lets other tasks run, if this one's time slice is over. */
export function pause(host: ProgramHost): void | Promise<void> {
  if (host.task.kernelTask.shouldYield) return endSlice(host)
}

async function endSlice(host: ProgramHost): Promise<void> {
  await host.task.kernelTask.yield()
  host.checkLimits()
}

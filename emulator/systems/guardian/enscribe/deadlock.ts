import { Interruption } from '#kernel/interruption'
import type { Scheduler } from '#kernel/scheduler'
import type { FileProcess } from '../fileSystem/device'
import { whenBlocked } from '../processes/whenBlocked'
import type { DiscOpen } from './discOpen'

/** The open through which a process waits for a lock, if only that lock can wake it. */
function blockedOpen(process: FileProcess, opens: readonly DiscOpen[]): DiscOpen | undefined {
  const { awaited } = process.files
  if (awaited.length !== 1) return undefined
  return opens.find((open) => open.process === process && open.wait?.request === awaited[0])
}

/** The opens whose waits lead from this one back to its own process. */
function cycleFrom(start: DiscOpen, opens: readonly DiscOpen[]): DiscOpen[] | undefined {
  const seen = new Set<FileProcess>()
  const follow = (chain: DiscOpen[]): DiscOpen[] | undefined => {
    for (const { process } of chain[chain.length - 1].rivals) {
      if (process === start.process) return chain
      const next = seen.has(process) ? undefined : blockedOpen(process, opens)
      seen.add(process)
      const cycle = next && follow([...chain, next])
      if (cycle) return cycle
    }
    return undefined
  }
  return follow([start])
}

/**
 * Aborts the job of an open whose wait, which is about to begin, closes a circle. That is put off
 * while any process of the job can run, since it may yet stop one of those that wait.
 */
export function breakDeadlock(
  waiter: DiscOpen,
  opens: ReadonlySet<DiscOpen>,
  scheduler: Scheduler,
): void {
  if (!cycleFrom(waiter, [...opens])) return
  const { job } = waiter.process
  const request = waiter.wait?.request
  const stopWatching = whenBlocked(job, scheduler, () => {
    stopWatching()
    if (waiter.wait?.request !== request) return
    const waits = cycleFrom(waiter, [...opens])?.map(
      ({ process, wait }) => `${process.description} waits for ${wait?.request.waitingFor}`,
    )
    if (waits) job.interrupt(new Interruption('unattended', `DEADLOCK: ${waits.join('; ')}`))
  })
}

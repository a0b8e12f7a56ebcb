import type { Job } from '#kernel/job'
import type { Scheduler } from '#kernel/scheduler'

/** Acts each time that no task of a job can go on by itself. Returns what ends the watch. */
export function whenBlocked(job: Job, scheduler: Scheduler, action: () => void): () => void {
  let isDue = false
  return job.changed.listen(() => {
    if (isDue || !job.isBlocked) return
    isDue = true
    // A turn of its own comes after whatever a task that has just ended or blocked has left to do.
    scheduler.enqueue(() => {
      isDue = false
      if (job.isBlocked) action()
    })
  })
}

import { Interruption } from '#kernel/interruption'
import type { Job } from '#kernel/job'
import { INTERRUPTED } from '#kernel/jobQueue'
import { Dayfile } from '../job/dayfile'
import type { Site } from '../site/site'

type Agent = 'USER' | 'OPERATOR'

const NOT_RERUN = 'SYSTEM INTERRUPTION, JOB NOT RERUN'

/** The job goes on at its next EXIT. */
export function dropJob(job: Job, by: Agent): void {
  job.interrupt(new Interruption('drop', `JOB DROPPED BY ${by}`))
}

export function killJob(job: Job, by: Agent): void {
  job.interrupt(new Interruption('kill', `JOB KILLED BY ${by}`))
}

export function evictJob({ machine, outputQueue }: Site, job: Job, by: Agent): void {
  // With a route of its own, the job's dayfile goes through the output queue although it never ran.
  outputQueue.setRoute(job, outputQueue.routeOf(job))
  machine.jobs.cancel(job, `JOB EVICTED FROM INPUT QUEUE BY ${by}`)
}

/** At autoload: tells the owners of the jobs that will not be run again. */
export function reportInterruptedJobs({ machine }: Site): void {
  for (const job of machine.jobs.recent) {
    if (job.record.reason !== INTERRUPTED || job.spool.sizes.deck === 0) continue
    new Dayfile(job, machine.clock).add(NOT_RERUN)
    job.update({ reason: NOT_RERUN })
  }
}

import type { JobSummary } from '#protocol/jobs'
import { summaryOf, type Job } from './job'
import type { StoredJob } from './ledger'

/** More than any console display shows. */
export const RECENT_JOBS = 100

/**
 * A machine's jobs by number. Of a job that ended long ago it keeps only the record, which takes a
 * fifth of the memory, and makes the Job again when it is asked for.
 */
export class JobRegister {
  private readonly stored = new Map<number, StoredJob>()
  private readonly inHand = new Map<number, Job>()
  /** The numbers of the ended jobs in hand, the first to be let go first. */
  private readonly retired = new Set<number>()

  /** The Job shares the objects of the record, so the two never disagree. */
  constructor(private readonly makeJob: (stored: StoredJob) => Job) {}

  /** Every job that has not ended, and the last to end or be asked for. Oldest first. */
  get recent(): Job[] {
    return [...this.inHand.values()].sort((one, other) => one.number - other.number)
  }

  add(job: Job): void {
    this.stored.set(job.number, { record: job.record, sizes: job.spool.sizes })
    this.inHand.set(job.number, job)
  }

  /** Takes the jobs that ended before the machine started, oldest first. */
  addEnded(jobs: readonly StoredJob[]): void {
    for (const job of jobs) this.stored.set(job.record.number, job)
    for (const { record } of jobs.slice(-RECENT_JOBS)) this.find(record.number)
  }

  /** The job has ended, so it may be let go in its turn. */
  retire(number: number): void {
    this.retired.add(number)
    if (this.retired.size <= RECENT_JOBS) return
    const [oldest] = this.retired
    this.retired.delete(oldest)
    this.inHand.delete(oldest)
  }

  remove(number: number): void {
    for (const collection of [this.stored, this.inHand, this.retired]) collection.delete(number)
  }

  find(number: number): Job | undefined {
    const stored = this.stored.get(number)
    if (!stored || this.inHand.has(number)) return this.inHand.get(number)
    const job = this.makeJob(stored)
    this.inHand.set(number, job)
    this.retire(number)
    return job
  }

  /** The newest, for a system's ids may come round again. */
  findById(id: string): Job | undefined {
    let newest = 0
    for (const { record } of this.stored.values()) {
      if (record.id === id) newest = Math.max(newest, record.number)
    }
    return this.find(newest)
  }

  /** Of every job, oldest first. */
  summarise(): JobSummary[] {
    return [...this.stored]
      .sort(([one], [other]) => one - other)
      .map(
        ([number, { record, sizes }]) =>
          this.inHand.get(number)?.summarise() ?? summaryOf(record, sizes),
      )
  }
}

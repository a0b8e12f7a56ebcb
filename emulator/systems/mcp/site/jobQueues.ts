// The job queues: which job may enter the mix, and how one job starts another.
import type { Job } from '#kernel/job'
import type { JobCard } from '#kernel/system'
import { UserError } from '#media/errors'
import { timeOfDay } from '#media/text/fields'
import { calendarDate, startTimeOf } from '../calendar'
import type { Value } from '../tasks/attributeRow'
import { Alarm } from './alarm'
import type { Origin } from './jobFiles'
import { DEFAULT_QUEUE } from './settings'
import type { Site } from './site'

/** It stops a job that starts itself without end. */
const MAX_STARTED_JOBS = 1000

/** The little of WFL that queueing needs. */
export interface JobReader {
  readDeck(text: string): JobCard[]
  /** The job attributes that the heading gives as constants. */
  attributesOf(text: string): Record<string, Value>
}

export class JobQueues {
  private readonly headings = new WeakMap<Job, Record<string, Value>>()
  private readonly forced = new WeakSet<Job>()
  private readonly alarm = new Alarm(() => this.wake())
  private alarmTime = Infinity
  private started = 0

  constructor(
    private readonly site: Site,
    private readonly reader: JobReader,
  ) {}

  /** A job whose CLASS names no queue goes into the default one. */
  queueOf(job: Job): number {
    const wanted = this.attributesOf(job).CLASS
    return (
      this.site.settings.queues.find(({ number }) => number === wanted)?.number ?? DEFAULT_QUEUE
    )
  }

  running(queue: number): Job[] {
    return this.site.machine.jobs.executing.filter((job) => this.queueOf(job) === queue)
  }

  /** Why a job cannot start yet. */
  admit(job: Job): string | undefined {
    const { machine, settings } = this.site
    const { executing } = machine.jobs
    if (executing.some((other) => other.id === job.id)) return `MIX NUMBER ${job.id} IS IN USE`
    // With no operator nobody could lift a limit, and nobody wants to wait for the hour.
    if (this.forced.has(job) || !machine.attended) return undefined
    const startTime = startTimeOf(String(this.attributesOf(job).STARTTIME), job.record.submitted)
    if (startTime !== undefined && startTime > this.site.now) {
      this.alarmTime = Math.min(this.alarmTime, startTime)
      this.alarm.set(this.alarmTime - this.site.now)
      return `STARTTIME ${timeOfDay(startTime)} ON ${calendarDate(startTime)}`
    }
    const queue = this.queueOf(job)
    const { mixLimit = 0 } = settings.queues.find(({ number }) => number === queue) ?? {}
    if (this.running(queue).length >= mixLimit) return `QUEUE ${queue} IS AT ITS MIX LIMIT`
    return executing.length >= settings.mixLimit ? 'THE SYSTEM IS AT ITS MIX LIMIT' : undefined
  }

  force(job: Job): void {
    this.forced.add(job)
    if (job.state === 'held') this.site.machine.jobs.release(job)
    this.site.machine.jobs.schedule()
  }

  /** Enters the jobs in a text that comes from START, ZIP or the ODT. */
  async start(text: string, source: string, origin: Origin): Promise<Job[]> {
    const { machine, jobFiles } = this.site
    const count = machine.attended ? machine.jobs.queued.length : this.started++
    if (count >= MAX_STARTED_JOBS) throw new UserError(`MORE THAN ${MAX_STARTED_JOBS} JOBS STARTED`)
    const cards = this.reader.readDeck(text)
    // The origin must be in the ledger before the job is.
    const stop = machine.jobs.created.listen((job) => void jobFiles.amend(job, { origin }))
    const { jobs, stored } = machine.jobs.enqueue(cards, source)
    stop()
    await stored
    return jobs
  }

  private wake(): void {
    this.alarmTime = Infinity
    this.site.machine.jobs.schedule()
  }

  private attributesOf(job: Job): Record<string, Value> {
    const attributes = this.headings.get(job) ?? {
      ...this.reader.attributesOf(job.deck),
      ...this.site.jobFiles.of(job).origin?.attributes,
    }
    this.headings.set(job, attributes)
    return attributes
  }
}

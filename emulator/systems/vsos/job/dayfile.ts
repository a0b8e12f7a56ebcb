import type { Clock } from '#kernel/clock'
import type { Job } from '#kernel/job'
import { timeText } from '../calendar'

/** A job's log. It is written as it grows, so that the window shows it live. */
export class Dayfile {
  constructor(
    private readonly job: Job,
    private readonly clock: Clock,
  ) {}

  get lines(): string[] {
    return this.job.spool.readWhole('log').split('\n').slice(0, -1)
  }

  add(text: string): void {
    this.job.log(`${timeText(this.clock.now())} ${text.replace(/\p{Cc}/gu, ' ').trimEnd()}`)
  }
}

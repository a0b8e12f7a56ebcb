import type { Clock } from '#kernel/clock'
import type { Job } from '#kernel/job'
import { clockText } from './timeText'

/** A job's log. Every line starts with the time of day. */
export class Dayfile {
  /** Kept for the DAYFILE command. The job's message limit bounds it. */
  readonly lines: string[] = []

  constructor(
    private readonly job: Job,
    private readonly clock: Clock,
  ) {}

  /** Text as it stands: a command, or a program's MESSAGE. */
  write(text: string): void {
    const line = clockText(this.clock.now()) + text.trimEnd()
    this.lines.push(line)
    this.job.log(line)
  }

  /** A system message, such as `EOI ENCOUNTERED.` Each of its lines goes behind a blank. */
  message(text: string): void {
    for (const line of text.split('\n')) this.write(` ${line}`)
  }
}

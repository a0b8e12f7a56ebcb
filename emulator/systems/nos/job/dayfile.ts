import type { Job } from '#kernel/job'
import type { Site } from '../site/site'
import { clockText } from './timeText'

/** A screenful. */
const SYSTEM_DAYFILE_LINES = 40

/** A job's log. Every line starts with the time of day. */
export class Dayfile {
  /** Kept for the DAYFILE command. The job's message limit bounds it. */
  readonly lines: string[] = []
  /** How many of them there were at the last DAYFILE command. */
  listedCount = 0

  constructor(
    private readonly job: Job,
    private readonly site: Site,
  ) {}

  /** Text as it stands: a command, or a program's MESSAGE. */
  write(text: string): void {
    const { machine, dayfile } = this.site
    const time = clockText(machine.clock.now())
    const line = time + text.trimEnd()
    if (dayfile.push(`${time} ${this.job.id}. ${text}`) > SYSTEM_DAYFILE_LINES) dayfile.shift()
    this.lines.push(line)
    this.job.log(line)
  }

  /** A system message, such as `EOI ENCOUNTERED.` Each of its lines goes behind a blank. */
  message(text: string): void {
    for (const line of text.split('\n')) this.write(` ${line}`)
  }
}

import type { Clock } from '#kernel/clock'
import type { Job } from '#kernel/job'
import { timeText } from '../calendar'
import { withoutSecrets } from './secrets'

/** Past this, lines are written out even though the dayfile may yet be turned off. */
const MAX_WITHHELD_LINES = 100_000

/** A job's log. It is written as it grows, so that the window shows it live. */
export class Dayfile {
  /** What is written cannot be taken back, so a job that may turn its dayfile off keeps it here. */
  private withheld: string[] | undefined

  constructor(
    private readonly job: Job,
    private readonly clock: Clock,
  ) {}

  get lines(): string[] {
    return [...this.job.spool.readWhole('log').split('\n').slice(0, -1), ...(this.withheld ?? [])]
  }

  add(text: string): void {
    const line = `${timeText(this.clock.now())} ${text.replace(/\p{Cc}/gu, ' ').trimEnd()}`
    if (!this.withheld) this.job.log(line)
    else if (this.withheld.push(line) >= MAX_WITHHELD_LINES) this.release()
  }

  addStatement({ lines, joined }: { lines: readonly string[]; joined: string }): void {
    const shown = withoutSecrets(joined)
    for (const line of shown === joined ? lines : [shown]) this.add(line)
  }

  withhold(): void {
    this.withheld ??= []
  }

  release(): void {
    for (const line of this.withheld ?? []) this.job.log(line)
    this.withheld = undefined
  }

  suppress(): void {
    this.withheld = undefined
    this.add('SET(DAYFILE=OFF) USER DAYFILE SUPPRESSED')
  }
}

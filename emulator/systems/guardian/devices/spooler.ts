import { UserError } from '#media/errors'
import type { Session } from '../comint/session'
import type { LineSink } from './printer'

/** How many of the newest spooler jobs are listed. */
const REMEMBERED_JOBS = 100
/** A held job that grows past this is printed after all, so that it cannot fill the memory. */
const MAX_HELD_LINES = 100_000

/** One open of `$S`. Its lines print as they come, unless the operator holds it. */
export class SpoolerJob implements LineSink {
  lines = 0
  isOpen = true
  private isDeleted = false
  /** Lines, and forms controls as numbers, while it is held. */
  private held: (string | number)[] | undefined

  constructor(
    readonly number: number,
    readonly location: string,
    readonly session: Session,
  ) {}

  get state(): string {
    if (this.isDeleted) return 'DELETED'
    if (this.held) return 'HOLD'
    return this.isOpen ? 'OPEN' : 'PRINTED'
  }

  print(line: string): void {
    this.lines++
    this.take(line)
  }

  controlForms(parameter: number): void {
    this.take(parameter)
  }

  hold(): void {
    this.expect('OPEN')
    this.held = []
  }

  start(): void {
    this.expect('HOLD')
    const held = this.held ?? []
    const { job } = this.session
    this.held = undefined
    for (const item of held) this.take(item)
    if (job.record.stage === 'executing') return
    // The job has ended, so nothing else will close its listing.
    job.printer.finish()
    job.update({})
  }

  delete(): void {
    this.expect('OPEN', 'HOLD')
    this.held = undefined
    this.isDeleted = true
  }

  private expect(...states: string[]): void {
    if (!states.includes(this.state)) throw new UserError(`JOB ${this.number} IS ${this.state}`)
  }

  private take(item: string | number): void {
    if (this.isDeleted) return
    if (this.held) {
      if (this.held.push(item) > MAX_HELD_LINES) this.start()
    } else if (typeof item === 'string') this.session.paper.print(item)
    else this.session.paper.controlForms(item)
  }
}

export class Spooler {
  private remembered: SpoolerJob[] = []
  private lastNumber = 0

  get jobs(): readonly SpoolerJob[] {
    return this.remembered
  }

  open(location: string, session: Session): SpoolerJob {
    const job = new SpoolerJob(++this.lastNumber, location || '#DEFAULT', session)
    this.remembered = [...this.remembered, job].filter(
      ({ number, state }) =>
        number > this.lastNumber - REMEMBERED_JOBS || state === 'OPEN' || state === 'HOLD',
    )
    return job
  }
}

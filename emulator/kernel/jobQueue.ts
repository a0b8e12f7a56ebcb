import { join } from 'node:path'
import { messageOf, UserError } from '#media/errors'
import { hasEnded, type JobResult, type JobSummary } from '#protocol/jobs'
import type { Clock } from './clock'
import { Interruption } from './interruption'
import { Job, type JobRecord } from './job'
import { readJobCards } from './jobCards'
import { JobRegister } from './jobRegister'
import type { Ledger } from './ledger'
import type { OperatorConsole } from './operatorConsole'
import type { Scheduler } from './scheduler'
import { Signal } from './signal'
import { Spool } from './spool'
import type { JobCard, OperatingSystem, SystemDefinition } from './system'

/** The start of the reason of a job that ended on a fault in Glasshouse, not in its deck. */
export const INTERNAL_ERROR = 'Internal error in Glasshouse'
export const INTERRUPTED = 'The machine stopped while this job was running'
/** A job that was running at two stops in a row may be their cause, so it is not run again. */
const MAX_RESTARTS = 1
const USUAL_PRIORITIES = { lowest: 0, highest: 99 }

export interface JobQueueParts {
  system: Pick<SystemDefinition, 'jobId' | 'readDeck' | 'priorities'>
  spoolFolder: string
  clock: Clock
  console: OperatorConsole
  ledger: Ledger
  scheduler: Scheduler
  attended: boolean
}

/** Every job that a machine knows, from the input queue to the history. */
export class JobQueue {
  readonly changed = new Signal<Job>()
  readonly created = new Signal<Job>()
  readonly purged = new Signal<Job>()
  /** A job has left the processor, and must give up its units and requests. */
  readonly left = new Signal<Job>()
  private readonly register = new JobRegister(({ record, sizes }) => this.makeJob(record, sizes))
  private readonly input = new Set<Job>()
  private readonly running = new Set<Job>()
  private readonly toRerun = new Set<Job>()
  private readonly lastWrites = new Map<Job, Promise<void>>()
  private lastNumber = 0
  private operatingSystem: OperatingSystem | undefined

  constructor(private readonly parts: JobQueueParts) {
    if (!parts.attended) parts.scheduler.idle.listen(() => this.breakStalemate())
  }

  /** Every job that has not ended, and the last hundred that have. Oldest first. */
  get recent(): Job[] {
    return this.register.recent
  }

  /** Every job that has not ended. Oldest first. */
  get active(): Job[] {
    return this.recent.filter((job) => !hasEnded(job.state))
  }

  /** The input queue, held jobs too, in the order in which they would start. */
  get queued(): Job[] {
    return [...this.input].sort(
      (one, other) => other.record.priority - one.record.priority || one.number - other.number,
    )
  }

  get executing(): Job[] {
    return [...this.running]
  }

  /** Of every job, oldest first. */
  summarise(): JobSummary[] {
    return this.register.summarise()
  }

  /** Undefined once it has been purged. */
  find(number: number): Job | undefined {
    return this.register.find(number)
  }

  numbered(number: number): Job {
    const job = this.find(number)
    if (!job) throw new UserError(`There is no job number ${number}`)
    return job
  }

  /** The newest job with this id. */
  withId(id: string): Job | undefined {
    return this.register.findById(id)
  }

  /** The job has ended, but a kill now would find it still running in the ledger. */
  isEnding(job: Job): boolean {
    return hasEnded(job.state) && this.lastWrites.has(job)
  }

  /** Resolves once the job has ended, and a kill can no longer undo that. */
  async endOf(job: Job): Promise<void> {
    while (!hasEnded(job.state)) await job.recordChanged.next()
    while (this.isEnding(job)) await this.lastWrites.get(job)?.catch(() => {})
  }

  /** Reads the ledger, and deals with the jobs that were running when the machine stopped. */
  async restore(): Promise<void> {
    const { ledger, attended } = this.parts
    this.lastNumber = await ledger.readLastJobNumber()
    const stored = await ledger.readJobs()
    this.register.addEnded(stored.filter(({ record }) => record.ended !== null))
    for (const { record, sizes } of stored.filter(({ record }) => record.ended === null)) {
      const interrupted = record.stage === 'executing'
      const job = this.makeJob(record, interrupted ? undefined : sizes)
      this.register.add(job)
      if (interrupted) this.recover(job)
      // Jobs left in the queue are the operator's; an unattended run leaves them alone.
      if (attended && !hasEnded(job.state)) this.input.add(job)
    }
  }

  open(operatingSystem: OperatingSystem): void {
    this.operatingSystem = operatingSystem
    this.schedule()
  }

  /** Reads a deck into the input queue. Its jobs survive a kill once this resolves. */
  async submit(text: string, source: string): Promise<Job[]> {
    const { jobs, stored } = this.enqueue(readJobCards(this.parts.system, text, source), source)
    await stored
    return jobs
  }

  /**
   * For jobs that the system makes itself. They have their numbers at once, and do not start before
   * they are `stored`, from when they survive a kill.
   */
  enqueue(cards: readonly JobCard[], source: string): { jobs: Job[]; stored: Promise<void> } {
    const jobs = cards.map((card) => this.create(card, source))
    return { jobs, stored: this.storeAndQueue(jobs) }
  }

  /** Starts a job that has no deck and does not queue, such as a session at a terminal. */
  startSession(name: string, source: string, run: (job: Job) => Promise<JobResult>): Job {
    const job = this.create({ name, text: '' }, source)
    void this.execute(job, run)
    return job
  }

  hold(job: Job): void {
    if (job.state === 'queued') job.advance({ stage: 'held', reason: '' })
    else if (this.running.has(job)) job.task.suspend()
    else throw new UserError(`Job ${job.id} is already ${job.state}`)
  }

  release(job: Job): void {
    if (job.state === 'held') job.advance({ stage: 'queued' })
    else if (job.state === 'suspended') job.task.resume()
    else throw new UserError(`Job ${job.id} is not held`)
    this.schedule()
  }

  setPriority(job: Job, priority: number): void {
    const { lowest, highest } = this.parts.system.priorities ?? USUAL_PRIORITIES
    if (!Number.isInteger(priority) || priority < lowest || priority > highest) {
      throw new UserError(`A priority is a whole number from ${lowest} to ${highest}`)
    }
    if (!this.input.has(job)) throw new UserError(`Job ${job.id} has left the input queue`)
    job.update({ priority })
    this.schedule()
  }

  cancel(job: Job, reason: string = 'Cancelled by the operator'): void {
    if (hasEnded(job.state)) throw new UserError(`Job ${job.id} has already ended`)
    this.stop(job, new Interruption('kill', reason))
  }

  /** A running job starts again from its deck; one that has ended is submitted anew. */
  async rerun(job: Job): Promise<void> {
    if (job.spool.sizes.deck === 0) throw new UserError(`Job ${job.id} has no deck to run again`)
    if (hasEnded(job.state)) return void (await this.submit(job.deck, job.record.source))
    if (!this.running.has(job)) throw new UserError(`Job ${job.id} has not started yet`)
    this.toRerun.add(job)
    job.interrupt(new Interruption('rerun', 'Rerun by the operator'))
  }

  async purge(job: Job): Promise<void> {
    if (!hasEnded(job.state)) throw new UserError(`Job ${job.id} has not ended; cancel it first`)
    this.register.remove(job.number)
    this.purged.raise(job)
    await this.parts.ledger.removeJob(job.number)
    job.spool.remove()
  }

  /** Starts the jobs that can start. With no operator they run one at a time, in order. */
  schedule(): void {
    if (!this.parts.attended) return this.parts.scheduler.requestTurn()
    for (const job of this.queued) this.tryToStart(job)
  }

  private async storeAndQueue(jobs: readonly Job[]): Promise<void> {
    const live = (): Job[] => jobs.filter((job) => !hasEnded(job.state))
    try {
      await Promise.all(jobs.map((job) => this.store(job)))
    } catch (error) {
      for (const job of live()) this.end(job, 'aborted', messageOf(error))
      throw error
    }
    for (const job of live()) this.input.add(job)
    this.schedule()
  }

  private create(card: JobCard, source: string): Job {
    const number = ++this.lastNumber
    const job = this.makeJob({
      number,
      id: this.parts.system.jobId(number),
      name: card.name,
      owner: card.owner ?? '',
      source,
      stage: card.held ? 'held' : 'queued',
      reason: '',
      step: '',
      priority: card.priority ?? 0,
      submitted: this.parts.clock.now(),
      started: null,
      ended: null,
      cpuMilliseconds: 0,
      rerunnable: card.rerunnable ?? false,
      restarts: 0,
    })
    job.spool.start(card.text)
    this.register.add(job)
    this.created.raise(job)
    this.changed.raise(job)
    return job
  }

  private makeJob(record: JobRecord, sizes?: Spool['sizes']): Job {
    const { spoolFolder, scheduler } = this.parts
    const job = new Job(record, new Spool(join(spoolFolder, `${record.number}`), sizes), scheduler)
    job.changed.listen(() => this.changed.raise(job))
    job.recordChanged.listen(() => void this.store(job).catch(() => {}))
    return job
  }

  /** A failure is dealt with here, whether or not the caller waits to hear of it. */
  private store(job: Job): Promise<void> {
    job.flush()
    const stored = { record: job.record, sizes: job.spool.sizes }
    const wasLast = (): boolean =>
      this.lastWrites.get(job) === writing && this.lastWrites.delete(job)
    const writing: Promise<void> = this.parts.ledger.writeJob(stored).then(
      () => void wasLast(),
      (error: unknown) => {
        if (wasLast() && job.state === 'completed') this.revokeCompletion(job, messageOf(error))
        else this.parts.console.write(messageOf(error), 'alert')
        throw error
      },
    )
    this.lastWrites.set(job, writing)
    return writing
  }

  /** The next start will find the job unfinished, so nobody may be told that it completed. */
  private revokeCompletion(job: Job, cause: string): void {
    job.noteLoss(`Its end could not be recorded: ${cause}`)
    this.end(job, 'aborted')
  }

  private recover(job: Job): void {
    const { rerunnable, restarts } = job.record
    if (!rerunnable || restarts >= MAX_RESTARTS) return this.end(job, 'aborted', INTERRUPTED)
    job.log(`${INTERRUPTED}. It starts again from its deck.`)
    job.advance({ stage: 'queued', step: '', restarts: restarts + 1 })
  }

  private tryToStart(job: Job): boolean {
    const { operatingSystem } = this
    if (!operatingSystem || job.state !== 'queued') return false
    const obstacle = operatingSystem.admit(job)
    if (obstacle === undefined) void this.execute(job, () => operatingSystem.run(job))
    else if (obstacle !== job.record.reason) job.advance({ reason: obstacle })
    return obstacle === undefined
  }

  private async execute(job: Job, run: (job: Job) => Promise<JobResult>): Promise<void> {
    this.input.delete(job)
    this.running.add(job)
    job.advance({ stage: 'executing', reason: '', started: this.parts.clock.now() })
    let result: JobResult = 'aborted'
    let fault: string | undefined
    try {
      // Were it to begin while the ledger has it queued, a kill could make it run twice.
      result = await job.spawn(() => run(job), this.lastWrites.get(job))
    } catch (error) {
      const isExpected = error instanceof Interruption || error instanceof UserError
      fault = isExpected ? error.message : `${INTERNAL_ERROR}: ${messageOf(error)}`
    }
    job.interrupt(new Interruption('kill', 'The job has ended'))
    this.running.delete(job)
    this.left.raise(job)
    if (this.toRerun.delete(job)) {
      this.input.add(job)
      job.advance({ stage: 'queued', step: '', reason: '' })
    } else {
      this.end(job, result, fault)
    }
    this.schedule()
  }

  private stop(job: Job, interruption: Interruption): void {
    this.toRerun.delete(job)
    if (this.running.has(job)) return job.interrupt(interruption)
    this.input.delete(job)
    this.end(job, 'aborted', interruption.message)
  }

  /** `fault` is a reason that the system has not logged itself. */
  private end(job: Job, result: JobResult, fault?: string): void {
    const { clock, console } = this.parts
    try {
      job.printer.finish()
      for (const cause of new Set([fault, job.loss])) if (cause) job.log(`${cause}.`)
    } catch (error) {
      console.write(messageOf(error), 'alert')
    }
    job.flush()
    // A job that lost what it wrote has not completed, whatever its system thinks.
    const cause = job.loss ?? fault
    const stage = job.loss ? 'aborted' : result
    if (cause) console.write(`${job.id} ${job.name}: ${cause}.`, 'alert')
    const reason = cause ?? (stage === 'aborted' ? job.record.reason : '')
    job.advance({ stage, reason, step: '', ended: clock.now() })
    this.register.retire(job.number)
  }

  /** With no operator, when no job can go on: starts the next, or else ends one that waits. */
  private breakStalemate(): void {
    if (!this.executing.every((job) => job.isBlocked)) return
    if (this.queued.some((job) => this.tryToStart(job))) return
    const job = this.executing.at(0) ?? this.queued.at(0)
    if (!job) return
    const need = job.waitingFor ?? (job.record.reason || 'the operator to release it')
    this.stop(job, new Interruption('unattended', `No operator, and the job waits for: ${need}`))
    this.schedule()
  }
}

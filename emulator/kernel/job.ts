import { messageOf } from '#media/errors'
import { Printer } from '#media/printer'
import type { JobResult, JobState, JobSummary, SpoolStream } from '#protocol/jobs'
import { Interruption } from './interruption'
import type { Scheduler } from './scheduler'
import { Signal } from './signal'
import type { Spool, SpoolSizes } from './spool'
import { Task } from './task'

/** About two million full print lines. It keeps a printing loop from filling the user's disk. */
export const MAX_SPOOL_BYTES = 256 * 1024 * 1024

/** What the ledger keeps of a job. */
export interface JobRecord extends Omit<JobSummary, 'state' | 'sizes'> {
  stage: 'queued' | 'held' | 'executing' | JobResult
  /** Whether the job starts again from its deck if the machine stops under it. */
  rerunnable: boolean
  /** How often that has happened. */
  restarts: number
}

/** The parts of its record that a running job may change. */
export type JobUpdate = Partial<
  Pick<JobRecord, 'name' | 'owner' | 'step' | 'reason' | 'priority' | 'rerunnable'>
>

/** As much as a record can tell, which for a job that has no tasks is everything. */
export function summaryOf(record: JobRecord, sizes: SpoolSizes): JobSummary {
  const { number, id, name, owner, source, step, priority, submitted, started, ended } = record
  return {
    ...{ number, id, name, owner, source, step, priority, submitted, started, ended },
    state: record.stage === 'executing' ? 'running' : record.stage,
    reason: record.reason,
    cpuMilliseconds: Math.round(record.cpuMilliseconds),
    sizes: { ...sizes },
  }
}

/** A job as its operating system sees it: a deck, one or more tasks, and somewhere to print. */
export class Job {
  /** Anything that the window shows has changed. */
  readonly changed = new Signal()
  /** The record has changed in a way that must survive a restart. */
  readonly recordChanged = new Signal()
  readonly printer = new Printer((text) => this.write('output', text))
  private readonly tasks = new Set<Task>()
  private mainTask: Task | undefined
  private firstLoss: string | undefined

  constructor(
    private readonly current: JobRecord,
    readonly spool: Spool,
    private readonly scheduler: Scheduler,
  ) {}

  get record(): Readonly<JobRecord> {
    return this.current
  }

  get number(): number {
    return this.current.number
  }

  get id(): string {
    return this.current.id
  }

  get name(): string {
    return this.current.name
  }

  get deck(): string {
    return this.spool.readWhole('deck')
  }

  /** The task in which the system's `run` was called. */
  get task(): Task {
    if (!this.mainTask) throw new Error(`Job ${this.id} is not executing`)
    return this.mainTask
  }

  get state(): JobState {
    const { stage } = this.current
    if (stage !== 'executing') return stage
    if (this.mainTask?.isSuspended) return 'suspended'
    return this.waitingFor === undefined ? 'running' : 'waiting'
  }

  /** Set when every task waits: the reason of the newest. */
  get waitingFor(): string | undefined {
    const reasons = [...this.tasks].map((task) => task.waitingFor)
    return reasons.includes(undefined) ? undefined : reasons.at(-1)
  }

  get isBlocked(): boolean {
    return [...this.tasks].every((task) => task.isBlocked)
  }

  get cpuMilliseconds(): number {
    let total = this.current.cpuMilliseconds
    for (const task of this.tasks) total += task.cpuMilliseconds
    return total
  }

  /** Why something that the job wrote was not kept. Such a job ends as aborted. */
  get loss(): string | undefined {
    return this.firstLoss ?? this.spool.fault
  }

  /** For a file or tape that cannot be saved when no step is left to fail. */
  noteLoss(cause: string): void {
    this.firstLoss ??= cause
  }

  /** Adds a line to the dayfile or job summary. The system supplies its own time stamp. */
  log(line: string): void {
    this.write('log', `${line}\n`)
  }

  punch(card: string): void {
    this.write('punch', `${card.trimEnd()}\n`)
  }

  update(change: JobUpdate): void {
    // Steps go by too fast, and matter too little after a restart, to be worth a write each.
    const onlyStep = Object.keys(change).every((key) => key === 'step')
    Object.assign(this.current, change)
    if (!onlyStep) this.recordChanged.raise()
    this.changed.raise()
  }

  /** For the job queue: moves the job along. */
  advance(change: Partial<JobRecord>): void {
    Object.assign(this.current, change)
    this.recordChanged.raise()
    this.changed.raise()
  }

  /** Runs a function as a new task of this job, not before `after`. The first is the main task. */
  async spawn<Result>(
    body: (task: Task) => Promise<Result>,
    after?: Promise<void>,
  ): Promise<Result> {
    const task = new Task(this.scheduler)
    task.changed.listen(() => this.changed.raise())
    this.tasks.add(task)
    this.mainTask ??= task
    try {
      if (after) await after
      await task.yield()
      return await body(task)
    } finally {
      task.endSlice()
      this.tasks.delete(task)
      this.current.cpuMilliseconds += task.cpuMilliseconds
      if (task === this.mainTask) this.mainTask = undefined
    }
  }

  /** Interrupts every task. */
  interrupt(interruption: Interruption): void {
    if (interruption.isFatal && this.tasks.size > 0) this.current.reason ||= interruption.message
    for (const task of this.tasks) task.interrupt(interruption)
  }

  /** Writes out the spool. A job whose text cannot be kept is stopped. */
  flush(): void {
    try {
      this.spool.flush()
    } catch (error) {
      this.interrupt(new Interruption('limit', messageOf(error)))
      // The stream that failed has been dropped; the others may still fit.
      this.flush()
    }
  }

  summarise(): JobSummary {
    return {
      ...summaryOf(this.current, this.spool.sizes),
      state: this.state,
      reason: this.waitingFor ?? this.current.reason,
      cpuMilliseconds: Math.round(this.cpuMilliseconds),
    }
  }

  private write(stream: SpoolStream, text: string): void {
    if (this.spool.sizes[stream] >= MAX_SPOOL_BYTES) {
      const megabytes = MAX_SPOOL_BYTES / 2 ** 20
      const message = `The job's ${stream} passed the limit of ${megabytes} MB; the rest is lost`
      return this.interrupt(new Interruption('limit', message))
    }
    this.spool.append(stream, text)
    this.changed.raise()
  }
}

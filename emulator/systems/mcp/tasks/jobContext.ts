import type { Job } from '#kernel/job'
import { Signal } from '#kernel/signal'
import type { AttributeSetting } from '../io/attributes/attribute'
import { JobOutput } from '../printing/jobOutput'
import type { Site } from '../site/site'
import type { Deck } from './equations'
import { limitsOf, Meter } from './meter'
import type { McpTask } from './task'
import { TaskVariable } from './taskVariable'

/** A job without MAXPROCTIME has this many seconds, so that no loop lasts for ever. */
const DEFAULT_PROCESSOR_SECONDS = 120
/** With no operator, a job without ELAPSEDLIMIT has this long beyond its processor time. */
const UNATTENDED_WAIT_SECONDS = 600

/** What the tasks of one job share. */
export class JobContext {
  /** A task has begun, ended or changed its attributes. */
  readonly changed = new Signal()
  /** MYJOB. */
  readonly variable = new TaskVariable()
  readonly meter: Meter
  readonly output: JobOutput
  readonly globalDecks: Deck[] = []
  /** The texts of INSTRUCTION statements, by number, the latest last. */
  readonly instructions = new Map<number, string>()
  /** The job's own task is not among them. */
  readonly running = new Set<TaskVariable>()
  /** A fault in Glasshouse that a task has met, for the kernel to report. */
  internalError: unknown
  private lastMixNumber: number
  private isReasonLogged = false

  constructor(
    readonly site: Site,
    readonly job: Job,
    /** Reads the attribute list of an FA reply. */
    readonly parseAttributes: (text: string) => readonly AttributeSetting[],
  ) {
    this.meter = new Meter(job, (discontinuation) => job.interrupt(discontinuation))
    this.output = new JobOutput(this)
    this.lastMixNumber = Number(job.id)
  }

  get tasks(): McpTask[] {
    return [...this.running].flatMap((variable) => variable.task ?? [])
  }

  newMixNumber(): number {
    this.lastMixNumber = this.site.mix.numberAfter(this.lastMixNumber)
    return this.lastMixNumber
  }

  /** The job's limits bind the sum of all its tasks. */
  imposeLimits(): void {
    const limits = limitsOf(this.variable)
    if (limits.processorSeconds === Infinity) limits.processorSeconds = DEFAULT_PROCESSOR_SECONDS
    if (limits.elapsedSeconds === Infinity && !this.site.machine.attended) {
      limits.elapsedSeconds = limits.processorSeconds + UNATTENDED_WAIT_SECONDS
    }
    this.meter.impose(limits)
  }

  /** What discontinues a job ends each of its tasks too, but is said only once. */
  isNews(message: string): boolean {
    if (message === '' || message !== this.job.record.reason) return message !== ''
    const isFirst = !this.isReasonLogged
    this.isReasonLogged = true
    return isFirst
  }

  /** Ends the job on an error that no deck should be able to cause. */
  fail(error: unknown): void {
    this.internalError ??= error
    this.variable.task?.discontinue()
  }
}

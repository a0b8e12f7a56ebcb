import type { Job } from '#kernel/job'
import type { Machine } from '#kernel/machine'
import type { Task } from '#kernel/task'
import { timeOfDay } from '#media/text/fields'
import type { Operator } from '../console/operator'
import type { JobPlan } from '../controlLanguage/jobPlan'
import { JobDiscs } from '../disc/jobDiscs'
import { JobModules } from '../modules/jobModules'
import { TapeUnits } from '../tape/tapeUnits'
import { Carriage } from '../unitRecord/carriage'
import type { Partition } from './partitions'
import type { Site } from './site'

/** A job in a partition, with all that lasts from one of its steps to the next. */
export class RunningJob {
  readonly machine: Machine
  readonly operator: Operator
  readonly task: Task
  readonly name: string
  readonly partition: Partition | undefined
  readonly carriage: Carriage
  readonly discs: JobDiscs
  readonly tapeUnits: TapeUnits
  readonly modules = new JobModules(this)
  /** Closed with LOCK=YES. */
  readonly lockedFiles = new Set<string>()
  /** The volumes of each tape file written, for a later //DEFINE that has no VOL. */
  readonly writtenTapes = new Map<string, string[]>()
  /** From //SET. */
  date: Date | undefined

  constructor(
    readonly site: Site,
    readonly job: Job,
    readonly plan: JobPlan,
  ) {
    this.machine = site.machine
    this.operator = site.operator
    this.task = job.task
    this.name = job.name
    this.partition = site.partitions.of(job)
    this.carriage = new Carriage(job.printer)
    this.discs = new JobDiscs(this)
    this.tapeUnits = new TapeUnits(this)
  }

  /** By the site's clock. */
  get now(): Date {
    return new Date(this.machine.clock.now())
  }

  log(line: string): void {
    this.job.log(`${timeOfDay(this.now)} ${line}`)
  }

  /** Lets other work have a turn if this job has had its own. */
  async pause(): Promise<void> {
    if (this.task.shouldYield) await this.task.yield()
  }
}

import type { Job } from '#kernel/job'
import type { JobQueue } from '#kernel/jobQueue'
import type { JobPlan } from '../controlLanguage/jobPlan'
import { planOfDeck } from '../controlLanguage/readDeck'

export interface Partition {
  readonly name: string
  job?: Job
  /** The operator has told it to take no more jobs. */
  isStopped: boolean
  /** The operator's CANCEL asked for a dump. */
  dumpsOnCancel: boolean
}

type Needs = Pick<JobPlan, 'partition' | 'isDataDeck'>

/** P1 and P2, and which job each is running. */
export class Partitions {
  readonly all: readonly Partition[] = ['P1', 'P2'].map((name) => ({
    name,
    isStopped: false,
    dumpsOnCancel: false,
  }))
  private readonly needs = new WeakMap<Job, Needs>()

  constructor(jobs: JobQueue) {
    jobs.left.listen((job) => {
      const partition = this.of(job)
      if (partition) Object.assign(partition, { job: undefined, dumpsOnCancel: false })
    })
  }

  of(job: Job): Partition | undefined {
    return this.all.find((partition) => partition.job === job)
  }

  named(name: string): Partition | undefined {
    return this.all.find((partition) => partition.name === name)
  }

  /** Gives a job a partition, or says why it must wait. A deck for the reader needs none. */
  admit(job: Job): string | undefined {
    const { partition: wanted, isDataDeck } = this.needsOf(job)
    if (isDataDeck) return undefined
    const allowed = wanted === undefined ? this.all : [this.all[wanted - 1]]
    const free = allowed.find((partition) => !partition.job && !partition.isStopped)
    if (free) return void (free.job = job)
    const states = allowed.map(
      ({ name, isStopped }) => `${name} is ${isStopped ? 'stopped' : 'busy'}`,
    )
    return states.join(' and ')
  }

  private needsOf(job: Job): Needs {
    const { partition, isDataDeck } = this.needs.get(job) ?? planOfDeck(job.deck)
    this.needs.set(job, { partition, isDataDeck })
    return { partition, isDataDeck }
  }
}

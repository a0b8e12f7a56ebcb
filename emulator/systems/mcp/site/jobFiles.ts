// What the system keeps of a job besides its deck, until the job ends.
import { z } from 'zod'
import type { Job } from '#kernel/job'
import type { Machine } from '#kernel/machine'
import { hasEnded } from '#protocol/jobs'

const KEY = 'mcp.jobs'

const value = z.union([z.number(), z.boolean(), z.string()])
const attributes = z.record(z.string(), value)

/** The job's outer level as it was when it last had no task running. */
const restartPoint = z.object({
  step: z.number(),
  /** By slot: a simple variable's value, a task variable's attributes, or null for a file. */
  variables: z.array(z.union([value, attributes, z.null()])),
  jobAttributes: attributes,
  /** The steps of the ON statements that were in force. */
  armed: z.array(z.number()),
})
export type RestartPoint = z.infer<typeof restartPoint>

const jobFile = z.object({
  /** Present for a job that did not come through the card reader. */
  origin: z
    .object({
      arguments: z.array(value),
      /** Task attributes that the job has from whatever started it. */
      attributes,
      syntaxOnly: z.boolean(),
    })
    .optional(),
  restartPoint: restartPoint.optional(),
})
type JobFile = z.infer<typeof jobFile>
export type Origin = NonNullable<JobFile['origin']>

const stored = z.object({ version: z.literal(1), jobs: z.array(z.tuple([z.number(), jobFile])) })

export class JobFiles {
  private constructor(
    private readonly machine: Machine,
    private readonly files: Map<number, JobFile>,
  ) {
    machine.jobs.changed.listen((job) => {
      if (hasEnded(job.state) && files.delete(job.number)) void this.store()
    })
  }

  static async load(machine: Machine): Promise<JobFiles> {
    const { jobs = [] } = (await machine.ledger.readRecord(KEY, stored)) ?? {}
    const live = new Set(machine.jobs.active.map((job) => job.number))
    return new JobFiles(machine, new Map(jobs.filter(([number]) => live.has(number))))
  }

  of(job: Job): JobFile {
    return this.files.get(job.number) ?? {}
  }

  amend(job: Job, changes: JobFile): Promise<void> {
    this.files.set(job.number, { ...this.of(job), ...changes })
    return this.store()
  }

  private store(): Promise<void> {
    return this.machine.ledger
      .writeRecord(KEY, { version: 1, jobs: [...this.files] })
      .catch((error: unknown) => this.machine.alert(error))
  }
}

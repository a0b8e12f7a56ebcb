import { z } from 'zod'
import type { Job } from '#kernel/job'
import type { Machine } from '#kernel/machine'

const LEDGER_KEY = 'nos.queues'
/** The wait queue is kept whole in the ledger, so it must stay small. */
const WAIT_QUEUE_LIMITS = { files: 100, characters: 16_000_000 }
const REMEMBERED_DELIVERIES = 100

const submission = z.object({
  job: z.number(),
  /** Where the job's OUTPUT goes: the printer, the wait queue or nowhere. */
  output: z.enum(['PR', 'WT', 'SC']),
  accessLevel: z.number(),
})
const waitingFile = z.object({
  jsn: z.string(),
  owner: z.string(),
  name: z.string(),
  accessLevel: z.number(),
  lines: z.array(z.string()),
})
const storedQueues = z.object({
  version: z.literal(1),
  submissions: z.array(submission),
  waiting: z.array(waitingFile),
})

/** What SUBMIT or ROUTE said of a job, beyond its deck. */
export type Submission = z.infer<typeof submission>
export type WaitingFile = z.infer<typeof waitingFile>

/** A file that went to the printer or the punch. */
export interface Delivery {
  queue: 'PR' | 'PU'
  jsn: string
  name: string
  lines: number
  isDone: boolean
}

/** The output queues. The kernel keeps the input queue. */
export class Queues {
  /** The latest since deadstart, oldest first. */
  readonly deliveries: Delivery[] = []
  /** Jobs that other jobs have submitted since deadstart. */
  submittedCount = 0

  private constructor(
    private readonly machine: Machine,
    private readonly stored: z.infer<typeof storedQueues>,
  ) {}

  static async open(machine: Machine): Promise<Queues> {
    const stored = await machine.ledger.readRecord(LEDGER_KEY, storedQueues)
    return new Queues(machine, stored ?? { version: 1, submissions: [], waiting: [] })
  }

  get waiting(): readonly WaitingFile[] {
    return this.stored.waiting
  }

  /** Characters that the wait queue can still take. */
  get room(): number {
    if (this.waiting.length >= WAIT_QUEUE_LIMITS.files) return 0
    const lines = this.waiting.flatMap((file) => file.lines)
    return lines.reduce((room, line) => room - line.length - 1, WAIT_QUEUE_LIMITS.characters)
  }

  addWaiting(file: WaitingFile): void {
    this.stored.waiting.push(file)
    this.save()
  }

  removeWaiting(file: WaitingFile): void {
    this.stored.waiting = this.waiting.filter((each) => each !== file)
    this.save()
  }

  submissionOf(job: Job): Submission | undefined {
    return this.stored.submissions.find((each) => each.job === job.number)
  }

  addSubmission(added: Submission): void {
    this.stored.submissions.push(added)
    this.save()
  }

  forgetSubmission(job: Job): void {
    if (!this.submissionOf(job)) return
    this.stored.submissions = this.stored.submissions.filter((each) => each.job !== job.number)
    this.save()
  }

  startDelivery(queue: Delivery['queue'], jsn: string, name: string): Delivery {
    const delivery = { queue, jsn, name, lines: 0, isDone: false }
    if (this.deliveries.push(delivery) > REMEMBERED_DELIVERIES) this.deliveries.shift()
    return delivery
  }

  private save(): void {
    const { machine } = this
    machine.ledger.writeRecord(LEDGER_KEY, this.stored).catch((error: unknown) => {
      machine.alert(error)
    })
  }
}

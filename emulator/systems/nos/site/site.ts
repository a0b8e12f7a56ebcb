import { z } from 'zod'
import type { Job } from '#kernel/job'
import type { Machine } from '#kernel/machine'
import type { ControlPoint } from '../job/controlPoint'
import { Interlocks } from '../pfm/interlocks'
import { Queues } from './queues'
import { standardUsers, userSchema, type User } from './users'

const LEDGER_KEY = 'nos.site'
export const FAMILY = 'CYBER'

const storedSite = z.object({
  version: z.literal(1),
  secured: z.boolean(),
  users: z.array(userSchema),
  /** Units that the operator has turned off. */
  unitsOff: z.array(z.string()),
})

type StoredSite = z.infer<typeof storedSite>

/** What all the jobs of one NOS machine share. Call `save` after changing a user or an option. */
export class Site {
  readonly family = FAMILY
  /** The clock's time at deadstart. RTIME counts from it. */
  readonly startedAt: number
  readonly interlocks = new Interlocks()
  readonly controlPoints = new Map<Job, ControlPoint>()
  /** The latest lines of every job's dayfile. */
  readonly dayfile: string[] = []
  /** Whether access levels and categories are enforced, or only recorded. */
  secured: boolean
  readonly users: Map<string, User>
  readonly unitsOff: Set<string>
  /** The operator's IDLE: no job leaves the input queue. */
  isIdle = false
  /** The operator's LOCK: entries that could do harm are refused. */
  isConsoleLocked = false

  private constructor(
    readonly machine: Machine,
    readonly queues: Queues,
    stored: StoredSite | undefined,
  ) {
    this.startedAt = machine.clock.now()
    this.secured = stored?.secured ?? false
    this.users = new Map((stored?.users ?? standardUsers()).map((user) => [user.name, user]))
    this.unitsOff = new Set(stored?.unitsOff)
  }

  static async open(machine: Machine): Promise<Site> {
    const stored = await machine.ledger.readRecord(LEDGER_KEY, storedSite)
    return new Site(machine, await Queues.open(machine), stored)
  }

  save(): Promise<void> {
    const stored: StoredSite = {
      version: 1,
      secured: this.secured,
      users: [...this.users.values()],
      unitsOff: [...this.unitsOff],
    }
    return this.machine.ledger.writeRecord(LEDGER_KEY, stored)
  }
}

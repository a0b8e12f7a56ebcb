import { mkdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { messageOf, onHostPath, UserError } from '#media/errors'
import type { UnitStatus } from '#protocol/units'
import { Clock } from './clock'
import type { Job } from './job'
import { JobQueue } from './jobQueue'
import type { Ledger } from './ledger'
import type { OperatorConsole } from './operatorConsole'
import { PackDrives } from './packDrives'
import { Requests } from './requests'
import { Scheduler } from './scheduler'
import type { SystemDefinition } from './system'
import { TapeDrives } from './tapeDrives'
import { Terminal } from './terminal'

/** Requests and answers are JSON. A refusal, or a machine that is down, rejects with its message. */
export type RemoteCaller = (system: string, request: unknown) => Promise<unknown>

const noOtherMachines: RemoteCaller = (system) =>
  Promise.reject(new UserError(`There is no link to ${system}`))

export interface MachineOptions {
  /** This machine's folder in the site. */
  folder: string
  /** Present when there is no operator: the replies to give to requests, in order. */
  replies?: string[]
  clock?: Clock
  /** Carries a request to another machine of the site. */
  callRemote?: RemoteCaller
}

/** The services that the kernel gives an operating system. */
export class Machine {
  readonly clock: Clock
  /** Whether an operator is there to answer. */
  readonly attended: boolean
  /** For files that last no longer than a job. It is emptied each time the machine starts. */
  readonly scratchFolder: string
  readonly scheduler = new Scheduler()
  readonly jobs: JobQueue
  readonly requests: Requests
  readonly tapes: TapeDrives
  readonly packs: PackDrives
  readonly terminals: readonly Terminal[]
  readonly callRemote: RemoteCaller

  constructor(
    system: SystemDefinition,
    { folder, replies, clock = new Clock(), callRemote = noOtherMachines }: MachineOptions,
    readonly ledger: Ledger,
    readonly console: OperatorConsole,
  ) {
    this.clock = clock
    this.callRemote = callRemote
    this.terminals = (system.equipment.terminals ?? []).map((name) => new Terminal(name))
    this.attended = replies === undefined
    this.scratchFolder = join(folder, 'scratch')
    onHostPath(this.scratchFolder, () => {
      rmSync(this.scratchFolder, { recursive: true, force: true })
      mkdirSync(this.scratchFolder)
    })

    const { scheduler, attended } = this
    const spoolFolder = join(folder, 'spool')
    this.jobs = new JobQueue({ system, spoolFolder, clock, console, ledger, scheduler, attended })
    this.requests = new Requests(console, replies)
    this.tapes = new TapeDrives(system, !attended)
    this.packs = new PackDrives(system, join(folder, 'packs'))

    this.tapes.changed.listen(() => this.requests.recheck())
    this.packs.changed.listen(() => this.requests.recheck())
    this.jobs.left.listen((job) => this.reclaimFrom(job))
  }

  get units(): UnitStatus[] {
    return [...this.tapes.summarise(), ...this.packs.summarise()]
  }

  terminal(name: string): Terminal {
    const terminal = this.terminals.find((each) => each.name === name)
    if (!terminal) throw new UserError(`There is no terminal ${name}`)
    return terminal
  }

  /** Takes the tape or pack off a drive. */
  unload(unit: string): void {
    if (this.packs.hasDrive(unit)) this.packs.unload(unit)
    else this.tapes.unload(unit)
  }

  /** Tells the operator of a failure that no job or call is waiting to hear of. */
  alert(error: unknown): void {
    this.console.write(messageOf(error), 'alert')
  }

  private reclaimFrom(job: Job): void {
    this.requests.withdrawAll(job)
    for (const terminal of this.terminals) if (terminal.job === job) terminal.job = undefined
    for (const mounted of this.packs.mounted) mounted.users.delete(job)
    for (const drive of this.tapes.all.filter((each) => each.job === job)) {
      try {
        this.tapes.release(drive)
      } catch (error) {
        job.noteLoss(messageOf(error))
      }
    }
  }
}

// A controllee chain. Its tasks share one kernel task, and hand control to one another.
import type { OpenFile } from '../files/openFile'
import { MAX_NAME_LENGTH } from '../names'
import { foldOutsideQuotes } from '../statements/executeLine'
import type { Controller, Invocation, Outcome } from '../statements/statement'
import { putOutputBack, setOutputAside } from './chainOutput'
import { Termination } from './ending'

export const LOWEST_LEVEL = 9
/** A utility cannot stop after each line that it says, so its controller's unread lines pile up. */
const MAX_UNREAD_REPORTS = 1000

export interface Message {
  text: string
  /** Of the sender. */
  level: number
}

/** What all the tasks of one chain share. */
interface Chain {
  /** The execute line of its level 2 task, whose controller is the job's. */
  top: Invocation
  deadline: number
  fileOwners: WeakMap<OpenFile, ChainMember>
}

const members = new WeakMap<Controller, ChainMember>()

export function dropFileName(level: number, controllee: string): string {
  return `${level}${controllee}`.slice(0, MAX_NAME_LENGTH)
}

/** One task's place in its chain, from when it is initialised until after it has ended. */
export class ChainMember {
  below: ChainMember | undefined
  /** Present once it has ended. */
  outcome: Outcome | undefined
  fromAbove: Message | undefined
  fromBelow: Message | undefined
  /** Error messages, and a utility's lines, from the controllee. The unread go on to the job. */
  readonly reports: string[] = []
  isAwaitingMessage = false
  /** How a saved task goes on from the call that it is waiting in. */
  resumption: 'repeat' | 'return' = 'repeat'
  /** Set while a program, as against a utility, is the task. */
  writeCheckpoint: ((name: string) => void) | undefined
  readonly level: number
  private running: Promise<void> | undefined
  private sleeper: { wake(): void; fail(error: unknown): void } | undefined
  private isDisconnected = false
  private usedBefore = 0
  private controlSince: number | undefined

  private constructor(
    private readonly chain: Chain,
    readonly name: string,
    readonly above: ChainMember | undefined,
    /** The processor time that it may use, in milliseconds. */
    public limit: number,
  ) {
    this.level = above ? above.level + 1 : chain.top.level
  }

  /** The place that a controller has made for this task, or else the top of a new chain. */
  static of(invocation: Invocation): ChainMember {
    const { context, controller, name } = invocation
    const known = members.get(controller)
    if (known) return known
    const chain = { top: invocation, deadline: context.deadline, fileOwners: new WeakMap() }
    const top = new ChainMember(chain, name, undefined, context.secondsLeft * 1000)
    top.controlSince = context.job.cpuMilliseconds
    if (invocation.text !== '') top.fromAbove = { text: invocation.text, level: top.level - 1 }
    return top
  }

  /** The batch processor or the terminal. */
  get jobController(): Controller {
    return this.chain.top.controller
  }

  get isStarted(): boolean {
    return this.running !== undefined || !this.above
  }

  /** Its controllee, unless that has ended. */
  get activeBelow(): ChainMember | undefined {
    return this.below?.outcome ? undefined : this.below
  }

  get controllers(): ChainMember[] {
    return this.above ? [...this.above.controllers, this.above] : []
  }

  get controllees(): ChainMember[] {
    const { activeBelow } = this
    return activeBelow ? [activeBelow, ...activeBelow.controllees] : []
  }

  get usedMilliseconds(): number {
    const now = this.chain.top.context.job.cpuMilliseconds
    return this.usedBefore + now - (this.controlSince ?? now)
  }

  /** A file belongs to the task that had control when it was opened. */
  get openFiles(): OpenFile[] {
    const { fileOwners, top } = this.chain
    const running = this.controlSince === undefined ? undefined : this
    return [...top.context.files.openFiles].filter(
      (file) => (fileOwners.get(file) ?? running) === this,
    )
  }

  initialise(name: string, limit: number = this.limit): ChainMember {
    this.below = new ChainMember(this.chain, name, this, Math.min(limit, this.limit))
    return this.below
  }

  /** Leaves the task this much time from now, whatever its limit was. */
  allow(milliseconds: number): void {
    const { context } = this.chain.top
    context.deadline = Math.max(context.deadline, context.job.cpuMilliseconds + milliseconds)
    this.chain.deadline = Math.max(this.chain.deadline, context.deadline)
    this.limit = Math.max(this.limit, this.usedMilliseconds + milliseconds)
  }

  /** Lets another task run, and waits until control comes back. */
  async passTo(other: ChainMember, resumption: ChainMember['resumption']): Promise<void> {
    if (this.isDisconnected && other.level < this.level) return
    await this.withoutControl(async () => {
      this.resumption = resumption
      await new Promise<void>((wake, fail) => {
        this.sleeper = { wake, fail }
        other.proceed()
      })
      this.resumption = 'repeat'
    })
  }

  /** Waits for a message from a controlling task. Undefined if that has let go of this one. */
  async awaitMessage(): Promise<Message | undefined> {
    this.isAwaitingMessage = true
    while (this.above && !this.fromAbove && !this.isDisconnected) {
      await this.passTo(this.above, 'repeat')
    }
    this.isAwaitingMessage = false
    return this.fromAbove
  }

  /** Ends the tasks below this one. */
  async disconnect(): Promise<void> {
    const { below, activeBelow } = this
    if (activeBelow?.running) {
      activeBelow.isDisconnected = true
      await this.withoutControl(async () => {
        activeBelow.sleeper?.fail(new Termination())
        await activeBelow.running
      })
    } else await below?.disconnect()
    this.below = undefined
    this.fromBelow = undefined
    for (const report of this.reports.splice(0)) this.jobController.send(report)
  }

  private async withoutControl(wait: () => Promise<void>): Promise<void> {
    const { context } = this.chain.top
    const output = await setOutputAside(context)
    this.releaseControl()
    try {
      await wait()
    } finally {
      this.takeControl()
      putOutputBack(context, output)
    }
  }

  private takeControl(): void {
    const { context } = this.chain.top
    this.sleeper = undefined
    this.controlSince = context.job.cpuMilliseconds
    const ownDeadline = this.controlSince + this.limit - this.usedBefore
    context.deadline = Math.min(this.chain.deadline, ownDeadline)
  }

  private releaseControl(): void {
    for (const file of this.openFiles) this.chain.fileOwners.set(file, this)
    this.usedBefore = this.usedMilliseconds
    this.controlSince = undefined
  }

  private proceed(): void {
    if (this.sleeper) this.sleeper.wake()
    else if (this.outcome) this.above?.proceed()
    else this.running = this.run()
  }

  private fail(error: unknown): void {
    if (this.sleeper) this.sleeper.fail(error)
    else this.above?.fail(error)
  }

  private async run(): Promise<void> {
    const { context, task } = this.chain.top
    const { name, level } = this
    const text = foldOutsideQuotes(this.fromAbove?.text ?? '').replace(/[ .)\p{Cc}]+$/u, '')
    const controller = this.asController()
    if (context.site.programs.utilities.find(name)) this.fromAbove = undefined
    members.set(controller, this)
    this.takeControl()
    let next = (): void => this.above?.proceed()
    try {
      const invocation = { context, task, controller, level, name, text: text.trimStart() }
      this.outcome = await context.site.programs.execute(invocation).finally(() => this.tidy())
    } catch (error) {
      next = () => this.above?.fail(error)
    }
    this.outcome ??= { returnCode: 0, aborted: true }
    this.releaseControl()
    if (!this.isDisconnected) next()
  }

  /** A utility knows nothing of chains, so what it leaves behind is seen to here. */
  private async tidy(): Promise<void> {
    await this.disconnect()
    for (const left of this.openFiles) left.closeNow()
    await setOutputAside(this.chain.top.context)
  }

  /** The task above, as this one's utility or error messages see it. */
  private asController(): Controller {
    return {
      isTerminal: false,
      send: (message) => {
        const reports = this.above?.reports ?? []
        if (reports.push(message) <= MAX_UNREAD_REPORTS) return
        for (const report of reports.splice(0, 1)) this.jobController.send(report)
      },
      receive: async () => {
        const message = await this.awaitMessage()
        this.fromAbove = undefined
        return message?.text
      },
    }
  }
}

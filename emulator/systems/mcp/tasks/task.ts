import type { Job } from '#kernel/job'
import type { Task } from '#kernel/task'
import type { Work } from '#kernel/work'
import type { AttributeSetting } from '../io/attributes/attribute'
import type { BackupFile } from '../io/devices/backupFile'
import type { CardDeck, FamilyStatement, IoTask, Resource } from '../io/ioTask'
import type { LogicalFile } from '../io/logicalFile'
import { askOperator } from '../io/rsvp'
import type { Origin } from '../site/jobFiles'
import type { Site } from '../site/site'
import { Discontinuation } from './endings'
import { type Equations, PRINT_DEFAULTS } from './equations'
import { familyStatementOf, PRIVILEGED } from './identity'
import type { JobContext } from './jobContext'
import { limitsOf, Meter } from './meter'
import { summaryLine } from './summary'
import type { TaskVariable } from './taskVariable'

/** The most of a DISPLAY or ACCEPT text that is shown. */
const MESSAGE_LENGTH = 430

interface TaskParts {
  context: JobContext
  kernelTask: Task
  variable: TaskVariable
  /** Missing for the job's own task. */
  parent?: McpTask
  name: string
  equations: Equations
}

/** One entry in the mix: a job, or a program, compiler or subroutine that it has started. */
export class McpTask implements IoTask {
  readonly context: JobContext
  readonly site: Site
  readonly job: Job
  readonly kernelTask: Task
  readonly variable: TaskVariable
  readonly parent: McpTask | undefined
  readonly equations: Equations
  readonly jobNumber: number
  readonly mixNumber: number
  readonly meter: Meter
  /** Its tasks that cannot outlive it. */
  readonly dependents = new Set<TaskVariable>()
  name: string
  programName: string | undefined
  isCompiler = false
  /** Its code file has been marked by PP. */
  isPrivilegedProgram = false
  /** Its tasks that have failed since ON TASKFAULT last had its turn. */
  taskFaults = 0

  constructor({ context, kernelTask, variable, parent, name, equations }: TaskParts) {
    this.context = context
    this.site = context.site
    this.job = context.job
    this.kernelTask = kernelTask
    this.variable = variable
    this.parent = parent
    this.name = name
    this.equations = equations
    this.jobNumber = Number(this.job.id)
    this.mixNumber = parent ? context.newMixNumber() : this.jobNumber
    this.meter = parent ? new Meter(kernelTask, (why) => this.stop(why)) : context.meter
    variable.task = this
    variable.note({ MIXNUMBER: this.mixNumber, JOBNUMBER: this.jobNumber })
    this.site.mix.tasks.set(this.mixNumber, this)
    this.attributesChanged()
  }

  get usercode(): string | undefined {
    return this.text('USERCODE')
  }

  get accesscode(): string | undefined {
    return this.text('ACCESSCODE')
  }

  get privileged(): boolean {
    return this.isPrivilegedProgram || this.variable.stored(PRIVILEGED) === true
  }

  get family(): FamilyStatement | undefined {
    return familyStatementOf(this.text('FAMILY') ?? '')
  }

  get station(): string | undefined {
    const number = Math.abs(Number(this.variable.get('STATION')))
    return number === 0 ? undefined : `DC${number}`
  }

  get backupPrefix(): string | undefined {
    return this.text('BDNAME')
  }

  attributesChanged(): void {
    if (this.parent) {
      this.meter.impose(limitsOf(this.variable))
    } else {
      this.context.imposeLimits()
      const owner = this.usercode ?? ''
      const priority = Number(this.variable.get('PRIORITY'))
      const { record } = this.job
      if (owner !== record.owner || priority !== record.priority)
        this.job.update({ owner, priority })
    }
    this.context.changed.raise()
  }

  equationsFor(intname: string): readonly AttributeSetting[] {
    return this.equations.settingsOf(intname)
  }

  globalFile(intname: string): LogicalFile | undefined {
    return this.equations.globalFiles.get(intname)
  }

  takeDeck(name: string, { peek }: { peek: boolean }): CardDeck | undefined {
    const { decks } = this.equations
    const deck = decks.find((each) => each.name === name) ?? decks.find((each) => each.name === '')
    if (deck && !peek) decks.splice(decks.indexOf(deck), 1)
    return deck ?? this.context.globalDecks.find((each) => each.name === name)
  }

  parseAttributes(text: string): readonly AttributeSetting[] {
    return this.context.parseAttributes(text)
  }

  log(text: string): void {
    this.job.log(summaryLine(this.site.now, '', this.mixNumber, text))
    this.site.mix.noteMessage(`${this.mixNumber} ${text}`)
  }

  /** As `log`, and on the console too. */
  announce(text: string): void {
    this.log(text)
    this.site.machine.console.write(`${this.mixNumber} ${text}`)
  }

  display(text: string): void {
    this.announce(`DISPLAY:${text.slice(0, MESSAGE_LENGTH).trimEnd()}.`)
  }

  async accept(prompt: string): Promise<string> {
    const text = `ACCEPT:${prompt.slice(0, MESSAGE_LENGTH).trimEnd()}`
    const queued = this.variable.replies.shift()
    if (queued === undefined)
      return askOperator<string>(this.site.io, this, { text, replies: { AX: (rest) => rest } })
    this.log(text)
    this.log(`AX ${queued}`)
    return queued
  }

  /** Shows a message, and waits until the operator replies OK. A notice can do without an operator. */
  async awaitOk(text: string, { isNotice = false } = {}): Promise<void> {
    const goOn = (): boolean => true
    const unattended = isNotice ? goOn : undefined
    await askOperator(this.site.io, this, { text, replies: { OK: goOn }, unattended })
  }

  /** Enters an independent job, which has this task's usercode and family unless it sets its own. */
  async startJob(text: string, source: string, origin: Partial<Origin> = {}): Promise<void> {
    const attributes = { ...this.variable.inheritance, ...origin.attributes }
    const entered = this.site.queues.start(text, source, {
      arguments: [],
      syntaxOnly: false,
      ...origin,
      attributes,
    })
    for (const job of await this.kernelTask.waitFor(entered, 'THE JOB QUEUE')) {
      this.log(`JOB ${job.id} ${job.name} INSERTED IN QUEUE ${this.site.queues.queueOf(job)}.`)
    }
  }

  charge(resource: Resource, amount: number): void {
    if (this.parent) this.meter.add(resource, amount)
    this.context.meter.add(resource, amount)
  }

  checkLimits(): void {
    this.meter.checkProcessor()
    this.context.meter.checkProcessor()
  }

  /** Runs long work in slices, within the task's limits. */
  drive<Result>(work: Work<Result>): Promise<Result> {
    return this.kernelTask.drive(work, () => this.checkLimits())
  }

  /** For a loop that is not `Work`: gives other tasks their turn when it is due. */
  async pause(): Promise<void> {
    if (!this.kernelTask.shouldYield) return
    await this.kernelTask.yield()
    this.checkLimits()
  }

  /** Waits for something about the tasks of the job. */
  async waitUntil(reason: string, condition: () => boolean): Promise<void> {
    await this.kernelTask.waitUntil(reason, this.context.changed, () => condition() || undefined)
  }

  awaitDependents(): Promise<void> {
    return this.waitUntil('ITS TASKS TO END', () => this.dependents.size === 0)
  }

  /** The nearest PRINTDEFAULTS last, so that it wins. */
  get printDefaults(): AttributeSetting[] {
    return [...(this.parent?.printDefaults ?? []), ...this.equations.settingsOf(PRINT_DEFAULTS)]
  }

  backupOpened(backup: BackupFile): void {
    this.context.output.add(backup, this)
  }

  newMixNumber(): number {
    return this.context.newMixNumber()
  }

  discontinue(): void {
    this.stop(new Discontinuation('O-DS', 'DISCONTINUED BY THE OPERATOR'))
  }

  /** A job's tasks go with it. */
  stop(discontinuation: Discontinuation): void {
    if (this.parent) this.kernelTask.interrupt(discontinuation)
    else this.job.interrupt(discontinuation)
  }

  private text(attribute: string): string | undefined {
    return String(this.variable.get(attribute)) || undefined
  }
}

import type { Job } from '#kernel/job'
import type { Machine } from '#kernel/machine'
import type { Work } from '#kernel/work'
import { CommandStream } from '../ccl/commandStream'
import type { LocalFile } from '../files/localFile'
import { LocalFiles } from '../files/localFiles'
import { LoaderState } from '../loader/loaderState'
import type { Program } from '../program/program'
import type { Submission } from '../site/queues'
import type { Site } from '../site/site'
import type { User } from '../site/users'
import { TapeSchedule } from '../tape/schedule'
import { Dayfile } from './dayfile'
import { Limits, MESSAGE_LIMIT, UNATTENDED_TIME_LIMIT, UNLIMITED } from './limits'
import type { DeferredRoute } from './routing'
import { StepAbort } from './stepAbort'

/** Address out of range (1), infinite operand (2) and indefinite operand (4) all abort. */
const ALL_EXIT_MODES = 7
/** What a job gets, once, after it passes a limit, to recover or run its EXIT commands. */
const GRACE = { seconds: 2, messages: 100 }

/** The job control registers. R1 to R3 and EF belong to a procedure; the others are global. */
export interface Registers {
  R1: number
  R2: number
  R3: number
  R1G: number
  EF: number
  EFG: number
}

/** All that NOS knows of one executing job. */
export class ControlPoint {
  readonly machine: Machine
  readonly dayfile: Dayfile
  readonly commands = new CommandStream()
  readonly files: LocalFiles = new LocalFiles(this)
  readonly limits = new Limits()
  readonly tapes = new TapeSchedule()
  readonly loader = new LoaderState()
  readonly registers: Registers = { R1: 0, R2: 0, R3: 0, R1G: 0, EF: 0, EFG: 0 }
  /** PRUs and tape blocks, for the accounting lines at the job's end. */
  readonly usage = { massStorage: 0, permanentFiles: 0, tape: 0 }
  /** The two lines on the B display. */
  readonly consoleLines: [string, string] = ['', '']
  /** Run at the job's end, last first, before its files are returned. They must not wait. */
  readonly atEnd: (() => void)[] = []
  readonly deferredRoutes = new Map<LocalFile, DeferredRoute>()
  /** The deck's line for each card of a record on INPUT, by the record's random address. */
  readonly deckLines = new Map<number, readonly number[]>()

  serviceClass = ''
  /** SETJOB: where OUTPUT goes at the job's end, whatever the job was submitted with. */
  outputQueue: Submission['output'] | undefined
  /** Set when a limit is passed a second time: nothing more of the job may run. */
  isPastGrace = false
  /** Sense switches: switch 1 is the lowest of six bits. */
  switches = 0
  /** The pause flag. The operator's GO and CFO clear it. */
  isPaused = false
  /** Text from the operator's CFO that the running program has yet to be given. */
  operatorText: string | undefined
  exitMode = ALL_EXIT_MODES
  /** The program that is running, or that ran last. */
  program: Program | undefined
  /** NOEXIT: errors fall through to the next command. */
  ignoresErrors = false
  /** PACKNAM: the pack for permanent file requests that name none. */
  packName: string | undefined
  /** The job's access level now, and the levels that it may take. */
  accessLevel = 0
  validLevels: readonly number[] = []

  private validatedUser: User | undefined
  private stepStart = 0
  private stepGrace = 0
  private readonly jobGrace = { seconds: 0, messages: 0 }

  constructor(
    readonly site: Site,
    readonly job: Job,
  ) {
    this.machine = site.machine
    this.dayfile = new Dayfile(job, site)
  }

  /** The job sequence name, such as AAAB. */
  get jsn(): string {
    return this.job.id
  }

  get hasUser(): boolean {
    return this.validatedUser !== undefined
  }

  get user(): User {
    if (!this.validatedUser) throw new StepAbort('USER COMMAND REQUIRED.')
    return this.validatedUser
  }

  set user(user: User) {
    this.validatedUser = user
  }

  /** System resource units used so far. */
  get resourceUnits(): number {
    return this.job.cpuMilliseconds / 1000
  }

  /** The processor seconds that a step may use. With no operator there is always a limit. */
  get timeLimit(): number {
    const { stepSeconds } = this.limits
    return stepSeconds >= UNLIMITED && !this.machine.attended ? UNATTENDED_TIME_LIMIT : stepSeconds
  }

  /** A program's MESSAGE. Line 1 or 2 is that line of the B display and nothing else. */
  showMessage(text: string, line?: 1 | 2): void {
    this.consoleLines[(line ?? 1) - 1] = text
    if (line !== undefined) return
    this.dayfile.write(text)
    this.machine.console.write(`${this.jsn} ${text.trim()}`)
  }

  /** Counts a security conflict against the user. Throw what it returns. */
  securityConflict(reason: string): StepAbort {
    this.user.securityCount = Math.max(0, this.user.securityCount - 1)
    this.site.save().catch((error: unknown) => this.machine.alert(error))
    return new StepAbort(`SECURITY CONFLICT.\n${reason}.`, 'PPE')
  }

  /** The deck's line for each card of the record that a file stands at, if the file is INPUT. */
  deckLinesAt({ type, disk }: LocalFile): readonly number[] | undefined {
    return type === 'input' && disk ? this.deckLines.get(disk.randomAddress) : undefined
  }

  /** Starts the time limit afresh. A procedure call, or all the repeats of a loop, is one step. */
  startStep(): void {
    this.stepStart = this.resourceUnits
    this.stepGrace = 0
  }

  /** Throws StepAbort when the job is past its time, SRU or message limit. */
  checkLimits(): void {
    const { limits, resourceUnits, jobGrace } = this
    const isPast = (used: number, limit: number): boolean => limit < UNLIMITED && used > limit
    const stepUsed = resourceUnits - this.stepStart - this.stepGrace
    const isPastTime = isPast(stepUsed, this.timeLimit)
    if (isPastTime || isPast(stepUsed, limits.stepUnits)) {
      this.isPastGrace ||= this.stepGrace > 0
      this.stepGrace = GRACE.seconds
      throw isPastTime ? this.timeLimitAbort() : new StepAbort('JOB STEP SRU LIMIT.', 'SRE')
    }
    if (isPast(resourceUnits - jobGrace.seconds, limits.jobUnits)) {
      this.isPastGrace ||= jobGrace.seconds > 0
      jobGrace.seconds = GRACE.seconds
      throw new StepAbort('ACCOUNT BLOCK SRU LIMIT.', 'SRE')
    }
    if (this.dayfile.lines.length - jobGrace.messages > MESSAGE_LIMIT) {
      this.isPastGrace ||= jobGrace.messages > 0
      jobGrace.messages = this.dayfile.lines.length - MESSAGE_LIMIT + GRACE.messages
      throw new StepAbort('MESSAGE LIMIT.', 'MLE')
    }
  }

  /** Call it often in a long loop: when the slice is used up, other jobs run and limits apply. */
  async breathe(): Promise<void> {
    if (!this.job.task.shouldYield) return
    await this.job.task.yield()
    this.checkLimits()
  }

  /** Runs work in slices, under the job's limits. */
  drive<Result>(work: Work<Result>): Promise<Result> {
    return this.job.task.drive(work, () => this.checkLimits())
  }

  private timeLimitAbort(): StepAbort {
    if (this.limits.stepSeconds < UNLIMITED) return new StepAbort('TIME LIMIT.', 'TLE')
    const reason = `WITH NO OPERATOR, * MEANS ${UNATTENDED_TIME_LIMIT} SECONDS. GIVE SETTL A NUMBER.`
    return new StepAbort(`TIME LIMIT.\n${reason}`, 'TLE')
  }
}

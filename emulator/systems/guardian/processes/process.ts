import type { Job } from '#kernel/job'
import { Interruption } from '#kernel/interruption'
import type { Task } from '#kernel/task'
import { UserError } from '#media/errors'
import type { Session } from '../comint/session'
import type { FileProcess } from '../fileSystem/device'
import { externalName, type FileName } from '../fileSystem/fileNames'
import { FileTable } from '../fileSystem/fileTable'
import type { UserId } from '../fileSystem/security'
import { timestampWords } from '../fileSystem/timestamps'
import type { Site } from '../site'
import { Mailbox } from './mailbox'
import type { Ending } from './program'

const DEFAULT_PRIORITY = 150
export const PROCESS_NAME_BYTES = 6
export const PROCESS_ID_BYTES = 8
/** The top two bits of the ID of a process that has no name. */
const TIME_STAMP_FORM = 0x8000

/** Unwinds a process that has called STOP or ABEND. */
export class ProcessEnd extends Error {
  constructor(readonly ending: Ending) {
    super(ending)
  }
}

/** A refusal that NEWPROCESS reports by a number of its own. */
export class LaunchError extends UserError {
  constructor(
    readonly kind: 'no room' | 'bad name' | 'not a program',
    message: string,
    readonly fileError: number = 0,
  ) {
    super(message)
  }
}

/** A fault that abends a process. */
export class Trap extends Error {
  static readonly ADDRESS = 0
  static readonly INSTRUCTION = 1
  static readonly ARITHMETIC = 2
  static readonly STACK = 3
  static readonly LOOP_TIMER = 4

  constructor(
    readonly number: number,
    cause: string,
  ) {
    super(cause)
  }
}

export interface ProcessOptions {
  session: Session
  program: FileName
  /** Processor number times 256, plus the process's number in that processor. */
  cpuPin: number
  /** Such as `$SERV`. */
  name?: string
  creator?: Process
  priority?: number
  /** Seconds of running and DELAY after which it traps. */
  timeLimit?: number
  /** For a second task that acts in a process's name. */
  id?: string
}

/** The file system knows its callers only by what it needs of them; every one is a Process. */
export const processOf = (opener: FileProcess): Process => opener as Process

export class Process implements FileProcess {
  readonly session: Session
  readonly program: FileName
  readonly cpuPin: number
  readonly name: string | undefined
  readonly creator: Process | undefined
  readonly priority: number
  /** Its four-word ID, one character for each byte. */
  readonly id: string
  readonly files: FileTable
  readonly mailbox = new Mailbox()
  /** LOGON changes these two for the command interpreter; other processes keep their first. */
  user: UserId
  defaultSecurity: string
  ending: Ending | undefined
  /** Set when another process or the operator has stopped it. */
  wasStopped = false
  delayedMilliseconds = 0
  private readonly timeLimit: number
  private currentTask: Task | undefined

  constructor(options: ProcessOptions) {
    const { session, creator } = options
    this.session = session
    this.program = options.program
    this.cpuPin = options.cpuPin
    this.name = options.name
    this.creator = creator
    this.priority = options.priority ?? creator?.priority ?? DEFAULT_PRIORITY
    this.timeLimit = options.timeLimit ?? Infinity
    this.user = creator?.user ?? session.user
    this.defaultSecurity = creator?.defaultSecurity ?? session.security
    this.files = new FileTable(this.site.fileSystem, this)
    this.id = options.id ?? this.makeId()
  }

  get site(): Site {
    return this.session.site
  }

  get job(): Job {
    return this.session.job
  }

  get task(): Task {
    if (!this.currentTask) throw new Error(`${this.description} has not started`)
    return this.currentTask
  }

  get hasStarted(): boolean {
    return this.currentTask !== undefined
  }

  /** Such as `0,12`. */
  get cpuPinText(): string {
    return `${this.cpuPin >> 8},${this.cpuPin & 0xff}`
  }

  get description(): string {
    return `${this.cpuPinText} ${externalName(this.program)}`
  }

  /** It waits, with no time limit, for a message and for nothing else. */
  get isIdleServer(): boolean {
    const { awaited } = this.files
    return awaited.length > 0 && awaited.every((request) => this.mailbox.isWaiting(request))
  }

  begin(task: Task): void {
    this.currentTask = task
    if (this.wasStopped) this.stop()
  }

  stop(): void {
    this.wasStopped = true
    this.currentTask?.interrupt(new Interruption('kill', 'The process was stopped'))
  }

  /** Adds a time-stamped line to the job's log. */
  log(text: string): void {
    this.session.log(text)
  }

  checkTimeLimit(): void {
    if (this.task.cpuMilliseconds + this.delayedMilliseconds <= this.timeLimit * 1000) return
    const cause = `time limit of ${this.timeLimit} seconds; the run option LIMIT sets another`
    throw new Trap(Trap.LOOP_TIMER, cause)
  }

  /** Call it in every long loop: when the slice is used up, others run and the time limit applies. */
  async breathe(): Promise<void> {
    if (!this.task.shouldYield) return
    await this.task.yield()
    this.checkTimeLimit()
  }

  private makeId(): string {
    const id = Buffer.alloc(PROCESS_ID_BYTES)
    const [high, middle, low] = timestampWords(this.site.machine.clock.now())
    const stamp = [TIME_STAMP_FORM | high, middle, low, this.cpuPin]
    stamp.forEach((word, index) => id.writeUInt16BE(word, 2 * index))
    if (this.name) id.write(this.name.padEnd(PROCESS_NAME_BYTES), 'latin1')
    return id.toString('latin1')
  }
}

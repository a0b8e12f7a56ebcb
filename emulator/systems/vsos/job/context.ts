import type { Job } from '#kernel/job'
import type { Machine } from '#kernel/machine'
import type { RemoteFile } from '#kernel/remoteHost'
import { Signal } from '#kernel/signal'
import type { Task } from '#kernel/task'
import { JobFiles, type FileHolder } from '../files/jobFiles'
import type { Limits } from '../site/categories'
import type { Site } from '../site/site'
import type { User } from '../site/users'
import { TimeLimit } from '../statements/statementError'
import { Dayfile } from './dayfile'
import { ProcessorFiles } from './processorFiles'
import type { SessionTerminal } from './sessionTerminal'

const MASTER_PROJECT_LENGTH = 3

/** Who a USER statement or a LOGIN line has been validated as. */
export interface Identity {
  user: User
  account: string
  securityLevel: number
}

/** The counters that SUMMARY and the accounting calls report. */
export interface Usage {
  /** One for each SIL call. */
  systemRequests: number
  diskRequests: number
  /** In 512-word blocks. */
  diskSectors: number
  /** The memory of the task that is running. */
  blocksInUse: number
  /** Each finished task's blocks, times the seconds that it ran. */
  blockSeconds: number
}

/** The file that MFTAKE receives, or that MFGIVE has sent. */
export interface RemoteTransfer {
  format: RemoteFile['format']
  offered?: RemoteFile
  given?: RemoteFile
}

function holderOf(context: JobContext): FileHolder {
  const { job, user, securityLevel, terminal, dayfile } = context
  return {
    job,
    user,
    securityLevel,
    get account() {
      return context.account
    },
    get project() {
      return context.masterProject
    },
    usage: context.usage,
    terminal,
    processorFile: (name) => context.processorFiles.find(name),
    log: (text) => (terminal ? terminal.writeLine(text) : dayfile.add(text)),
  }
}

/** One batch job, terminal session or request from a remote host, as its tasks see it. */
export class JobContext {
  readonly machine: Machine
  readonly dayfile: Dayfile
  readonly files: JobFiles
  readonly processorFiles = new ProcessorFiles(this)
  readonly user: User
  readonly securityLevel: number
  account: string
  project: string
  /** The current limits. SET may change them. */
  limits: Limits
  readonly usage: Usage = {
    systemRequests: 0,
    diskRequests: 0,
    diskSectors: 0,
    blocksInUse: 0,
    blockSeconds: 0,
  }
  /** The value of `job.cpuMilliseconds` at which the running task is out of time. */
  deadline = Infinity
  /** The value of `job.cpuMilliseconds` at the last CHARGE. */
  chargedFrom = 0
  /** The host of the last MFLINK, and the directives that said who the user is there. */
  linkSession: { lid: string; credentials: string[] } | undefined
  /** The operator has cut the job short to run it again, so its output is not yet due. */
  isToRerun = false
  /** Set while another host's request on permanent files is being served. */
  remoteRequest: RemoteTransfer | undefined
  /** What `$S` shows, such as `RCV CNTR`, when the kernel's wait does not tell. */
  programState: string | undefined
  /** The texts of `j.CFO` commands that answered no request, oldest first. */
  readonly fromOperator: string[] = []
  readonly operatorSpoke = new Signal()

  constructor(
    readonly site: Site,
    readonly job: Job,
    identity: Identity,
    /** The limits that the job started with, which it can never exceed. */
    public granted: Limits,
    /** Present in a session. */
    readonly terminal?: SessionTerminal,
  ) {
    this.machine = site.machine
    this.dayfile = new Dayfile(job, site.machine.clock)
    this.user = identity.user
    this.account = identity.account
    this.securityLevel = identity.securityLevel
    this.project = identity.user.defaultProject
    this.limits = { ...granted }
    this.files = new JobFiles(site.fileSystem, holderOf(this))
  }

  /** The job descriptor number. */
  get jdn(): number {
    return Number(this.job.id)
  }

  /** What new files are marked with. */
  get masterProject(): string {
    return this.project.replace(/[*-]/g, '').slice(0, MASTER_PROJECT_LENGTH)
  }

  /** System seconds that the running task has left. */
  get secondsLeft(): number {
    return Math.max(0, this.deadline - this.job.cpuMilliseconds) / 1000
  }

  checkTime(): void {
    if (this.job.cpuMilliseconds >= this.deadline) throw new TimeLimit()
  }

  /** Shows a message in the O display, and waits for `j.CFO,text`. With no operator it is empty. */
  askOperator(task: Task, message: string): Promise<string> {
    const { job } = this
    const question = {
      text: `${job.id} ${job.name} ${message}`,
      replyPrefix: `${job.id}.CFO,`,
      choices: [
        { label: 'Continue', entry: `${job.id}.CFO,GO` },
        { label: 'Drop', entry: `${job.id}.DROP` },
      ],
      reply: (text: string) => text,
      unattended: () => '',
    }
    return this.machine.requests.ask(job, question, task)
  }
}

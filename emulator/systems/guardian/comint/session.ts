import type { Job } from '#kernel/job'
import type { HomeTerminal } from '../devices/homeTerminal'
import { Paper } from '../devices/printer'
import type { Defaults, FileName } from '../fileSystem/fileNames'
import type { Assign } from '../processes/startupMessages'
import type { Site } from '../site'
import { FIRST_USER, type User } from '../users'

export const LOGON_DEFAULTS: Defaults = { volume: '$DATA', subvolume: 'WORK' }
export const LOGON_SECURITY = 'AAAA'

export const TAPE_LABELS = ['OMITTED', 'ANSI', 'IBM'] as const

export interface TapeDefine {
  class: 'TAPE'
  /** Missing for a scratch tape. */
  vsn?: string
  labels: (typeof TAPE_LABELS)[number]
  device?: string
}

export type Define = TapeDefine | { class: 'MAP'; file: FileName }

/** What lasts for one job or one stay at a terminal. */
export class Session {
  user: User = FIRST_USER
  isLoggedOn = true
  defaults = LOGON_DEFAULTS
  security = LOGON_SECURITY
  /** By logical name, with its program unit if it has one. */
  readonly assigns = new Map<string, Assign>()
  readonly params = new Map<string, string>()
  readonly defines = new Map<FileName, Define>()
  /** Whether each call of a system procedure goes to the log. */
  tracesCalls = false
  readonly paper: Paper
  readonly terminal: HomeTerminal

  constructor(
    readonly site: Site,
    readonly job: Job,
    makeTerminal: (paper: Paper) => HomeTerminal,
  ) {
    this.paper = new Paper(job)
    this.terminal = makeTerminal(this.paper)
  }

  log(text: string): void {
    this.job.log(`${this.site.timeOfDay} ${text}`)
  }

  /** Logs something that a user at a terminal must see as well. */
  announce(text: string): void {
    this.log(text)
    this.terminal.tell(text)
  }
}

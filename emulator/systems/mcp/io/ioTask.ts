// What the I/O subsystem needs from the task that uses a file.
import type { Job } from '#kernel/job'
import type { Task } from '#kernel/task'
import type { AttributeSetting } from './attributes/attribute'
import type { BackupFile } from './devices/backupFile'
import type { LogicalFile } from './logicalFile'

export interface CardDeck {
  cards: readonly string[]
  /** It is read as punches, twelve bits to a column, and not as characters. */
  isBinary: boolean
}

/** `FAMILY target = substitute OTHERWISE alternate`. */
export interface FamilyStatement {
  target: string
  substitute: string
  alternate?: string
}

/** Who looks for a file, and with what rights. */
export interface Requester {
  readonly usercode?: string
  readonly accesscode?: string
  readonly privileged: boolean
  readonly family?: FamilyStatement
  /** The code file's name without its family, such as `(SMITH)OBJECT/PAY`, for guard files. */
  readonly programName?: string
}

export type Resource = 'cardsRead' | 'cardsPunched' | 'linesPrinted' | 'ioSeconds'

export interface IoTask extends Requester {
  readonly job: Job
  readonly kernelTask: Task
  readonly mixNumber: number
  readonly jobNumber: number
  /** Compilers alone may make code files. */
  readonly isCompiler?: boolean
  /** The STATION task attribute: the terminal that remote files use by default. */
  readonly station?: string
  /** BDNAME: what backup files' names start with in place of `*BD`. */
  readonly backupPrefix?: string

  /** The compile-time equation of an internal name, then its run-time equation. */
  equationsFor(intname: string): readonly AttributeSetting[]
  /** The job's file, if `FILE intname := global` was given. */
  globalFile(intname: string): LogicalFile | undefined
  /** Uses up the deck of this name, else the next nameless one; else gives a global deck. */
  takeDeck(name: string, options: { peek: boolean }): CardDeck | undefined
  /** Reads the list of an FA reply. A UserError refuses the reply. */
  parseAttributes(text: string): readonly AttributeSetting[]

  /** Adds a line to the job summary, after the time and the mix number. */
  log(text: string): void
  /** Called for each record, so it must be quick. It may interrupt a task that is over a limit. */
  charge(resource: Resource, amount: number): void
  /** A printer or punch file has been opened. Whoever prints it must `discard` it afterwards. */
  backupOpened(backup: BackupFile): void
  /** A mix number for the task that handles a file on another host. */
  newMixNumber(): number
  /** The operator has replied DS. */
  discontinue(): void
}

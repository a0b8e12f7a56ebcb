// What the compiler and a running program need from the task layer.
import type { McpEvent } from '../event'
import type { IoTask } from '../io/ioTask'
import type { IoSubsystem } from '../io/subsystem'

/** Text is given and returned without its final period; a mnemonic is its number. */
export type TaskAttributeValue = number | boolean | string | McpEvent

/** A TASK variable, or MYSELF or MYJOB. Attributes go by their names in the task layer's table. */
export interface TaskVariable {
  get(attribute: string): TaskAttributeValue
  /** A bad value sets TASKATTERR. It throws whatever ends the caller's task, if that is the effect. */
  set(attribute: string, value: TaskAttributeValue): void
}

/** A number, Boolean or string from WFL, or an object that one ALGOL program shares with another. */
export type ProgramArgument = number | boolean | string | object

/** How a compiler or program ended by itself. Anything else that ends it is thrown through it. */
export type Ending =
  | { kind: 'EOT' | 'SNTX' }
  /** `message` is the line for the job summary, such as `INVALID INDEX @ (00000012)`. */
  | { kind: 'F-DS' | 'I-DS' | 'P-DS' | 'R-DS'; message: string }

export interface Initiation {
  /** RUN is independent of its parent. The parent of a CALL waits here until the task has ended. */
  statement: 'RUN' | 'PROCESS' | 'CALL'
  task: TaskVariable
  /** The title of the code file, or the name of the task, unless the variable's NAME is set. */
  procedureName: string
  /** An EXTERNAL procedure is a code file; any other is run by calling `body` in the new task. */
  program: { arguments: ProgramArgument[] } | { body(host: ProgramHost): Promise<Ending> }
}

/** One task, as the program in it sees it. */
export interface ProgramHost {
  readonly io: IoSubsystem
  readonly task: IoTask
  /** The I/O time charged to the task so far. */
  readonly ioSeconds: number
  readonly myself: TaskVariable
  readonly myJob: TaskVariable
  /** Called between time slices. It throws to enforce a limit. */
  checkLimits(): void
  /** The site's clock, in milliseconds since 1970. */
  now(): number
  display(text: string): void
  /** Waits for the operator's AX reply. */
  accept(prompt: string): Promise<string>
  /** Starts the job in this text as an independent one. */
  zip(text: string): void | Promise<void>
  /** Renames a disk file, or with no new title removes it. False if that could not be done. */
  changeFile(title: string, newTitle?: string): Promise<boolean>
  newTaskVariable(): TaskVariable
  initiate(initiation: Initiation): void | Promise<void>
  /** Waits until every task that this one started with PROCESS has ended. */
  awaitDependents(): void | Promise<void>
}

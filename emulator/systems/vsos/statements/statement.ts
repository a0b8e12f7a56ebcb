import type { Task } from '#kernel/task'
import type { ParameterHelp, ReferenceEntry } from '#protocol/reference'
import type { JobContext } from '../job/context'
import type { Call } from './call'

export interface Parameter extends ParameterHelp {
  /**
   * `keyword` (the default) is `KEY=value`, and `list` is `KEY=a,b` or `KEY=(a,b)`. A `flag` stands
   * alone, or takes 1, 0, Y or N. A `position` is one value without a keyword, and `positions` is
   * all that remain; these two have lower-case names, such as `lfn`.
   */
  kind?: 'keyword' | 'list' | 'flag' | 'position' | 'positions'
  /** Spellings beyond unique prefixes and the abbreviations that all statements share. */
  aliases?: readonly string[]
  /** The value of a `keyword` or `list` that stands alone. Without this it may not. */
  alone?: string
  required?: boolean
  /** The keyword may be given more than once. */
  repeats?: boolean
}

/** A utility: a public controllee that is built into the system. */
export interface Statement extends ReferenceEntry {
  parameters?: readonly Parameter[]
  /** The handler reads `call.text` itself; `parameters` is only documentation. */
  ownSyntax?: boolean
  /** With `ownSyntax`: reads the text and does nothing else, so that the editor can show its faults. */
  check?(text: string): unknown
  /** What a terminal is asked when the line has no parameters. Implied by a required parameter. */
  prompt?: string
  /** The utility's own words for a bad parameter list, in place of `PARAMETER OR FORMAT ERROR`. */
  formatError?: string
  /** The return code is the highest of this result, each `call.warn` and a StatementError's. */
  run(call: Call): Promise<number | void> | number | void
}

/** Whoever started a task: the batch processor, a terminal, or the task above it in a chain. */
export interface Controller {
  readonly isTerminal: boolean
  /** Takes a message from the task. The batch processor puts it in the dayfile. */
  send(message: string): void
  /** The controller's next message, or undefined if it has none to give. */
  receive(task: Task, prompt?: string): Promise<string | undefined>
}

/** An execute line, and where it came from. */
export interface Invocation {
  context: JobContext
  /** The kernel's task to wait and yield in. */
  task: Task
  controller: Controller
  /** 2 under the batch processor or a terminal, and up to 9 in a chain. */
  level: number
  name: string
  /** The parameters: no name, first separator, terminator or comment; upper case outside quotes. */
  text: string
}

export interface Outcome {
  returnCode: number
  /** The task's abort flag: the job goes to EXIT whatever its threshold. */
  aborted: boolean
  /** The local file that an aborted task left, for DUMP. */
  dropFile?: string
}

import type { Signal } from '#kernel/signal'
import type { Task } from '#kernel/task'

/** What a connected file reads: a record, or the `$EOG` or `$EOF` that was typed. */
export type TerminalInput = { record: string } | { delimiter: 'group' | 'file' }

/** A session's terminal, as its tasks see it. Request lines never get this far. */
export interface SessionTerminal {
  /** Raised with the message of a `$I` line. */
  readonly interrupted: Signal<string>
  /** For a connected file: prompts with `..` and waits. */
  readRecord(task: Task): Promise<TerminalInput>
  /** Whether a line has been typed that no task has read. */
  readonly hasInput: boolean
  writeLine(text: string): void
  /** Waits until the window has caught up. A task that writes in a loop awaits this. */
  drain(task: Task): Promise<void>
}

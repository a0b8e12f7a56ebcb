import type { Signal } from '#kernel/signal'
import type { Task } from '#kernel/task'
import type { TerminalLink } from '../files/connectedFile'

/** A session's terminal, as its tasks see it. Request lines never get this far. */
export interface SessionTerminal extends TerminalLink {
  /** Raised with the message of a `$I` line. */
  readonly interrupted: Signal<string>
  /** Whether a line has been typed that no task has read. */
  readonly hasInput: boolean
  /** Waits until the window has caught up. A task that writes in a loop awaits this. */
  drain(task: Task): Promise<void>
}

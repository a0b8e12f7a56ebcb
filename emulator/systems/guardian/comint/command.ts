import type { ReferenceEntry } from '#protocol/reference'
import type { FileName } from '../fileSystem/fileNames'
import type { Process } from '../processes/process'
import type { Session } from './session'

/** The command interpreter, as its commands see it. */
export interface Comint {
  readonly process: Process
  readonly session: Session
  print(...lines: string[]): Promise<void>
  obey(file: FileName): Promise<void>
  /** Waits for a process to end, or for BREAK. */
  waitFor(process: Process): Promise<void>
  exit(): void
}

export interface ComintCommand extends ReferenceEntry {
  /**
   * Reads what follows the verb, throwing a UserError if it is wrong, and gives the action. The
   * editor calls this too, and drops the action.
   */
  parse(operands: string, session: Pick<Session, 'defaults'>): (comint: Comint) => unknown
}

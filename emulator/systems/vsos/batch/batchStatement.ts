import type { ReferenceEntry } from '#protocol/reference'
import type { Parameter } from '../statements/statement'
import type { BatchProcessor } from './processor'

/** A statement that the batch processor carries out itself. It has no return code. */
export interface BatchStatement extends ReferenceEntry {
  parameters?: readonly Parameter[]
  /** Reads the parameter text and does nothing else, so that the editor can show its faults. */
  check?(text: string): unknown
  /** A StatementError sends the job to its next EXIT or PROCEED. */
  run(batch: BatchProcessor, text: string): void | Promise<void>
}

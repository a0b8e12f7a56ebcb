// The ways in which a task ends.
import { Interruption } from '#kernel/interruption'
import { UserError } from '#media/errors'
import { FileError } from '../io/results'

/** Fault, I/O, operator, program and resource. */
export type DsKind = 'F-DS' | 'I-DS' | 'O-DS' | 'P-DS' | 'R-DS'

/** `message` is for the job summary, and may be empty. */
export type TaskEnding = { kind: 'EOT' | 'SNTX' } | { kind: DsKind; message: string }

/** A DS. It is thrown in the task that it ends. */
export class Discontinuation extends Interruption {
  constructor(
    readonly kind: DsKind,
    message: string,
  ) {
    super('kill', message)
  }
}

/** An arithmetic fault in a job. */
export class Fault extends UserError {}

/** Undefined for an error that no deck should be able to cause. */
export function endingOf(error: unknown): { kind: DsKind; message: string } | undefined {
  if (!(error instanceof Error)) return undefined
  const { message } = error
  if (error instanceof Discontinuation) return { kind: error.kind, message }
  if (error instanceof Interruption)
    return { kind: error.cause === 'limit' ? 'R-DS' : 'O-DS', message }
  if (error instanceof FileError) return { kind: 'I-DS', message }
  if (error instanceof UserError) return { kind: error instanceof Fault ? 'F-DS' : 'P-DS', message }
  return undefined
}

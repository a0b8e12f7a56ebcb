import { Interruption } from '#kernel/interruption'
import { UserError } from '#media/errors'

/** The error flags that a job can meet here, by their CCL names. EF holds the number. */
export const ERROR_FLAGS = {
  /** Arithmetic error: an address out of range, or an infinite or indefinite operand. */
  ARE: 0o3,
  /** Illegal instruction. */
  ITE: 0o4,
  /** Program stop. */
  PSE: 0o5,
  /** A system function (CIO, LFM, PFM) refused a request. */
  PPE: 0o6,
  /** A program or command aborted itself. */
  CPE: 0o7,
  /** An unknown request in RA+1. */
  PCE: 0o10,
  /** Too many dayfile messages. */
  MLE: 0o11,
  /** Time limit. */
  TLE: 0o12,
  /** Too many local files. */
  FLE: 0o13,
  /** Track limit: no more disk space. */
  TKE: 0o14,
  /** SRU limit. */
  SRE: 0o15,
  /** Operator drop. */
  ODE: 0o20,
  /** Operator rerun. */
  RRE: 0o23,
  /** Operator kill. */
  OKE: 0o24,
  /** System abort. */
  SYE: 0o30,
} as const

export type ErrorFlag = keyof typeof ERROR_FLAGS

/**
 * Fails the job step. Each line of the message goes to the dayfile behind a blank, as in
 * `new StepAbort('DATA NOT FOUND.')`. An empty message logs nothing.
 */
export class StepAbort extends Error {
  override name = 'StepAbort'

  constructor(
    message: string,
    readonly errorFlag: ErrorFlag = 'CPE',
  ) {
    super(message)
  }
}

/** What a parser makes of its text, or undefined if it refuses it. */
export function unlessAborted<Result>(read: () => Result): Result | undefined {
  try {
    return read()
  } catch (error) {
    if (error instanceof StepAbort) return undefined
    throw error
  }
}

/** Anything that is not a failure of the step is thrown on. */
export function asStepAbort(error: unknown): StepAbort {
  if (error instanceof StepAbort) return error
  if (error instanceof UserError) return new StepAbort(error.message, 'PPE')
  if (error instanceof Interruption && !error.isFatal) return new StepAbort('OPERATOR DROP.', 'ODE')
  throw error
}

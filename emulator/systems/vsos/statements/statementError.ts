import { UserError } from '#media/errors'

export const NO_ERROR = 0
export const WARNING = 4
export const FATAL = 8

/** Ends a statement: the message goes to the dayfile or terminal, and the code is its return code. */
export class StatementError extends UserError {
  constructor(
    message: string,
    readonly returnCode: number = FATAL,
  ) {
    super(message)
  }
}

/** The task has used all of its time. It aborts, whatever the threshold. */
export class TimeLimit extends Error {
  override name = 'TimeLimit'
}

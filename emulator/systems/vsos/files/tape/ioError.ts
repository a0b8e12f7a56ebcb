import { UserError } from '#media/errors'
import { status, StatusError } from '../../status'

/** The codes of table B-4 that a tape image can give. */
const IO_ERRORS = {
  'TAPE FORMAT MISMATCH': 42,
  'TAPE THAT SHOULD BE UNLABELED IS LABELED': 102,
  'TAPE THAT SHOULD BE LABELED IS UNLABELED': 101,
  'WRITE PARITY ERROR UNRECOVERABLE': 105,
  'READ PARITY ERROR UNRECOVERABLE': 111,
  'UNRECOGNIZABLE TRAILER LABEL': 112,
  'CANNOT READ LABEL GROUP': 113,
  'BLANK TAPE ENCOUNTERED DURING READ': 123,
} as const

/** Status 1476, with its code from table B-4. */
export class TapeError extends StatusError {
  readonly ioError: number

  constructor(name: string, meaning: keyof typeof IO_ERRORS, cause?: string) {
    const { severity, code, message } = status(1476, IO_ERRORS[meaning], name)
    super(severity, code, `${message} - ${meaning}${cause ? `: ${cause}` : ''}`)
    this.ioError = IO_ERRORS[meaning]
  }
}

/** Runs tape motion, and words a failure of the host's as a tape error. */
export function onTape<Result>(name: string, action: 'READ' | 'WRITE', move: () => Result): Result {
  try {
    return move()
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    throw new TapeError(name, `${action} PARITY ERROR UNRECOVERABLE`, error.message)
  }
}

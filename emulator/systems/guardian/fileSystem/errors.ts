import { errorCode, UserError } from '#media/errors'
import { errorText } from './errorTexts'
import { externalName, type FileName } from './fileNames'

/** The error numbers that Glasshouse itself raises. */
export const Errors = {
  none: 0,
  endOfFile: 1,
  wrongKindOfFile: 2,
  partitionNotOpened: 3,
  keyFileNotOpened: 4,
  noSequentialBuffering: 5,
  systemMessage: 6,
  notAcceptingMessages: 7,
  readThroughLock: 9,
  alreadyExists: 10,
  notFound: 11,
  inUse: 12,
  illegalName: 13,
  noSuchDevice: 14,
  notOpen: 16,
  pairedOpen: 17,
  noSuchSystem: 18,
  illegalCount: 21,
  outOfBounds: 22,
  illegalAddress: 23,
  waitFile: 25,
  nothingOutstanding: 26,
  requestsPending: 27,
  tooManyOutstanding: 28,
  missingParameter: 29,
  tooManyOpens: 34,
  tooManyLocks: 35,
  timedOut: 40,
  volumeFull: 43,
  fileFull: 45,
  invalidKey: 46,
  inconsistentKey: 47,
  security: 48,
  access: 49,
  badFile: 59,
  downedSinceOpen: 60,
  deviceDown: 66,
  continueOperation: 70,
  duplicateRecord: 71,
  unmountedPartition: 72,
  locked: 73,
  badReply: 74,
  noTmf: 84,
  notReady: 100,
  noWriteRing: 101,
  paperOut: 102,
  discNotReady: 103,
  onlyBreakAccess: 110,
  abortedByBreak: 111,
  preempted: 112,
  parity: 120,
  endOfTape: 150,
  runawayTape: 151,
  tapeOffLine: 152,
  loadPoint: 154,
  pathDown: 201,
} as const

/** Errors 1 to 9 are warnings: the operation was done, or there was nothing to do. */
export function isFailure(error: number): boolean {
  return error >= Errors.alreadyExists
}

/** 0 is CCE, 1 is CCG (a warning) and -1 is CCL. */
export function conditionCodeOf(error: number): -1 | 0 | 1 {
  if (error === Errors.none) return 0
  return isFailure(error) ? -1 : 1
}

/** Thrown by the calls that utilities use. Its message is `ERROR n file: text`. */
export class FileError extends UserError {
  /** The error in words, with what more is known of the cause. */
  readonly text: string

  constructor(
    readonly number: number,
    readonly file: FileName,
    readonly detail?: string,
  ) {
    const text = detail === undefined ? errorText(number) : `${errorText(number)} (${detail})`
    super(`ERROR ${number} ${externalName(file)}: ${text}`)
    this.text = text
  }
}

const HOST_ERRORS: Readonly<Record<string, number>> = {
  ENOSPC: Errors.volumeFull,
  EDQUOT: Errors.volumeFull,
  EFBIG: Errors.volumeFull,
  EACCES: Errors.security,
  EPERM: Errors.security,
  EROFS: Errors.security,
  ENOENT: Errors.notFound,
  EMFILE: Errors.tooManyOpens,
}

/** A failure of the host as a file system error. Anything else, such as a kill, is thrown on. */
export function asFileError(thrown: unknown, file: FileName): FileError {
  if (thrown instanceof FileError) return thrown
  if (!(thrown instanceof UserError)) throw thrown
  const number = HOST_ERRORS[errorCode(thrown.cause) ?? ''] ?? Errors.badFile
  return new FileError(number, file, thrown.message)
}

/** Does something on the host, whose failure is then an error of this file. */
export function inNameOf<Result>(file: FileName, operation: () => Result): Result {
  try {
    return operation()
  } catch (thrown) {
    throw asFileError(thrown, file)
  }
}

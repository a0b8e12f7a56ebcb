// What OPEN, CLOSE, READ and WRITE give back.
import { ProgramException } from '#compiler/runtime'

/** A call that need not wait gives its value at once. Test with `instanceof Promise`. */
export type Eventually<Value> = Value | Promise<Value>

/** Goes on with a result, at once if it is there. */
export function andThen<From, To>(
  result: Eventually<From>,
  next: (value: From) => Eventually<To>,
): Eventually<To> {
  return result instanceof Promise ? result.then(next) : next(result)
}

/** Ends the task I-DS. The message is the whole log line but for its `@ (line)`. */
export class FileError extends ProgramException {}

/** The values of AVAILABLE and of the OPEN and CLOSE functions. */
export const Result = {
  lockedOut: 0,
  ok: 1,
  noFile: 2,
  genealogy: 4,
  serialNumber: 6,
  backedUp: 8,
  noTape: 10,
  noFamily: 12,
  accessCode: 14,
  notOpen: 30,

  unreachableHost: 38,
  notClosed: 40,
  badSubfile: 42,
  openError: 44,
  closeError: 46,
  bcl: 48,
  organization: 52,
  hostNotInGroup: 60,
  applicationGroup: 62,
  badAttributes: 66,
  unsupportedMode: 70,
} as const

const ERROR = 1

/** The exception bits of STATE. Each includes bit 0 where the manual has it on. */
export const State = {
  ok: 0,
  error: ERROR,
  copyAttention: 2 ** 1,
  badSubfile: 2 ** 3 + ERROR,
  dataError: 2 ** 4 + ERROR,
  parity: 2 ** 7 + ERROR,
  noBuffer: 2 ** 8 + ERROR,
  endOfFile: 2 ** 9 + ERROR,
  shortBlock: 2 ** 10,
  break: 2 ** 13 + ERROR,
  timeLimit: 2 ** 15 + ERROR,
  security: 2 ** 16 + ERROR,
} as const

/** The lowest bits of the fields [47:20], [27:16] and [24:8]. */
export const STATE_LENGTH_UNIT = 2 ** 28
export const STATE_FIRST_COPY = 2 ** 12
export const STATE_REASON_UNIT = 2 ** 17

/** Whether a STATE word shows one of `State`. */
export function shows(state: number, condition: number): boolean {
  // `&` looks at the low 32 bits, which is where every condition lies.
  return (state & condition) === condition
}

const STATE_TEXTS: [number, string][] = [
  [State.security, 'SECURITY VIOLATION'],
  [State.badSubfile, 'BAD SUBFILE INDEX'],
  [State.parity, 'PARITY ERROR'],
  [State.dataError, 'DATA ERROR'],
  [State.timeLimit, 'TIMELIMIT EXCEEDED'],
  [State.break, 'BREAK ON OUTPUT'],
  [State.noBuffer, 'NO DATA OR BUFFER AVAILABLE'],
]

export function describeState(state: number): string {
  return STATE_TEXTS.find(([condition]) => shows(state, condition))?.[1] ?? 'EOF NO LABEL'
}

/** Why an open or a close cannot be done. The logical file turns it into a result. */
export class Refusal extends Error {
  constructor(
    readonly result: number,
    text: string,
  ) {
    super(text)
  }
}

import { InvalidCode, ProgramException, ProgramFault, type SourcePlace } from '#compiler/runtime'
import { Interruption } from '#kernel/interruption'
import { loaderStatus } from '../loader/messages'
import { ProgramStop, UnsatisfiedExternal } from '../object/errors'
import { FATAL, NO_ERROR, TimeLimit } from '../statements/statementError'
import { StatusError } from '../status'
import type { Controllee } from './controllee'

/** Thrown through a running program to end its task: by Q5TERM, or by a fatal SIL error. */
export class Termination extends Error {
  override name = 'Termination'

  constructor(
    readonly returnCode: number = NO_ERROR,
    /** `restart` keeps a drop file that goes on from the call; `error` has its line logged. */
    readonly manner: 'normal' | 'error' | 'abort' | 'restart' = 'normal',
  ) {
    super('The task has asked to end')
  }
}

/** The system error codes of table B-3 that can arise here. */
export const SYSTEM_ERRORS = {
  illegalInstruction: 0x5,
  systemAddress: 0x29,
  dropFileOverflow: 0x2d,
  timeLimit: 0x30,
}

const FAULTS: Record<ProgramFault['kind'], Abort> = {
  address: { message: 'OUT OF BOUND MEMORY REFERENCE', code: SYSTEM_ERRORS.systemAddress },
  'stack overflow': { message: 'DROP FILE OVERFLOW', code: SYSTEM_ERRORS.dropFileOverflow },
  'no such routine': { message: 'ILLEGAL INSTRUCTION', code: SYSTEM_ERRORS.illegalInstruction },
}

interface Abort {
  message: string
  /** Absent where the program or its library gave up, and not the system. */
  code?: number
}

/** How a task came to stop. */
export interface Ending {
  returnCode: number
  abort?: Abort
  /** A library routine has reported a fatal error, which ends the task but is no abort. */
  isError?: boolean
  /** Innermost first. */
  traceback: SourcePlace[]
  /** Present if it can go on: by making again the call that it was in, or by returning from it. */
  resumption?: 'repeat' | 'return'
  /** The drop, break or kill that goes on up the chain. */
  interruption?: Interruption
}

function abortOf(task: Controllee, error: unknown): Abort {
  if (error instanceof ProgramFault) return FAULTS[error.kind]
  if (error instanceof UnsatisfiedExternal) {
    return { message: loaderStatus(7001, error.external).describe('LINKER') }
  }
  if (error instanceof StatusError) return { message: error.describe(task.name) }
  if (error instanceof ProgramException) return { message: error.message }
  // Code that no compiler made can hand the run-time library anything.
  if (error instanceof InvalidCode || error instanceof TypeError || error instanceof RangeError) {
    task.context.site.logToSystemDayfile(task.context.job, `${task.name} ${error.message}`)
    return FAULTS['no such routine']
  }
  throw error
}

/** What stands in for a library routine has no lines. */
export function isStatement({ line }: SourcePlace): boolean {
  return line > 0
}

export function normalEnding(): Ending {
  return { returnCode: NO_ERROR, traceback: [] }
}

/** What an error that came out of a running program means for its task. */
export function endingOf(task: Controllee, error: unknown): Ending {
  if (error instanceof ProgramStop) return normalEnding()
  const unwound = error instanceof ProgramException ? error.traceback.filter(isStatement) : []
  const traceback = unwound.length > 0 ? unwound : task.traceback()
  const aborted = { returnCode: FATAL, traceback }
  if (error instanceof Termination) {
    const { returnCode, manner } = error
    if (manner === 'abort') return { ...aborted, abort: { message: 'TASK ABORTED BY Q5TERM' } }
    const resumption = manner === 'restart' ? 'return' : undefined
    return { returnCode, traceback, resumption, isError: manner === 'error' }
  }
  if (error instanceof TimeLimit) {
    const abort = { message: `NO TIME LEFT FOR ${task.name}`, code: SYSTEM_ERRORS.timeLimit }
    return { ...aborted, abort, resumption: 'repeat' }
  }
  if (error instanceof Interruption) {
    const isBreak = !error.isFatal && task.context.terminal !== undefined
    const resumption = isBreak ? task.member.resumption : undefined
    return { ...aborted, abort: { message: error.message }, resumption, interruption: error }
  }
  return { ...aborted, abort: abortOf(task, error) }
}

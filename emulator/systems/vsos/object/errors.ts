import { ProgramException } from '#compiler/runtime'

/** Aborts the task. The message is for the dayfile; the traceback gives routine and line. */
export class RunTimeError extends ProgramException {}

/** A routine that nothing defined was called. */
export class UnsatisfiedExternal extends ProgramException {
  constructor(readonly external: string) {
    super(`UNSATISFIED EXTERNAL ${external}`)
  }
}

/** STOP, END in a main program, or CALL EXIT: a normal ending. */
export class ProgramStop extends Error {}

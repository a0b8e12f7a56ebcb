import { ProgramException } from '#compiler/runtime'

/** What an ON statement can name, and what the job summary calls it. */
export const FAULTS = {
  ZERODIVIDE: 'DIVIDE BY ZERO',
  EXPONENTOVERFLOW: 'EXPONENT OVERFLOW',
  INVALIDINDEX: 'INVALID INDEX',
  INTEGEROVERFLOW: 'INTEGER OVERFLOW',
  INVALIDOP: 'INVALID OP',
  STRINGPROTECT: 'STRING PROTECT',
} as const

type FaultName = keyof typeof FAULTS

/** What `ON fault [: variable]` stores. */
export const FAULT_NUMBERS: Record<FaultName, number> = {
  ZERODIVIDE: 1,
  EXPONENTOVERFLOW: 2,
  INVALIDINDEX: 4,
  INTEGEROVERFLOW: 5,
  INVALIDOP: 8,
  STRINGPROTECT: 14,
}

export class Fault extends ProgramException {
  /** The ON statements that have had their turn. */
  readonly declined = new Set<object>()

  constructor(
    readonly fault: FaultName,
    detail?: string,
  ) {
    super(detail ? `${FAULTS[fault]}: ${detail}` : FAULTS[fault])
  }
}

export function fault(name: FaultName, detail?: string): never {
  throw new Fault(name, detail)
}

/** The program has asked for more than a task may have. */
export class LimitExceeded extends ProgramException {}

/** A label as a value: one landing place in one activation. */
export class Label {
  constructor(
    readonly frame: unknown,
    readonly landing: number,
  ) {}
}

/** A GO TO on its way out of a routine. Only one that leaves its task is never caught. */
export class Jump extends ProgramException {
  constructor(readonly label: Label) {
    super('BAD GO TO')
  }
}

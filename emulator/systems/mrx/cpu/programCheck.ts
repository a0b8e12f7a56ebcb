const PROGRAM_CHECKS = {
  badOperation: 'PC001 BAD OPERATION CODE',
  oddAddress: 'PC002 WORD AT ODD ADDRESS',
  divisionByZero: 'PC003 DIVISION BY ZERO',
  badDecimal: 'PC004 BAD DECIMAL DIGITS',
  timeLimit: 'PC005 TIME LIMIT',
} as const

/** A fault that stops the processor. It ends the step as ABEND does. */
export class ProgramCheck extends Error {
  constructor(kind: keyof typeof PROGRAM_CHECKS) {
    super(PROGRAM_CHECKS[kind])
  }
}

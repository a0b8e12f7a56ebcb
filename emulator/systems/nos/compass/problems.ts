/** The flags in a listing's margin. A letter is an error and a digit is a warning. */
export const FLAG_MEANINGS = {
  A: 'ADDRESS FIELD BAD',
  D: 'DOUBLY DEFINED SYMBOL',
  F: 'A LIMIT IS EXCEEDED',
  L: 'LOCATION FIELD BAD',
  N: 'NEGATIVE RELOCATION ON ENTRY POINT',
  O: 'OPERATION FIELD BAD',
  P: 'ERROR RAISED BY THE PROGRAM',
  R: 'DATA OUTSIDE ITS BLOCK',
  U: 'UNDEFINED SYMBOL',
  V: 'BIT COUNT BAD',
  3: 'MACRO DEFINED AGAIN',
  6: 'LOCATION FIELD MEANINGLESS',
  7: 'VALUE TOO LARGE FOR ITS FIELD',
  8: 'DOUBTFUL OPERAND',
  9: 'MICRO NOT DEFINED',
} as const

export type Flag = keyof typeof FLAG_MEANINGS

export interface Problem {
  flag: Flag
  message: string
  /** The line of the source. For a generated statement, that of the call. */
  line: number
  /** The text at fault, for the editor to underline. */
  subject?: string
}

export function isError({ flag }: Problem): boolean {
  return typeof flag === 'string'
}

/** Gives up on one statement. The assembly goes on with the next. */
export class StatementError extends Error {
  override name = 'StatementError'

  constructor(
    readonly flag: Flag,
    message: string,
    readonly subject?: string,
  ) {
    super(message)
  }
}

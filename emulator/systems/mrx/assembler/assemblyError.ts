const MESSAGES = {
  undefinedSymbol: [1, 'UNDEFINED SYMBOL'],
  duplicateSymbol: [2, 'DUPLICATE SYMBOL'],
  unknownOperation: [3, 'UNKNOWN OPERATION'],
  badOperand: [4, 'BAD OPERAND'],
  outOfRange: [5, 'VALUE OUT OF RANGE'],
  unknownKeyword: [6, 'UNKNOWN KEYWORD'],
  repeatedKeyword: [7, 'REPEATED KEYWORD'],
  missingKeyword: [8, 'MISSING KEYWORD'],
  keywordOutOfRange: [9, 'KEYWORD OUT OF RANGE'],
  conflict: [10, 'KEYWORDS IN CONFLICT'],
  badName: [11, 'BAD NAME'],
  badStatement: [12, 'BAD STATEMENT'],
  note: [13, 'MNOTE'],
  limit: [14, 'LIMIT PASSED'],
  warning: [15, 'WARNING'],
} as const

type Fault = keyof typeof MESSAGES

/** What is wrong with one statement. The assembler goes on with the next, except at a limit. */
export class AssemblyError extends Error {
  readonly number: number

  /** `subject` is the text at fault, which the editor underlines if it is on the card. */
  constructor(
    readonly fault: Fault,
    readonly subject: string,
    cause?: string,
  ) {
    const [number, text] = MESSAGES[fault]
    super(`${text} ${subject}`.trimEnd() + (cause ? `: ${cause}` : ''))
    this.number = number
  }
}

import { TextCursor } from '#compiler/textCursor'
import { numberOf } from '../commands/parameters'
import { readLiteral } from '../commands/parse'
import { StepAbort } from '../job/stepAbort'

/** A parsed CCL expression. */
export type Expression =
  | { kind: 'constant'; value: bigint | string }
  | { kind: 'symbol'; name: string }
  | { kind: 'unary'; operator: '-' | '+' | '.NOT.'; operand: Expression }
  | { kind: 'binary'; operator: BinaryOperator; left: Expression; right: Expression }
  /** Inside `test`, a symbol is one of the file's properties. */
  | { kind: 'file'; name: string; test: Expression }
  | { kind: 'isNumber'; text: string }

/** From the loosest binding to the tightest. `.NOT.` and a sign have levels of their own. */
const LEVELS = [
  ['.EQV.', '.XOR.'],
  ['.OR.'],
  ['.AND.'],
  ['.EQ.', '.NE.', '.LE.', '.GE.', '.LT.', '.GT.'],
  ['+', '-'],
  ['*', '/'],
  ['**'],
] as const
const COMPARISON_LEVEL = 3
const TERM_LEVEL = 5

export type BinaryOperator = (typeof LEVELS)[number][number]

const SIGNS_FOR_OPERATORS: Record<string, BinaryOperator> = {
  '=': '.EQ.',
  '<': '.LT.',
  '>': '.GT.',
  '<=': '.LE.',
  '>=': '.GE.',
  '<>': '.NE.',
}
const OPERATOR = /\.(?:EQV|XOR|OR|AND|EQ|NE|LE|GE|LT|GT)\.|\*\*|<=|>=|<>|[-+*/=<>]/y
const WORD = /[A-Z0-9]+/y
const MAX_DIGITS = 10

export function cclError(reason: string): StepAbort {
  return new StepAbort(`CCL ERROR - ${reason}.`)
}

/** Reads a CCL command from left to right. Blanks outside a literal mean nothing. */
export class Scanner extends TextCursor {
  /** The next character, or nothing at the end of the line. */
  get next(): string {
    this.skipIgnored()
    return this.text[this.position] ?? ''
  }

  /** It leaves the position where it is. */
  override get rest(): string {
    return this.text.slice(this.position).trim()
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(text === ',' ? 'A COMMA' : text)
  }

  acceptTerminator(): boolean {
    return this.accept('.') || this.accept(')')
  }

  expectTerminator(): void {
    if (!this.acceptTerminator()) throw this.unexpected('A PERIOD')
  }

  word(what: string): string {
    const word = this.match(WORD)
    if (word === undefined) throw this.unexpected(what)
    return word
  }

  expression(level: number = 0): Expression {
    if (level === LEVELS.length) return this.operand()
    if (level === COMPARISON_LEVEL && this.accept('.NOT.')) {
      return { kind: 'unary', operator: '.NOT.', operand: this.expression(level) }
    }
    let left = this.expression(level + 1)
    for (;;) {
      const operator = this.operator(LEVELS[level])
      if (!operator) return left
      left = { kind: 'binary', operator, left, right: this.expression(level + 1) }
    }
  }

  protected override skipIgnored(): void {
    while (this.text[this.position] === ' ') this.position++
  }

  private operator(wanted: readonly BinaryOperator[]): BinaryOperator | undefined {
    const spelling = this.sees(OPERATOR) ?? ''
    const operator = wanted.find((each) => each === (SIGNS_FOR_OPERATORS[spelling] ?? spelling))
    if (operator) this.position += spelling.length
    return operator
  }

  private operand(): Expression {
    for (const operator of ['-', '+'] as const) {
      if (!this.accept(operator)) continue
      return { kind: 'unary', operator, operand: this.expression(TERM_LEVEL + 1) }
    }
    if (this.accept('(')) return this.closed(this.expression())
    if (this.next === '$') return { kind: 'constant', value: this.literal() }

    const word = this.word('AN OPERAND')
    if (/^[0-9]/.test(word)) return { kind: 'constant', value: integerOf(word) }
    if (!this.accept('(')) return { kind: 'symbol', name: word }
    if (word === 'FILE') return this.closed(this.fileTest())
    if (word === 'NUM') return this.closed({ kind: 'isNumber', text: this.textBeforeBracket() })
    if (word === 'DT') return this.closed({ kind: 'symbol', name: `DT(${this.word('A TYPE')})` })
    throw cclError(`UNKNOWN FUNCTION ${word}`)
  }

  private fileTest(): Expression {
    const name = this.next === '$' ? this.literal() : this.word('A FILE NAME')
    this.expect(',')
    return { kind: 'file', name, test: this.expression() }
  }

  private textBeforeBracket(): string {
    if (this.next === '$') return this.literal()
    const start = this.position
    while (this.next !== '' && this.next !== ')') this.position++
    return this.text.slice(start, this.position).trim()
  }

  private literal(): string {
    const { value, end } = readLiteral(this.text, this.position)
    this.position = end
    return value
  }

  private closed(inner: Expression): Expression {
    this.expect(')')
    return inner
  }

  private unexpected(wanted: string): StepAbort {
    const place = this.next === '' ? 'THE END OF THE LINE' : `COLUMN ${this.position + 1}`
    return cclError(`${wanted} IS EXPECTED AT ${place}`)
  }
}

function integerOf(word: string): bigint {
  if (word.replace(/[BD]$/, '').length > MAX_DIGITS) throw cclError(`${word} HAS OVER TEN DIGITS`)
  return BigInt(numberOf(word))
}

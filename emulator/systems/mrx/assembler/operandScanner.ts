import { TextCursor } from '#compiler/textCursor'
import { AssemblyError } from './assemblyError'
import { CONSTANT, type Constant, parseConstant } from './constants'
import { checkRange, DOUBLE_RANGE, type Expression, numberOf, sum, type Value } from './value'

const SYMBOL = /[A-Z$][A-Z0-9$]*/y
const DECIMAL = /\d+/y
const LARGEST_TERM_BYTES = 4
/** Far more than a card has room for, unless a macro has run away. */
const MAX_NESTING = 24

type Evaluate = Expression['evaluate']

/** What the names in an expression mean. */
export interface Scope {
  readonly location: Value
  refer(symbol: string): Evaluate
  literal(text: string, content: Constant | Expression): Evaluate
}

/** Reads one operand from left to right. */
export class OperandScanner extends TextCursor {
  private nesting = 0

  constructor(
    text: string,
    private readonly scope: Scope,
  ) {
    super(text)
  }

  /** The whole of a text as one expression. */
  static expression(text: string, scope: Scope): Expression {
    const scanner = new OperandScanner(text, scope)
    const expression = scanner.expression()
    scanner.expectEnd()
    return expression
  }

  expectEnd(): void {
    if (!this.atEnd) throw this.unexpected('the end of the operand')
  }

  /** A constant that stands alone, and so may be of any length. */
  constant(): Constant | undefined {
    const start = this.position
    const text = this.match(CONSTANT)
    if (text && !/[-+*/]/.test(this.text[this.position] ?? '')) return parseConstant(text)
    this.position = start
    return undefined
  }

  /** The one or two items of `(a)`, `(a,b)` or `(,b)`, if they come next. */
  parenthesised(): [Expression?, Expression?] {
    if (!this.accept('(')) return []
    const first = this.at(',') ? undefined : this.expression()
    const second = this.accept(',') ? this.expression() : undefined
    if (!this.accept(')')) throw this.unexpected(')')
    return [first, second]
  }

  expression(): Expression {
    if (++this.nesting > MAX_NESTING) throw this.bad('it is nested too deeply')
    const start = this.position
    const terms: { sign: number; evaluate: Evaluate }[] = []
    do {
      terms.push({ sign: this.sign(), evaluate: this.product() })
    } while (/[-+]/.test(this.text[this.position] ?? ''))
    this.nesting--
    const text = this.text.slice(start, this.position)
    if (terms.length === 1 && terms[0].sign > 0) return { text, evaluate: terms[0].evaluate }
    const values = (): { sign: number; value: Value }[] =>
      terms.map(({ sign, evaluate }) => ({ sign, value: evaluate() }))
    return { text, evaluate: () => sum(values(), text) }
  }

  private sign(): number {
    let sign = 1
    for (;;) {
      if (this.accept('-')) sign = -sign
      else if (!this.accept('+')) return sign
    }
  }

  private product(): Evaluate {
    const first = this.term()
    const rest: { divides: boolean; sign: number; evaluate: Evaluate }[] = []
    while (/[*/]/.test(this.text[this.position] ?? '')) {
      const divides = this.text[this.position++] === '/'
      rest.push({ divides, sign: this.sign(), evaluate: this.term() })
    }
    if (rest.length === 0) return first
    const { text } = this
    return () => {
      let number = numberOf({ text, evaluate: first }, DOUBLE_RANGE)
      for (const { divides, sign, evaluate } of rest) {
        const factor = sign * numberOf({ text, evaluate }, DOUBLE_RANGE)
        if (divides && factor === 0) throw this.bad('it divides by zero')
        const result = divides ? Math.trunc(number / factor) : number * factor
        number = checkRange(result, DOUBLE_RANGE, text)
      }
      return { number }
    }
  }

  private term(): Evaluate {
    if (this.accept('(')) {
      const { evaluate } = this.expression()
      if (!this.accept(')')) throw this.unexpected(')')
      return evaluate
    }
    if (this.accept('*')) {
      const { location } = this.scope
      return () => location
    }
    if (this.accept('=')) return this.literal()
    if (this.accept("L'")) return this.lengthAttribute()
    const number = this.selfDefiningTerm()
    return number === undefined ? this.scope.refer(this.symbol()) : () => ({ number })
  }

  private selfDefiningTerm(): number | undefined {
    const digits = this.match(DECIMAL)
    if (digits) return checkRange(Number(digits), DOUBLE_RANGE, digits)
    const text = this.match(CONSTANT)
    if (!text) return undefined
    const { length, bytes } = parseConstant(text)
    if (length === 0 || length > LARGEST_TERM_BYTES) {
      throw new AssemblyError(
        'badOperand',
        text,
        'a term has 1 to 4 bytes; a literal starts with =',
      )
    }
    return Buffer.from(bytes(length)).readUIntBE(0, length)
  }

  private literal(): Evaluate {
    const start = this.position
    const constant = this.match(CONSTANT)
    const content = constant ? parseConstant(constant) : this.expression()
    return this.scope.literal(this.text.slice(start, this.position), content)
  }

  private lengthAttribute(): Evaluate {
    const symbol = this.symbol()
    const evaluate = this.scope.refer(symbol)
    return () => {
      const { length } = evaluate()
      if (length === undefined) throw new AssemblyError('badOperand', symbol, 'it has no length')
      return { number: length }
    }
  }

  private symbol(): string {
    const symbol = this.match(SYMBOL)
    if (!symbol) throw this.unexpected('a symbol or a number')
    return symbol
  }

  private unexpected(wanted: string): AssemblyError {
    const { rest } = this
    return this.bad(rest ? `${wanted} should come before ${rest}` : `${wanted} is missing`)
  }

  private bad(cause: string): AssemblyError {
    return new AssemblyError('badOperand', this.text, cause)
  }
}

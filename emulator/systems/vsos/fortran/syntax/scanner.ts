import { SourceError } from '#compiler/diagnostics'
import { TextCursor } from '#compiler/textCursor'
import type { Span, Token } from '#protocol/deck'
import { MAX_NAME_LENGTH } from '../../names'
import type { Label, SourceStatement } from './source'
import { QUOTED, type Quoted, type Squeezed } from './squeeze'

const MAX_NESTING = 100
const NAME = /[A-Z][A-Z0-9]*/y
const LABEL = /\d{1,5}(?!\d)/y

export interface Name {
  name: string
  span: Span
}

/**
 * Reads one squeezed statement. FORTRAN has no reserved words and no spaces, so there are no tokens
 * until the parser says what it expects.
 */
export class Scanner extends TextCursor {
  /** Every label that the statement refers to. */
  readonly labels: Label[] = []
  /** Every name in an expression that is followed by a parenthesis. */
  readonly applied: Name[] = []
  private nesting = 0

  constructor(
    private readonly source: SourceStatement,
    private readonly squeezed: Squeezed,
    private readonly tokens: Token[] | undefined,
  ) {
    super(squeezed.text)
  }

  /** From a position to where the scanner now is. */
  spanFrom(start: number): Span {
    return this.source.span(...this.stretch(start))
  }

  /** Tells the editor what was read since a position. */
  mark(start: number, kind: Token['kind'], entry?: Token['entry']): void {
    if (!this.tokens) return
    for (const span of this.source.spans(...this.stretch(start))) {
      this.tokens.push(entry ? { ...span, kind, entry } : { ...span, kind })
    }
  }

  keyword(word: string): boolean {
    if (!this.accept(word)) return false
    this.mark(this.position - word.length, 'keyword')
    return true
  }

  expect(text: string): void {
    if (!this.accept(text)) this.expected(`"${text}"`)
  }

  expected(what: string): never {
    const next = this.sees(NAME) ?? this.text[this.position]
    const found = this.atEnd
      ? 'the end of the statement'
      : next === QUOTED
        ? 'a string'
        : `"${next}"`
    return this.fail(`expected ${what} but found ${found}`)
  }

  fail(message: string, start: number = this.position): never {
    throw new SourceError(this.spanFrom(start), message)
  }

  get atName(): boolean {
    return this.sees(NAME) !== undefined
  }

  name(what: string = 'a name'): Name {
    const start = this.position
    const name = this.match(NAME) ?? this.expected(what)
    if (name.length > MAX_NAME_LENGTH) {
      this.fail(`the name ${name} is longer than ${MAX_NAME_LENGTH} characters`, start)
    }
    return { name, span: this.spanFrom(start) }
  }

  get atLabel(): boolean {
    return this.sees(LABEL) !== undefined
  }

  label(): Label {
    const start = this.position
    const label = Number(this.match(LABEL) ?? this.expected('a label'))
    this.mark(start, 'label')
    const reference = { label, span: this.spanFrom(start) }
    this.labels.push(reference)
    return reference
  }

  quoted(): Quoted | undefined {
    const constant = this.squeezed.quoted.get(this.position)
    if (constant) this.mark(this.position++, 'string')
    return constant
  }

  parenthesised<Result>(inside: () => Result): Result {
    this.expect('(')
    const result = this.nested(inside)
    this.expect(')')
    return result
  }

  nested<Result>(rule: () => Result): Result {
    if (++this.nesting > MAX_NESTING) this.fail(`nested more than ${MAX_NESTING} deep`)
    const result = rule()
    this.nesting--
    return result
  }

  /** What lies ahead with the inside of every parenthesis left out, up to an unmatched `)`. */
  outline(from: number = this.position): string {
    let outline = ''
    let depth = 0
    for (let at = from; at < this.text.length; at++) {
      const character = this.text[at]
      if (character === ')' && --depth < 0) break
      if (depth === 0) outline += character
      if (character === '(') depth++
    }
    return outline
  }

  private stretch(start: number): [number, number] {
    const { origins, quoted } = this.squeezed
    const first = Math.min(start, origins.length - 1)
    const last = Math.max(first, Math.min(this.position, origins.length) - 1)
    return [origins[first] ?? 0, quoted.get(last)?.end ?? (origins[last] ?? 0) + 1]
  }
}

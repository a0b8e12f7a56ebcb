import type { Span } from '#protocol/deck'
import { SourceError } from './diagnostics'

/** Deeper than any real program, and shallow enough for a recursive parser and its output. */
const MAX_NESTING = 100

export interface SourceToken extends Span {
  /** `word` and `symbol` are matched by their text; `end` follows the last token for ever. */
  kind: 'word' | 'symbol' | 'number' | 'string' | 'end'
  /** Words are in upper case. */
  text: string
}

/** A recursive-descent parser's view of its tokens. They are pulled only as they are needed. */
export class TokenCursor<Token extends SourceToken> {
  private readonly ahead: Token[] = []
  private nesting = 0
  /** The token last taken. */
  previous: Token | undefined

  constructor(private readonly pull: () => Token) {}

  peek(distance: number = 0): Token {
    while (this.ahead.length <= distance) this.ahead.push(this.pull())
    return this.ahead[distance]
  }

  next(): Token {
    this.previous = this.peek()
    this.ahead.shift()
    return this.previous
  }

  get atEnd(): boolean {
    return this.peek().kind === 'end'
  }

  /** Whether a word or symbol with this text is next. A string with the same text is not one. */
  at(text: string, distance: number = 0): boolean {
    const token = this.peek(distance)
    return token.text === text && (token.kind === 'word' || token.kind === 'symbol')
  }

  /** Takes the next token if it is one of these. */
  accept(...texts: string[]): Token | undefined {
    return texts.some((text) => this.at(text)) ? this.next() : undefined
  }

  expect(text: string): Token {
    return this.accept(text) ?? this.expected(`"${text}"`)
  }

  /** `what` names it for the message, as in "a label". */
  expectKind(kind: Token['kind'], what: string): Token {
    return this.peek().kind === kind ? this.next() : this.expected(what)
  }

  expected(what: string): never {
    const token = this.peek()
    const found = token.kind === 'end' ? 'the end' : `"${token.text}"`
    throw new SourceError(token, `expected ${what} but found ${found}`)
  }

  /** One or more items with a separator between them. */
  separated<Item>(separator: string, item: () => Item): Item[] {
    const items = [item()]
    while (this.accept(separator)) items.push(item())
    return items
  }

  /** Wrap each rule that can contain itself in this. */
  nested<Result>(rule: () => Result): Result {
    if (this.nesting >= MAX_NESTING) {
      throw new SourceError(this.peek(), `nested more than ${MAX_NESTING} deep`)
    }
    this.nesting++
    try {
      return rule()
    } finally {
      this.nesting--
    }
  }

  /** Error recovery: drops tokens until one of these, or the end, is next. */
  skipTo(...texts: string[]): void {
    while (!this.atEnd && !texts.some((text) => this.at(text))) this.next()
  }
}

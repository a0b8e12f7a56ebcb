import type { Diagnostics } from '#compiler/diagnostics'
import type { Token } from './sourceFile'

/** Tokens made by the DEFINEs invoked in one place, and in a whole program. */
const MAX_EXPANSION = 50_000
const MAX_TOTAL = 5_000_000

export interface Define {
  kind: 'define'
  formals: readonly string[]
  body: readonly Token[]
}

const isSymbol = (token: Token, ...texts: string[]): boolean =>
  token.kind === 'symbol' && texts.includes(token.text)

/** Replaces each DEFINE's name by its text, which is then read again. */
export class DefineExpander {
  /** Off while a DEFINE is itself being declared. */
  isOn = true
  /** Next token last. */
  private readonly pending: Token[] = []
  private made = 0
  private total = 0

  constructor(
    private readonly pull: () => Token,
    private readonly find: (name: string) => Define | undefined,
    private readonly diagnostics: Diagnostics<Token>,
  ) {}

  next(): Token {
    if (this.pending.length === 0) this.made = 0
    for (;;) {
      const token = this.take()
      const define = this.isOn && token.kind === 'word' ? this.find(token.text) : undefined
      if (!define) return token
      this.expand(token, define)
    }
  }

  private take(): Token {
    return this.pending.pop() ?? this.pull()
  }

  private expand(name: Token, { formals, body }: Define): void {
    const actuals = formals.length > 0 ? this.readActuals(name, formals.length) : []
    const { file, line, column, length } = name
    const tokens = body.flatMap((token) => {
      const position = token.kind === 'word' ? formals.indexOf(token.text) : -1
      // Errors in the text are reported where it is used.
      return position < 0 ? { ...token, file, line, column, length } : (actuals[position] ?? [])
    })
    this.made += tokens.length + 1
    this.total += tokens.length + 1
    if (this.made > MAX_EXPANSION || this.total > MAX_TOTAL) {
      this.diagnostics.error(name, `${name.text} expands without end, or past the limit`)
      this.pending.length = 0
      return
    }
    for (const token of tokens.reverse()) this.pending.push(token)
  }

  private readActuals(name: Token, count: number): Token[][] {
    const opening = this.take()
    if (!isSymbol(opening, '(')) {
      this.pending.push(opening)
      return []
    }
    const actuals: Token[][] = [[]]
    for (let depth = 0; ;) {
      const token = this.take()
      if (token.kind === 'end') this.diagnostics.error(name, `${name.text} has no closing ")"`)
      if (token.kind === 'end' || (depth === 0 && isSymbol(token, ')'))) break
      if (isSymbol(token, '(', '[')) depth++
      if (isSymbol(token, ')', ']')) depth--
      if (depth === 0 && isSymbol(token, ',')) actuals.push([])
      else actuals[actuals.length - 1].push(token)
    }
    if (actuals.length > count)
      this.diagnostics.error(name, `${name.text} takes ${count} arguments`)
    return actuals
  }
}

import type { Diagnostics } from '#compiler/diagnostics'
import { ENDS_COMMENT_AFTER_END, type Scanner } from './scanner'
import type { AlgolToken } from './token'

const MAX_DEFINE_DEPTH = 100
/** Several times what the largest real programs expand to. */
const MAX_EXPANDED_TOKENS = 1_000_000

export interface Define {
  parameters: readonly string[]
  text: readonly AlgolToken[]
}

interface Expansion {
  tokens: readonly AlgolToken[]
  position: number
}

export function isSymbol(token: AlgolToken, ...texts: string[]): boolean {
  return token.kind === 'symbol' && texts.includes(token.text)
}

/** Replaces the names of DEFINEs with their text. */
export class Expander {
  private readonly expansions: Expansion[] = []
  private expandedTokens = 0

  constructor(
    private readonly scanner: Scanner,
    private readonly diagnostics: Diagnostics,
    private readonly defineOf: (name: string) => Define | undefined,
  ) {}

  /** The compiler cannot go on. */
  get hasOverflowed(): boolean {
    return this.expandedTokens > MAX_EXPANDED_TOKENS
  }

  next(): AlgolToken {
    for (;;) {
      const token = this.unexpanded()
      if (this.hasOverflowed) return { ...token, kind: 'end' }
      const define = token.kind === 'word' ? this.defineOf(token.text) : undefined
      if (!define) return token
      this.expand(token, define)
    }
  }

  skipEndComment(): void {
    for (let top = this.unfinished(); top; top = this.unfinished()) {
      if (ENDS_COMMENT_AFTER_END.has(top.tokens[top.position].text)) return
      top.position++
    }
    this.scanner.skipEndComment()
  }

  private unfinished(): Expansion | undefined {
    for (let top = this.expansions.at(-1); top; top = this.expansions.at(-1)) {
      if (top.position < top.tokens.length) return top
      this.expansions.pop()
    }
    return undefined
  }

  private unexpanded(): AlgolToken {
    const top = this.unfinished()
    return top ? top.tokens[top.position++] : this.scanner.next()
  }

  private expand(name: AlgolToken, { parameters, text }: Define): void {
    const actuals = parameters.length > 0 ? this.actualParameters(name) : []
    if (actuals.length !== parameters.length) {
      return this.diagnostics.error(name, `${name.text} takes ${parameters.length} parameter(s)`)
    }
    if (this.expansions.length >= MAX_DEFINE_DEPTH) {
      this.expansions.length = 0
      return this.diagnostics.error(name, `DEFINEs are nested more than ${MAX_DEFINE_DEPTH} deep`)
    }
    const { line, column, length } = name
    const pieces = text.map((token) => {
      const actual = token.kind === 'word' && actuals[parameters.indexOf(token.text)]
      return actual || [{ ...token, line, column, length }]
    })
    this.expandedTokens += pieces.reduce((count, piece) => count + piece.length, 1)
    if (!this.hasOverflowed) this.expansions.push({ tokens: pieces.flat(), position: 0 })
    else this.diagnostics.error(name, `DEFINEs expand to more than ${MAX_EXPANDED_TOKENS} symbols`)
  }

  private actualParameters(name: AlgolToken): AlgolToken[][] {
    const opening = this.unexpanded()
    if (!isSymbol(opening, '(', '[')) {
      this.expansions.push({ tokens: [opening], position: 0 })
      return []
    }
    const actuals: AlgolToken[][] = [[]]
    for (let depth = 0, token = this.unexpanded(); token.kind !== 'end';) {
      if (isSymbol(token, '(', '[')) depth++
      if (isSymbol(token, ')', ']') && depth-- === 0) return actuals
      if (depth === 0 && isSymbol(token, ',')) actuals.push([])
      else actuals[actuals.length - 1].push(token)
      token = this.unexpanded()
    }
    this.diagnostics.error(name, `the parameters of ${name.text} have no closing parenthesis`)
    return actuals
  }
}

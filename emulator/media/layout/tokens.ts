import type { UserError } from '../errors'
import { layoutError } from './layout'

/** The words of a layout, each with its line. Words compare in any case. */
export class Tokens {
  private readonly tokens: { text: string; line: number }[]
  private index = 0

  constructor(text: string, token: RegExp, comment: RegExp) {
    this.tokens = text.split(/\r\n?|\n/).flatMap((source, index) => {
      const words = source.replace(comment, ' ').match(token) ?? []
      return words.map((word) => ({ text: word, line: index + 1 }))
    })
  }

  /** In capitals; empty at the end. */
  get next(): string {
    return this.tokens.at(this.index)?.text.toUpperCase() ?? ''
  }

  get line(): number {
    return (this.tokens.at(this.index) ?? this.tokens.at(-1))?.line ?? 1
  }

  accept(...words: string[]): boolean {
    const isThere = words.includes(this.next)
    if (isThere) this.index++
    return isThere
  }

  expect(word: string): void {
    if (!this.accept(word)) throw this.unexpected(word)
  }

  take(pattern: RegExp, what: string): string {
    if (!pattern.test(this.next)) throw this.unexpected(what)
    return this.tokens[this.index++].text
  }

  name(): string {
    return this.take(/^[A-Z^_]/, 'a name')
  }

  number(): number {
    return Number(this.take(/^-?\d+$/, 'a number'))
  }

  unexpected(wanted: string): UserError {
    return layoutError(this.line, `expected ${wanted}, not ${this.next || 'the end'}`)
  }
}

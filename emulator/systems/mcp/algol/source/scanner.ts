import type { Diagnostics } from '#compiler/diagnostics'
import { TextCursor } from '#compiler/textCursor'
import type { Span } from '#protocol/deck'
import { isStringCode, literalOf } from './literals'
import type { CardReader } from './reader'
import type { AlgolToken } from './token'

const MAX_IDENTIFIER = 63
const WORD = /[A-Za-z]\w*/y
const NUMBER = /(?:\d+(?:\.\d+|\.(?![A-Za-z[]))?|\.\d+)(?:@@?[+-]?\d+)?|@@?[+-]?\d+/y
const SYMBOL = /:=|\*\*|<=|>=|[\^¬]=|!!|\|\||\S/y
/** The first character of a string may itself be a quote. Where a string could end, two are empty. */
const STRING = /"(?:""|"(?=[\s;,)\]>#!|^=<%]|$)|"?[^"]+")/y
export const ENDS_COMMENT_AFTER_END = new Set([';', '.', 'END', 'ELSE', 'UNTIL'])

const SPELLINGS: Readonly<Record<string, string>> = {
  '¬': '^',
  '¬=': '^=',
  '||': '!!',
  '←': ':=',
}

/** Cuts the program's text into tokens. */
export class Scanner extends TextCursor {
  readonly comments: Span[] = []
  /** Every token as it was written, before any DEFINE replaced it. */
  readonly written: AlgolToken[] = []
  private isExhausted = false

  constructor(
    private readonly reader: CardReader,
    private readonly diagnostics: Diagnostics,
    private readonly keepsTokens: boolean,
  ) {
    super('')
  }

  next(): AlgolToken {
    for (;;) {
      if (!this.skipBlanks()) return this.endToken()
      const token = this.token()
      if (token.kind === 'word' && token.text === 'COMMENT') this.skipComment(token)
      else return this.keep(token)
    }
  }

  /** The words after END mean nothing. */
  skipEndComment(): void {
    while (this.skipBlanks()) {
      const start = this.position
      const text = this.match(WORD) ?? this.text[this.position++]
      if (ENDS_COMMENT_AFTER_END.has(text.toUpperCase())) {
        this.position = start
        return
      }
      this.noteComment(start)
    }
  }

  private keep(token: AlgolToken): AlgolToken {
    if (this.keepsTokens) this.written.push(token)
    return token
  }

  private endToken(): AlgolToken {
    const line = Math.max(this.reader.cards.length, 1)
    return { kind: 'end', text: '', line, column: 1, length: 1 }
  }

  private token(): AlgolToken {
    const start = this.position
    const word = this.match(WORD)
    if (word) {
      const token = this.made('word', word.toUpperCase(), start)
      if (word.length > MAX_IDENTIFIER) {
        this.diagnostics.error(token, `an identifier may have only ${MAX_IDENTIFIER} characters`)
      }
      return token
    }
    const number = this.match(NUMBER)
    if (this.text[this.position] === '"' && (!number || isStringCode(number))) {
      return this.string(number ?? (this.reader.options.isSet('ASCII') ? '7' : '8'), start)
    }
    if (number) return this.made('number', number, start)
    const symbol = this.match(SYMBOL) ?? ''
    return this.made('symbol', SPELLINGS[symbol] ?? symbol, start)
  }

  private string(code: string, start: number): AlgolToken {
    const text = this.match(STRING)?.slice(1, -1)
    if (text === undefined) this.position = this.text.length
    const token = this.made('string', text ?? '', start)
    const literal = text === undefined ? 'the string has no closing quote' : literalOf(code, text)
    if (typeof literal !== 'string') return { ...token, literal }
    this.diagnostics.error(token, literal)
    return { ...token, literal: { codes: [0], size: 8, isLeftJustified: false, isAscii: false } }
  }

  private made(kind: AlgolToken['kind'], text: string, start: number): AlgolToken {
    const line = this.reader.cards.length
    return { kind, text, line, column: start + 1, length: this.position - start }
  }

  /** False at the end of the source. */
  private skipBlanks(): boolean {
    for (;;) {
      while (/[\s\0]/.test(this.text[this.position] ?? '')) this.position++
      if (this.text[this.position] === '%') {
        const start = this.position
        this.position = this.text.length
        this.noteComment(start)
      }
      if (!this.atEnd) return true
      if (!this.nextCard()) return false
    }
  }

  private skipComment(opening: AlgolToken): void {
    let start = opening.column - 1
    for (;;) {
      const end = this.text.indexOf(';', this.position)
      this.position = end < 0 ? this.text.length : end + 1
      this.noteComment(start)
      if (end >= 0) return
      if (!this.nextCard()) return this.diagnostics.error(opening, 'the COMMENT has no semicolon')
      start = 0
    }
  }

  private noteComment(start: number): void {
    if (this.keepsTokens && this.position > start) this.comments.push(this.made('word', '', start))
  }

  private nextCard(): boolean {
    const text = this.isExhausted ? undefined : this.reader.nextText()
    this.isExhausted = text === undefined
    this.text = text?.trimEnd() ?? ''
    this.position = 0
    return !this.isExhausted
  }
}

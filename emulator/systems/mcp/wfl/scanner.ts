// Turns cards into tokens. A data deck, cards and all, is one token.
import type { Diagnostics } from '#compiler/diagnostics'
import { matchAt } from '#compiler/textCursor'
import type { SourceToken } from '#compiler/tokenCursor'
import { foldCase } from '#media/text/cards'
import type { Span, Token as EditorToken } from '#protocol/deck'
import { formatFileName, titleOf } from '../titles'
import { CARD_COLUMNS, type JobCardImage } from './cards'

/** The names that may address the compiler of a COMPILE, whether or not it is present. */
export const COMPILER_PREFIXES = new Set(
  'COMPILER ALGOL DCALGOL DMALGOL BDMSALGOL BASIC BINDER COBOL COBOL74 COBOL85 FORTRAN FORTRAN77 NEWP PASCAL PLI RPG SORT'.split(
    ' ',
  ),
)
const DECK_MODES = new Set(['DATA', 'EBCDIC', 'BINARY'])

/** In order: blanks, a comment, a number, a word, a string, a symbol. */
const LEXEME =
  /\s+|(%.*)|(\d*\.\d+(?:@[+-]?\d+)?|\d+(?:@[+-]?\d+)?(?!\w))|(\w+)|("[^"]*(?:""[^"]*)*"?)|(:=|[<>^]=|.)/uy
/** What follows DATA when it is only the name of a variable or a label. */
const NOT_A_DECK = /^\s*(:|\([^)]*=)/
const END_OF_JOB = /^\s*END\s+JOB\b/i

export interface DataDeck {
  name: string
  cards: JobCardImage[]
  isBinary: boolean
  /** The parser has found it to be the source of an ALGOL program. */
  isAlgol?: boolean
}

export interface Token extends SourceToken {
  deck?: DataDeck
  /** A `;` that was written as `?` in column 1. */
  isInvalidPunch?: boolean
  beginsStatement?: boolean
  /** What the parser found it to be, for the editor. */
  role?: EditorToken['kind']
  entry?: EditorToken['entry']
}

export class Scanner {
  /** All that have been read. */
  readonly tokens: Token[] = []
  readonly comments: Span[] = []
  private taken = 0
  private nextCard = 0

  constructor(
    readonly cards: readonly JobCardImage[],
    private readonly diagnostics: Diagnostics,
  ) {}

  next(): Token {
    while (this.taken === this.tokens.length && this.nextCard < this.cards.length) {
      this.scan(this.cards[this.nextCard++])
    }
    if (this.taken < this.tokens.length) return this.tokens[this.taken++]
    const { line = 1, column = 1, length = 1 } = this.tokens.at(-1) ?? {}
    return { kind: 'end', text: '', line, column, length }
  }

  private scan(card: JobCardImage): void {
    const { statements: text, line, margin } = card
    const span = (at: number, length: number): Span => ({ line, column: margin + at + 1, length })
    for (let at = 0; at < text.length;) {
      const [whole, comment, number, word, string, symbol] = matchAt(LEXEME, text, at) ?? [text[at]]
      const place = span(at, whole.length)
      const isFirstColumn = at === 0
      at += whole.length
      if (comment) this.comments.push(place)
      else if (number) this.add({ kind: 'number', text: number, ...place })
      else if (string) this.addString(string, place)
      else if (symbol === '?' && isFirstColumn)
        this.addSeparator({ ...place, kind: 'symbol', text: ';', isInvalidPunch: true })
      else if (symbol === ';') this.addSeparator({ kind: 'symbol', text: ';', ...place })
      else if (symbol) this.add({ kind: 'symbol', text: symbol, ...place })
      else if (word) this.add({ kind: 'word', text: foldCase(word), ...place })

      if (word && this.isDeckHeading() && !NOT_A_DECK.test(text.slice(at)))
        return this.readDeck(text.slice(at))
      if (number && this.isInstruction()) {
        const [instruction] = text.slice(at).split(';')
        this.add({ kind: 'string', text: instruction.trim(), ...span(at, instruction.length) })
        at += instruction.length
      }
    }
  }

  private add(token: Token): void {
    const previous = this.tokens.at(-1)
    token.beginsStatement =
      !previous ||
      (previous.kind === 'symbol' && previous.text === ';') ||
      (previous.kind === 'word' && previous.text === 'BEGIN')
    this.tokens.push(token)
  }

  /** A `?` beside a `;` is one separator, not an empty statement. */
  private addSeparator(token: Token): void {
    const previous = this.tokens.at(-1)
    const isRepeat = previous?.kind === 'symbol' && previous.text === ';'
    if (!(isRepeat && (token.isInvalidPunch || previous.isInvalidPunch))) this.add(token)
  }

  private addString(source: string, place: Span): void {
    const isClosed = source.split('"').length % 2 === 1
    if (!isClosed) this.diagnostics.error(place, 'the string has no closing quotation mark')
    const text = source.slice(1, isClosed ? -1 : undefined).replaceAll('""', '"')
    this.add({ kind: 'string', text, ...place })
  }

  private isInstruction(): boolean {
    const verb = this.tokens.at(-2)
    return verb?.kind === 'word' && verb.text === 'INSTRUCTION' && verb.beginsStatement === true
  }

  private isDeckHeading(): boolean {
    const word = this.tokens[this.tokens.length - 1]
    const prefix = this.tokens.at(-2)
    if (!DECK_MODES.has(word.text)) return false
    return !!(
      word.beginsStatement ||
      (prefix?.beginsStatement && COMPILER_PREFIXES.has(prefix.text))
    )
  }

  /** `rest` is what follows DATA on its line. The cards run up to the next `?`. */
  private readDeck(rest: string): void {
    const heading = this.tokens[this.tokens.length - 1]
    const name = rest
      .replace(/%.*/, '')
      .replace(/[;.]\s*$/, '')
      .trim()
    const title = titleOf(name)
    if (name !== '' && !title)
      this.diagnostics.error(heading, `${name} cannot be the name of a deck`)
    const first = this.nextCard
    this.nextCard = this.endOfDeck(first)
    if (this.nextCard === this.cards.length) {
      this.diagnostics.error(
        heading,
        'the deck has no end: a line with ? in column 1 must follow it',
      )
    }
    const cards = this.cards.slice(first, this.nextCard)
    const isSource = !heading.beginsStatement
    for (const card of cards) this.checkCard(card, isSource)
    heading.deck = {
      name: title ? formatFileName(title) : '',
      cards,
      isBinary: heading.text === 'BINARY',
    }
    heading.role = 'command'
  }

  /** The next `?`. With none to come, a last line of END JOB needs none. */
  private endOfDeck(first: number): number {
    const { cards } = this
    for (let index = first; index < cards.length; index++) {
      if (cards[index].text.startsWith('?')) return index
    }
    const last = cards.findLastIndex(({ statements }) => statements !== '')
    return last >= first && END_OF_JOB.test(cards[last].statements) ? last : cards.length
  }

  /** A compiler ignores what is past its sequence field, and says itself what it cannot read. */
  private checkCard({ text, line, margin }: JobCardImage, isSource: boolean): void {
    const foreign = /[\u0100-\u{10ffff}]/u.exec(text.slice(0, CARD_COLUMNS))
    if (foreign) {
      const place = { line, column: margin + foreign.index + 1, length: foreign[0].length }
      this.diagnostics[isSource ? 'warning' : 'error'](
        place,
        `EBCDIC has no character "${foreign[0]}"`,
      )
    }
    if (text.length > CARD_COLUMNS && !isSource) {
      const place = { line, column: margin + CARD_COLUMNS + 1, length: text.length - CARD_COLUMNS }
      this.diagnostics.error(place, `a card has only ${CARD_COLUMNS} columns`)
    }
  }
}

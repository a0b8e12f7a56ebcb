import type { Work } from '#kernel/work'
import { foldCase } from '#media/text/cards'
import type { Span } from '#protocol/deck'
import { AssemblyError } from './assemblyError'
import { foldOutsideStrings, opensString } from './operandText'

/** Columns 73 to 80 are for sequence numbers. */
export const SOURCE_COLUMNS = 72
/** Over a hundred full continuation cards. */
export const MAX_OPERAND_CHARACTERS = 8192
/** Conditions have blanks between their words. */
const BLANKS_IN_PARENTHESES = ['AIF']

export interface SourceCard {
  text: string
  /** Counts the cards of the source from 1. */
  number: number
  /** Its line in the deck, if it came from there. */
  line?: number
}

/** One field on one card. `line` is the card's number. */
export interface FieldSpan extends Span {
  field: 'name' | 'operation' | 'operands' | 'continuation' | 'comment'
}

/** A card and its continuations. A comment card has no operation. */
export interface Statement {
  cards: SourceCard[]
  name: string
  operation: string
  operands: string
  spans: FieldSpan[]
  fault?: AssemblyError
}

/** Reads the fields of one statement from its cards. */
class StatementReader {
  readonly statement: Statement = { cards: [], name: '', operation: '', operands: '', spans: [] }
  private text = ''
  private at = 0
  private inString = false
  private depth = 0

  constructor(private readonly nextCard: () => SourceCard | undefined) {}

  read(first: SourceCard, takesOperands: (operation: string) => boolean): Statement {
    const { statement } = this
    this.start(first)
    if (!/^\.?\*/.test(this.text)) {
      statement.name = this.word('name')
      this.skipBlanks()
      statement.operation = this.word('operation')
      this.skipBlanks()
      const hasKeyword = /^\w+=/.test(this.text.slice(this.at))
      if (takesOperands(statement.operation) || hasKeyword) this.readOperands()
      if (statement.name && !statement.operation) this.fail('it has a name and no operation')
    }
    this.readComment()
    return statement
  }

  private readOperands(): void {
    const { statement } = this
    while (this.readCardOfOperands()) {
      this.readComment()
      const card = this.nextCard()
      if (!card) return this.fail('the card after ; is missing')
      this.start(card)
      this.skipBlanks()
      if (!this.inString && /[^,(]$/.test(statement.operands)) statement.operands += ','
      if (statement.operands.length > MAX_OPERAND_CHARACTERS) return this.fail('it is too long')
    }
    if (this.inString) this.fail('a closing quote is missing')
    statement.operands = foldOutsideStrings(statement.operands)
  }

  /** Returns whether the operands go on to the next card. */
  private readCardOfOperands(): boolean {
    const { text, statement } = this
    const start = this.at
    const takesBlanks = BLANKS_IN_PARENTHESES.includes(statement.operation)
    for (; this.at < text.length; this.at++) {
      const character = text[this.at]
      if (character === "'" && (this.inString || opensString(text, this.at))) {
        this.inString = !this.inString
      } else if (character === ';' && (!this.inString || this.at === text.length - 1)) {
        break
      } else if (!this.inString) {
        if (character === '(') this.depth++
        if (character === ')') this.depth--
        if (character === ' ' && statement.operands.endsWith(',')) continue
        if (character === ' ' && !(takesBlanks && this.depth > 0)) break
      }
      statement.operands += character
    }
    this.mark('operands', start)
    if (text[this.at] !== ';') return false
    this.mark('continuation', this.at++)
    return true
  }

  private start(card: SourceCard): void {
    this.statement.cards.push(card)
    this.text = card.text.slice(0, SOURCE_COLUMNS).trimEnd()
    this.at = 0
  }

  private word(field: FieldSpan['field']): string {
    const start = this.at
    while (this.at < this.text.length && this.text[this.at] !== ' ') this.at++
    this.mark(field, start)
    return foldCase(this.text.slice(start, this.at))
  }

  private skipBlanks(): void {
    while (this.text[this.at] === ' ') this.at++
  }

  private readComment(): void {
    this.skipBlanks()
    const start = this.at
    this.at = this.text.length
    this.mark('comment', start)
  }

  private mark(field: FieldSpan['field'], start: number): void {
    const { cards, spans } = this.statement
    const line = cards[cards.length - 1].number
    if (this.at > start) spans.push({ field, line, column: start + 1, length: this.at - start })
  }

  private fail(cause: string): void {
    this.statement.fault ??= new AssemblyError('badStatement', '', cause)
  }
}

/** Whether the operands run into column 73, where the assembler stops reading. */
export function runsPastLastColumn({ cards, spans }: Statement): boolean {
  return spans.some(({ field, line, column, length }) => {
    if (field !== 'operands' || column + length <= SOURCE_COLUMNS) return false
    const rest = cards[line - cards[0].number].text.slice(SOURCE_COLUMNS)
    return /^\S/.test(rest) && !/^\w{8}$/.test(rest.trimEnd())
  })
}

/** `takesOperands` is false for an operation after which the rest of the card is comment. */
export function* readStatements(
  cards: readonly SourceCard[],
  takesOperands: (operation: string) => boolean,
): Work<Statement[]> {
  const statements: Statement[] = []
  let next = 0
  while (next < cards.length) {
    statements.push(new StatementReader(() => cards.at(next++)).read(cards[next++], takesOperands))
    yield
  }
  return statements
}

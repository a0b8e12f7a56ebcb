import type { Work } from '#kernel/work'
import { type Card, foldCase } from '#media/text/cards'
import type { DeckAnalysis, Span, Token, TokenKind } from '#protocol/deck'
import { assemble, codeOf, type Diagnostic } from '../assembler/assemble'
import { directives } from '../assembler/directives'
import { macroLanguage } from '../assembler/macroLanguage'
import { type FieldSpan, SOURCE_COLUMNS, type Statement } from '../assembler/statements'
import { registerNamed } from '../assembler/symbols'
import { instructionSet } from '../cpu/instructionSet'
import { systemMacros } from '../macros/systemMacros'

const OPERATIONS = [
  { table: instructionSet, kind: 'instruction' },
  { table: systemMacros, kind: 'macro' },
  { table: directives, kind: 'directive' },
  { table: macroLanguage, kind: 'directive' },
] as const

export const SOURCE_TABLES = OPERATIONS.map(({ table }) => table.id)

const OPERAND_WORD = /[LNKT]'(?=[A-Z$&])|[CXP]?'(?:[^']|'')*'?|[&.]?[A-Z0-9$]+=?/g

function kindOfWord(word: string): TokenKind | undefined {
  if (/^[LNKT]'$/.test(word) || word.endsWith('=')) return 'keyword'
  if (word.includes("'")) return /^[XP]'/.test(word) ? 'number' : 'string'
  if (/^\d+$/.test(word)) return 'number'
  if (/^[&.]/.test(word)) return 'label'
  return registerNamed(word) === undefined ? undefined : 'register'
}

/** The assembler's view of the cards of one //DATA file, in the lines of the deck. */
class SourceView {
  constructor(
    private readonly cards: readonly Card[],
    private readonly userMacros: ReadonlySet<string>,
  ) {}

  *tokensOf(statement: Statement): Generator<Token> {
    const { operation } = statement
    const found = OPERATIONS.find(({ table }) => table.find(operation))
    const entry = found && { table: found.table.id, name: operation }
    for (const span of statement.spans) {
      const place = this.inDeck(span)
      if (span.field === 'name') yield { ...place, kind: 'label' }
      else if (span.field === 'comment') yield { ...place, kind: 'comment' }
      else if (span.field === 'continuation') yield { ...place, kind: 'separator' }
      else if (span.field === 'operands') yield* this.operandTokens(span, entry)
      else if (this.userMacros.has(operation)) yield { ...place, kind: 'macro' }
      else if (found) yield { ...place, kind: found.kind, entry }
    }
    for (const { text, number } of statement.cards) {
      const span = {
        line: number,
        column: SOURCE_COLUMNS + 1,
        length: text.length - SOURCE_COLUMNS,
      }
      if (span.length > 0) yield { ...this.inDeck(span), kind: 'sequence' }
    }
  }

  /** The text at fault if it is on the cards; otherwise the operands, or the operation. */
  spanOf({ error: { subject, fault }, statement }: Diagnostic): Span {
    const { spans, cards } = statement
    const fields = spans.filter(({ field }) => field !== 'comment')
    const isAboutName = fault === 'duplicateSymbol' || fault === 'badName'
    const likely = isAboutName ? fields : fields.filter(({ field }) => field !== 'name')
    for (const span of subject === '' ? [] : likely) {
      const index = this.textOf(span).indexOf(foldCase(subject))
      if (index >= 0)
        return this.inDeck({ ...span, column: span.column + index, length: subject.length })
    }
    const whole = { line: cards[0].number, column: 1, length: Math.max(1, cards[0].text.length) }
    return this.inDeck(fields.find(({ field }) => field === 'operation') ?? whole)
  }

  private *operandTokens(span: FieldSpan, entry: Token['entry']): Generator<Token> {
    for (const { 0: word, index } of this.textOf(span).matchAll(OPERAND_WORD)) {
      const kind = kindOfWord(word)
      const place = this.inDeck({ ...span, column: span.column + index, length: word.length })
      if (kind) yield { ...place, kind, entry: word.endsWith('=') ? entry : undefined }
    }
  }

  private textOf({ line, column, length }: Span): string {
    return foldCase(this.cards[line - 1].text.slice(column - 1, column - 1 + length))
  }

  private inDeck({ line, column, length }: Span): Span {
    return { line: this.cards[line - 1].line, column, length }
  }
}

/** Assembles the cards, and adds their tokens and diagnostics to an analysis. */
export function* analyseSource(cards: readonly Card[], analysis: DeckAnalysis): Work<void> {
  const numbered = cards.map((card, index) => ({ ...card, number: index + 1 }))
  const { statements, diagnostics, userMacros } = yield* assemble(numbered, 'MAIN')
  const view = new SourceView(cards, userMacros)
  for (const statement of statements) yield void analysis.tokens.push(...view.tokensOf(statement))
  for (const diagnostic of diagnostics) {
    analysis.diagnostics.push({
      ...view.spanOf(diagnostic),
      severity: diagnostic.isWarning ? 'warning' : 'error',
      message: `${codeOf(diagnostic)} ${diagnostic.error.message}`,
    })
  }
}

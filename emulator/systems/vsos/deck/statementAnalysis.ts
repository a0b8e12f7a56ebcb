import { UserError } from '#media/errors'
import type { Card } from '#media/text/cards'
import type { DeckAnalysis, Span, Token, TokenKind } from '#protocol/deck'
import { checkForm, StatementFile, type ControlStatement } from '../batch/controlStatement'
import { BATCH_STATEMENTS } from '../batch/index'
import { UTILITIES } from '../statements/index'
import { ParameterError } from '../statements/items'
import { parseParameters } from '../statements/parse'

const PIECE = /"[^"]*"?|#[0-9A-F]+\b|\w+( *=)?/gi

/** A statement, and where its lines are in the deck. */
export interface PlacedStatement extends ControlStatement {
  firstLine: number
}

export function statementsOf(cards: readonly Card[]): PlacedStatement[] {
  const file = new StatementFile(cards.map((card) => card.text))
  const statements: PlacedStatement[] = []
  for (let statement = file.next(); statement; statement = file.next()) {
    statements.push({ ...statement, firstLine: cards[file.position - statement.lines.length].line })
  }
  return statements
}

/** The parts of the deck's lines that a stretch of the joined statement came from. */
function spansOf(
  { lines, joined, firstLine }: PlacedStatement,
  start: number,
  end: number,
): Span[] {
  let lineEnd = 0
  return lines.flatMap((text, index) => {
    const lineStart = joined.indexOf(text, lineEnd)
    lineEnd = lineStart + text.length
    const from = Math.max(start, lineStart)
    const length = Math.min(end, lineEnd) - from
    return length > 0 ? { line: firstLine + index, column: from - lineStart + 1, length } : []
  })
}

function kindOf(piece: string): TokenKind | undefined {
  if (piece.startsWith('"')) return 'string'
  if (/^(R\d|RC|TV)\b/i.test(piece)) return 'register'
  if (piece.endsWith('=')) return 'keyword'
  return /^(#|\d+$)/.test(piece) ? 'number' : undefined
}

export function tokensOf(statement: PlacedStatement): Token[] {
  const { name, nameStart, textStart, joined, terminator = joined.length } = statement
  const table = [BATCH_STATEMENTS, UTILITIES].find((each) => each.find(name))
  const entry = table && { table: table.id, name: table.find(name)?.name ?? name }
  const tokens: Token[] = []
  const add = (start: number, end: number, kind: TokenKind, about?: Token['entry']): void => {
    for (const span of spansOf(statement, start, end)) tokens.push({ ...span, kind, entry: about })
  }
  add(nameStart, Math.min(nameStart + name.length, terminator), 'command', entry)
  for (const { 0: piece, index } of joined.slice(textStart, terminator).matchAll(PIECE)) {
    const kind = kindOf(piece)
    const start = textStart + index
    if (kind) add(start, start + piece.length, kind, kind === 'keyword' ? entry : undefined)
  }
  add(name === 'COMMENT' ? terminator : terminator + 1, joined.length, 'comment')
  return tokens
}

/** Runs a check, and reports its refusal at the faulty parameter or else on the whole statement. */
export function diagnose(
  statement: PlacedStatement,
  check: () => unknown,
  severity: 'error' | 'warning' = 'error',
): DeckAnalysis['diagnostics'] {
  try {
    check()
    return []
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    const { textStart, nameStart, joined, name } = statement
    // SET takes its variables out before it parses the rest, so its offsets are not the line's.
    const isPlaced = error instanceof ParameterError && name !== 'SET'
    const exact = isPlaced ? spansOf(statement, textStart + error.start, textStart + error.end) : []
    const [span] = [...exact, ...spansOf(statement, nameStart, joined.length)]
    return [{ ...span, severity, message: error.message }]
  }
}

/** What the batch processor, or the utility's parser, would refuse. */
export function checkStatement(statement: ControlStatement): void {
  const { name, text } = statement
  checkForm(statement)
  const utility = UTILITIES.find(name)
  if (utility && !utility.ownSyntax) parseParameters(utility.parameters ?? [], text)
  else (utility ?? BATCH_STATEMENTS.find(name))?.check?.(text)
}

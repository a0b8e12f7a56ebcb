import { finish } from '#kernel/work'
import { INDENTING_TAB_STOPS, type DeckAnalysis, type Token, type TokenKind } from '#protocol/deck'
import { fileAttributes } from '../io/attributes'
import { declarations } from './compiler/declarations'
import { intrinsics } from './compiler/intrinsics'
import { RESERVED_WORDS, type Parser } from './compiler/parser'
import { Compilation } from './compiler/program'
import { statements } from './compiler/statements'
import { SEQUENCE_END, TEXT_COLUMNS, wholeCard, type Card } from './source/cards'
import { compilerOptions } from './source/options'
import { isOptionCard } from './source/reader'
import type { AlgolToken } from './source/token'

/** Words that have a meaning only in their place. */
const CONNECTING_WORDS = new Set(
  'BY CAT DIGITS EXTERNAL FORMAL FORWARD IN IS ISNT OF REFERENCE TO WITH WORDS'.split(' '),
)

function highlighted(token: AlgolToken, parser: Parser): Token[] {
  const { line, column, length, text } = token
  const known = parser.entries.get(token)
  const declaration = RESERVED_WORDS.has(text) && declarations.find(text)
  const entry =
    known ?? (declaration ? { table: declarations.id, name: declaration.name } : undefined)
  let kind: TokenKind | undefined
  if (token.kind === 'number' || token.kind === 'string')
    return [{ line, column, length, kind: token.kind }]
  if (entry && entry.table !== statements.id && entry.table !== declarations.id) kind = 'macro'
  else if (entry || RESERVED_WORDS.has(text) || CONNECTING_WORDS.has(text)) kind = 'keyword'
  return kind ? [{ line, column, length, kind, entry }] : []
}

/** Option cards, omitted cards and sequence numbers, which the scanner never sees. */
function cardTokens({ image, isOmitted }: Card, line: number): Token[] {
  const text = image.slice(0, TEXT_COLUMNS)
  const tokens: Token[] = []
  if (isOmitted && text.trim()) tokens.push({ ...wholeCard(line, image), kind: 'comment' })
  for (const { 0: word, index } of isOptionCard(text) ? text.matchAll(/\w+|\$/g) : []) {
    const name = compilerOptions.find(word.toUpperCase())?.name
    const entry = name ? { table: compilerOptions.id, name } : undefined
    tokens.push({ line, column: index + 1, length: word.length, kind: 'directive', entry })
  }
  const length = image.trimEnd().length - TEXT_COLUMNS
  return length > 0
    ? [...tokens, { line, column: TEXT_COLUMNS + 1, length, kind: 'sequence' }]
    : tokens
}

/** What the compiler makes of a stretch of a deck, whose first line is `firstLine`. */
export function analyseAlgol(lines: readonly string[], firstLine: number): DeckAnalysis {
  let isIncomplete = false
  const absent = (): string[] => {
    isIncomplete = true
    return []
  }
  const compilation = new Compilation(
    { cards: lines, merged: absent, included: absent },
    { keepsTokens: true },
  )
  const { parser, scanner, reader, diagnostics } = compilation
  finish(compilation.parse())
  // Without the other files, errors would be guesses.
  const found = isIncomplete ? [] : diagnostics.all.slice()
  while (scanner.next().kind !== 'end');

  const tokens = [
    ...scanner.written.flatMap((token) => highlighted(token, parser)),
    ...scanner.comments.map(({ line, column, length }): Token => ({
      line,
      column,
      length,
      kind: 'comment',
    })),
    ...reader.cards.flatMap((card, index) => cardTokens(card, index + 1)),
  ]
  const shift = firstLine - 1
  return {
    sections: [
      {
        firstLine,
        lastLine: shift + Math.max(lines.length, 1),
        title: 'ALGOL program',
        tables: [declarations.id, statements.id, intrinsics.id, fileAttributes.id],
        rulers: [TEXT_COLUMNS, SEQUENCE_END],
        tabStops: INDENTING_TAB_STOPS,
      },
    ],
    tokens: tokens.map((token) => ({ ...token, line: token.line + shift })),
    diagnostics: found.map(({ line, column, length, severity, message }) => ({
      line: line + shift,
      column,
      length,
      severity,
      message,
    })),
  }
}

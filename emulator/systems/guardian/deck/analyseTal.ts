import type { Work } from '#kernel/work'
import { UserError } from '#media/errors'
import type { Card } from '#media/text/cards'
import type { Diagnostic, Token } from '#protocol/deck'
import { nameOperand } from '../comint/operands'
import { LOGON_DEFAULTS } from '../comint/session'
import { externalName, type FileName } from '../fileSystem/fileNames'
import { PROCEDURES } from '../procedures'
import { SYSTEM_SOURCES } from '../procedures/systemSources'
import { systemFile } from '../processes/launch'
import { OPERATIONS } from '../sio/operations'
import { compile } from '../tal/compile'
import { FUNCTIONS } from '../tal/expressions/functions'
import { KEYWORDS, RESERVED_WORDS } from '../tal/reference'
import { DIRECTIVES } from '../tal/source/directives'
import { scanLine } from '../tal/source/scanner'
import type { SourceFile } from '../tal/source/sourceFile'
import { isSystemProcedure } from '../tal/talProgram'

export const TAL_TABLES = [KEYWORDS, FUNCTIONS, PROCEDURES, OPERATIONS, DIRECTIVES].map(
  ({ id }) => id,
)
const WORD_KINDS = [
  [KEYWORDS, 'keyword'],
  [FUNCTIONS, 'instruction'],
  [PROCEDURES, 'command'],
  [OPERATIONS, 'macro'],
] as const

export function talTokens({ text, line }: Card): Token[] {
  if (text.startsWith('?')) {
    const name = /^\?\s*(\w*)/.exec(text)?.[1].toUpperCase() ?? ''
    const entry = DIRECTIVES.find(name) && { table: DIRECTIVES.id, name }
    return [{ line, column: 1, length: text.length, kind: 'directive', entry }]
  }
  return scanLine(text).flatMap(({ kind, text: name, column, length }): Token | [] => {
    const span = { line, column, length }
    if (kind === 'symbol' || kind === 'fault') return []
    if (kind !== 'word') return { ...span, kind }
    const [table, wordKind] = WORD_KINDS.find(([each]) => each.find(name)) ?? []
    if (table && wordKind) return { ...span, kind: wordKind, entry: { table: table.id, name } }
    return RESERVED_WORDS.has(name) ? { ...span, kind: 'keyword' } : []
  })
}

/**
 * Compiles a program whose source is in the deck. If it reads a file that is neither there nor the
 * system's, it cannot be judged, and nothing is reported.
 */
export function* diagnoseTal(
  main: readonly Card[],
  texts: ReadonlyMap<FileName, Card[]>,
): Work<Diagnostic[]> {
  const DECK = '(deck)'
  const inDeck = (cards: readonly Card[]): SourceFile => ({
    name: DECK,
    lines: cards.map(({ line, text }) => ({ number: line, text })),
  })
  let isWhole = true
  const find = (given: string): SourceFile => {
    const name = nameOperand(given, LOGON_DEFAULTS)
    const cards = texts.get(name)
    if (cards) return inDeck(cards)
    const [, text] = [...SYSTEM_SOURCES].find(([each]) => systemFile(each) === name) ?? []
    isWhole &&= text !== undefined
    if (text === undefined) throw new UserError(`${externalName(name)} is not in the deck`)
    return {
      name,
      lines: text.split('\n').map((each, index) => ({ number: index + 1, text: each })),
    }
  }
  const { compilation } = yield* compile(inDeck(main), { find, isSystemProcedure })
  const found = isWhole ? compilation.diagnostics.all.filter(({ at }) => at.file === DECK) : []
  return found.map(({ line, column, length, severity, message }) => ({
    line,
    column,
    length,
    severity,
    message,
  }))
}

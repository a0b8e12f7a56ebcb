import type { Work } from '#kernel/work'
import type { Card } from '#media/text/cards'
import type { DeckAnalysis, Section, Token } from '#protocol/deck'
import type { ReferenceTable } from '#protocol/reference'
import { BATCH_STATEMENTS } from '../batch/index'
import { DEBUG_DIRECTIVES } from '../debug/directives'
import { analyseFortran } from '../fortran/analyse'
import { LOOK_DIRECTIVES } from '../look/directives'
import { UTILITIES } from '../statements/index'
import { analyseUpdate } from '../update/analyse'
import { UPDATE_DIRECTIVES } from '../update/directives'
import type { GroupRole } from './groupRoles'
import { statementsOf, tokensOf } from './statementAnalysis'

export function sectionOf(
  cards: readonly Card[],
  title: string,
  tables: readonly string[] = [],
): Section[] {
  if (cards.length === 0) return []
  const lastLine = cards[cards.length - 1].line
  return [{ firstLine: cards[0].line, lastLine, title, tables, rulers: [], tabStops: [] }]
}

/** A directive is the first word of a line, or the first after a slash, and may be cut short. */
function analyseDirectives(cards: readonly Card[], table: ReferenceTable): DeckAnalysis {
  const tokens = cards.flatMap(({ text, line }) =>
    [...text.matchAll(/'[^']*'|(?<=^ *|\/ *)[A-Z]+/gi)].flatMap(({ 0: word, index }): Token[] => {
      const span = { line, column: index + 1, length: word.length }
      if (word.startsWith("'")) return [{ ...span, kind: 'string' }]
      const longer = table.entries.filter(({ name }) => name.startsWith(word.toUpperCase()))
      const entry = longer.find(({ name }) => name.length === word.length) ?? longer.at(0)
      return entry
        ? [{ ...span, kind: 'directive', entry: { table: table.id, name: entry.name } }]
        : []
    }),
  )
  return { sections: sectionOf(cards, table.title, [table.id]), tokens, diagnostics: [] }
}

export function* analyseGroup(cards: readonly Card[], role: GroupRole): Work<DeckAnalysis> {
  yield
  switch (role) {
    case 'FTN200':
      return yield* analyseFortran(
        cards.map(({ text }) => text),
        cards[0].line,
      )
    case 'UPDATE':
      return {
        sections: sectionOf(cards, 'UPDATE input', [UPDATE_DIRECTIVES.id]),
        ...analyseUpdate(cards),
      }
    case 'LOOK':
      return analyseDirectives(cards, LOOK_DIRECTIVES)
    case 'DEBUG':
      return analyseDirectives(cards, DEBUG_DIRECTIVES)
    case 'PROC': {
      // Its formal parameters could stand for anything, so no fault is certain.
      const sections = sectionOf(cards, 'Procedure', [BATCH_STATEMENTS.id, UTILITIES.id])
      return { sections, tokens: statementsOf(cards).flatMap(tokensOf), diagnostics: [] }
    }
    default:
      return { sections: sectionOf(cards, 'Data'), tokens: [], diagnostics: [] }
  }
}

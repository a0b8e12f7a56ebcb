import type { Work } from '#kernel/work'
import type { DeckAnalysis, Token } from '#protocol/deck'
import { compileFortran } from './compile'
import { FIRST_COLUMN, LABEL_COLUMNS, LAST_COLUMN } from './syntax/source'
import { FORTRAN_TABLES } from './tables'

const INDENT = 3
const TAB_STOPS = Array.from({ length: 10 }, (_, level) => FIRST_COLUMN + level * INDENT)

/** What the compiler itself makes of a program that starts at a line of the deck. */
export function* analyseFortran(lines: readonly string[], firstLine: number): Work<DeckAnalysis> {
  const tokens: Token[] = []
  const { diagnostics } = yield* compileFortran(lines, { firstLine, tokens })
  const section = {
    firstLine,
    lastLine: firstLine + lines.length - 1,
    title: 'FORTRAN 200',
    tables: FORTRAN_TABLES.map(({ id }) => id),
    rulers: [LABEL_COLUMNS, FIRST_COLUMN - 1, LAST_COLUMN],
    tabStops: TAB_STOPS,
  }
  return { sections: [section], tokens, diagnostics }
}

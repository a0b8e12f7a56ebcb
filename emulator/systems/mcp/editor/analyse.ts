// What the editor shows of a deck, from the same compilers that run it.
import { addPart } from '#kernel/deckAnalysis'
import type { Work } from '#kernel/work'
import {
  INDENTING_TAB_STOPS,
  type DeckAnalysis,
  type Section,
  type Span,
  type Token as EditorToken,
} from '#protocol/deck'
import { analyseAlgol } from '../algol/analyse'
import { fileAttributes } from '../io/attributes'
import { taskAttributes } from '../tasks/attributes'
import { utilities } from '../utilities'
import { CARD_COLUMNS } from '../wfl/cards'
import { compileJob } from '../wfl/compileJob'
import { declarations } from '../wfl/declarations'
import { functions } from '../wfl/functions'
import { splitJobs } from '../wfl/readDeck'
import type { DataDeck, Token } from '../wfl/scanner'
import { statements } from '../wfl/statements'

export const wflTables = [
  statements,
  declarations,
  functions,
  taskAttributes,
  fileAttributes,
  utilities,
]

function section(title: string, firstLine: number, lastLine: number, tables: string[]): Section {
  return {
    title,
    firstLine,
    lastLine,
    tables,
    rulers: [CARD_COLUMNS],
    tabStops: INDENTING_TAB_STOPS,
  }
}

function highlighted({
  line,
  column,
  length,
  kind,
  role,
  entry,
  deck,
  isInvalidPunch,
}: Token): EditorToken[] {
  const place = { line, column, length }
  if (deck) return [{ ...place, kind: 'command', entry: { table: declarations.id, name: 'DATA' } }]
  if (isInvalidPunch) return [{ ...place, kind: 'separator' }]
  if (kind === 'number' || kind === 'string') return length > 0 ? [{ ...place, kind }] : []
  return role ? [{ ...place, kind: role, entry }] : []
}

function analyseDeck({ cards }: DataDeck, isAlgol: boolean): DeckAnalysis {
  const [{ line: firstLine }] = cards
  if (!isAlgol)
    return {
      sections: [section('Data', firstLine, firstLine + cards.length - 1, [])],
      tokens: [],
      diagnostics: [],
    }
  const { sections, tokens, diagnostics } = analyseAlgol(
    cards.map(({ text }) => text.slice(0, CARD_COLUMNS)),
    firstLine,
  )
  const indented = <Place extends Span>(place: Place): Place => ({
    ...place,
    column: place.column + (cards[place.line - firstLine]?.margin ?? 0),
  })
  return { sections, tokens: tokens.map(indented), diagnostics: diagnostics.map(indented) }
}

/** The parts of one job, with lines counted from its first. */
function* analyseJob(text: string): Work<DeckAnalysis[]> {
  const { parser } = yield* compileJob(text)
  const { tokens, comments, cards } = parser.scanner
  const statementsFrom = (firstLine: number, lastLine: number): Section[] =>
    firstLine > lastLine
      ? []
      : [
          section(
            'WFL',
            firstLine,
            lastLine,
            wflTables.map(({ id }) => id),
          ),
        ]
  const wfl: DeckAnalysis = {
    sections: [],
    tokens: [
      ...tokens.flatMap(highlighted),
      ...comments.map((place): EditorToken => ({ ...place, kind: 'comment' })),
      ...cards.flatMap(({ sequence }): EditorToken[] =>
        sequence ? [{ ...sequence, kind: 'sequence' }] : [],
      ),
    ],
    diagnostics: parser.diagnostics.all.map(({ line, column, length, severity, message }) => ({
      line,
      column,
      length,
      severity,
      message,
    })),
  }
  const parts = [wfl]
  let nextLine = 1
  for (const { deck, line } of tokens) {
    if (!deck || deck.cards.length === 0) continue
    wfl.sections.push(...statementsFrom(nextLine, line))
    parts.push(analyseDeck(deck, deck.isAlgol === true))
    nextLine = line + deck.cards.length + 1
    yield
  }
  wfl.sections.push(...statementsFrom(nextLine, Math.max(cards.length, 1)))
  return parts
}

export function* analyse(deck: string): Work<DeckAnalysis> {
  const whole: DeckAnalysis = { sections: [], tokens: [], diagnostics: [] }
  for (const { text, firstLine } of deck.trim() === '' ? [] : splitJobs(deck)) {
    for (const part of yield* analyseJob(text)) addPart(whole, part, (line) => firstLine + line - 1)
  }
  whole.sections.sort((one, other) => one.firstLine - other.firstLine)
  return whole
}

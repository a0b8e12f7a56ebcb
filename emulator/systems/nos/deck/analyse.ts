import { addPart } from '#kernel/deckAnalysis'
import type { Work } from '#kernel/work'
import { expandTabs, type Card } from '#media/text/cards'
import type { DeckAnalysis, Span } from '#protocol/deck'
import { directiveOf, DIRECTIVES } from '../ccl/expansion'
import { procedureNameOf, readHeader } from '../ccl/header'
import { COMMANDS } from '../commands/index'
import { headOf } from '../commands/parse'
import { analyseCompass, looksLikeCompass } from '../compass/analyse'
import { JOB_COMMAND, JOB_COMMAND_TABLE, readJobCommand } from '../job/jobCommand'
import { readLogin } from '../job/login'
import { unlessAborted } from '../job/stepAbort'
import { CommandAnalyser } from './commandAnalysis'
import { splitDeck, type DeckJob } from './reader'

const CARD_COLUMNS = 80
/** Past this the line is refused anyway, and exact columns are not worth the time. */
const LONGEST_TABBED_LINE = 200
/** A COMPASS or MODIFY command that names a text which only the running job can read. */
const OWN_TEXT = /^[ $]*(COMPASS|MODIFY)\b.*[,(] *(C?G\b|C?S *=(?! *(SYS|NOS|PSS|PP|ECS)TEXT))/

function addSection(
  analysis: DeckAnalysis,
  cards: readonly Card[],
  title: string,
  tables: string[] = [],
): void {
  analysis.sections.push({
    firstLine: cards[0].line,
    lastLine: cards[cards.length - 1].line,
    title,
    tables,
    rulers: [CARD_COLUMNS],
    tabStops: [],
  })
}

function* analyseCommands(analysis: DeckAnalysis, cards: readonly Card[]): Work<void> {
  const analyser = new CommandAnalyser(analysis)
  const [first, second = { ...first, text: '' }] = cards
  addSection(analysis, cards, 'Commands', [COMMANDS.id])
  analyser.colour(first, 0, { table: JOB_COMMAND_TABLE.id, name: JOB_COMMAND.name })
  analyser.attempt(first, () => readJobCommand(first.text))
  analyser.attempt(second, () => readLogin(second.text))
  for (let index = 1; index < cards.length; index++) {
    analyser.colour(cards[index])
    if (index > 1) analyser.check(cards, index)
    yield
  }
}

function* analyseProcedure(analysis: DeckAnalysis, cards: readonly Card[]): Work<void> {
  const analyser = new CommandAnalyser(analysis)
  const texts = cards.map((card) => card.text)
  addSection(analysis, cards, `Procedure ${procedureNameOf(texts[0])}`, [
    COMMANDS.id,
    DIRECTIVES.id,
  ])
  analyser.attempt(cards[0], () => readHeader(texts))
  const { header, length = 1 } = unlessAborted(() => readHeader(texts)) ?? {}
  const keywords = new Set(header?.formals.map(({ keyword }) => keyword))
  // What such a line will say is known only when the procedure is called.
  const isSubstituted = (text: string): boolean =>
    /[_#]/.test(text) || text.split(/[^A-Z0-9]+/).some((word) => keywords.has(word))
  const canCheckLabels = !texts
    .slice(length)
    .some(
      (text) => /^[ $]*(ELSE|END|WHILE)/.test(text) && isSubstituted(text.split(',').at(-1) ?? ''),
    )

  let part: 'commands' | 'help' | 'data' = 'commands'
  for (const [index, card] of cards.entries()) {
    const { line, text } = card
    const directive = directiveOf(text)
    if (directive?.name === '.*' || (part === 'help' && !directive)) {
      analyser.token(line, 0, text.length, 'comment')
    } else if (directive) {
      const end = /^\.[A-Z]*/.exec(text)?.[0].length ?? 0
      analyser.token(line, 0, end, 'directive', { table: DIRECTIVES.id, name: directive.name })
      if (directive.name === '.DATA') part = 'data'
      if (directive.name === '.HELP') part = 'help'
      if (directive.name === '.ENDHELP') part = 'commands'
    } else if (part === 'commands' && index >= length) {
      analyser.colour(card)
      const isCheckable =
        header &&
        !isSubstituted(text) &&
        (canCheckLabels || !/^(IFE?|ELSE|SKIP|WHILE|ENDW)$/.test(headOf(text).verb))
      if (isCheckable) analyser.check(cards, index, { inProcedure: true })
    }
    yield
  }
}

function* analyseProgram(
  analysis: DeckAnalysis,
  cards: readonly Card[],
  otherTexts: boolean,
): Work<void> {
  // The reader has dropped any `~*` lines, so the assembler's lines are not always the deck's.
  const part = yield* analyseCompass(
    cards.map((card) => card.text),
    1,
    { otherTexts },
  )
  addPart(analysis, part, (line) => cards[Math.min(line, cards.length) - 1].line)
}

function* analyseJob(analysis: DeckAnalysis, { records }: DeckJob): Work<void> {
  const [commands, ...others] = records.map((record) => record.cards)
  const otherTexts = commands.some((card) => OWN_TEXT.test(card.text))
  yield* analyseCommands(analysis, commands)
  for (const cards of others.filter((each) => each.length > 0)) {
    const texts = cards.map((card) => card.text)
    if (procedureNameOf(texts[0]) !== undefined) yield* analyseProcedure(analysis, cards)
    else if (looksLikeCompass(texts)) yield* analyseProgram(analysis, cards, otherTexts)
    else addSection(analysis, cards, 'Data')
  }
}

/** The parsers count a card's columns; the editor counts a tab as one character. */
function undoTabs(span: Span, source: string): void {
  if (!source.includes('\t') || source.length > LONGEST_TABBED_LINE) return
  const charactersBefore = (column: number): number => {
    let count = 0
    while (count < source.length && expandTabs(source.slice(0, count)).length < column - 1) count++
    return count
  }
  const start = charactersBefore(span.column)
  span.length = Math.max(1, charactersBefore(span.column + span.length) - start)
  span.column = start + 1
}

/** Sections, colours and faults for the editor. */
export function* analyse(text: string): Work<DeckAnalysis> {
  const { lines, jobs, readerLines, faults } = splitDeck(text)
  const analysis: DeckAnalysis = { sections: [], tokens: [], diagnostics: faults }
  for (const { line, kind } of readerLines) {
    const { length } = lines[line - 1]
    analysis.tokens.push({ line, column: 1, length, kind: kind === 'comment' ? kind : 'separator' })
  }
  for (const job of jobs) yield* analyseJob(analysis, job)
  for (const span of [...analysis.tokens, ...analysis.diagnostics])
    undoTabs(span, lines[span.line - 1])
  return analysis
}

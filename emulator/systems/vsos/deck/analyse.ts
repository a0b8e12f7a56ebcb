import type { Work } from '#kernel/work'
import { punchCards, type Card } from '#media/text/cards'
import type { DeckAnalysis } from '#protocol/deck'
import { checkForm } from '../batch/controlStatement'
import { BATCH_STATEMENTS } from '../batch/index'
import { NOT_INSTALLED } from '../job/execute'
import { wantedOf } from '../job/resources'
import { credentialsOf } from '../job/validation'
import { headerOf, INVALID_JOB_CARD, INVALID_USER_CARD, isJobStatement } from '../queues/jobPlan'
import { UTILITIES } from '../statements/index'
import { StatementError } from '../statements/statementError'
import { analyseGroup, sectionOf } from './groupAnalysis'
import { rolesOf } from './groupRoles'
import { CARD_RULES, splitJobs, type JobDeck } from './reader'
import {
  checkStatement,
  diagnose,
  statementsOf,
  tokensOf,
  type PlacedStatement,
} from './statementAnalysis'

/** After one of these, any name may be that of a controllee. */
const BRING_UNKNOWN_FILES = /^(PATTACH|BEGIN|LOADPF)\b|^ATTACH.*\*/i

function refuse(message: string): never {
  throw new StatementError(message)
}

function checkHeader(statement: PlacedStatement, place: number, headerLength: number): void {
  if (place === 0 && !isJobStatement(statement)) refuse(INVALID_JOB_CARD)
  if (place === 0 && headerLength === 1) refuse(`${INVALID_USER_CARD} - USER MUST COME NEXT`)
  checkForm(statement)
  if (place === 1) credentialsOf(statement.text)
  if (place === 2) wantedOf(statement.text)
}

function* analyseControl(
  cards: readonly Card[],
  statements: PlacedStatement[],
): Work<DeckAnalysis> {
  const sections = sectionOf(cards, 'Control statements', [BATCH_STATEMENTS.id, UTILITIES.id])
  const analysis: DeckAnalysis = { sections, tokens: [], diagnostics: [] }
  const headerLength = headerOf(cards.map((card) => card.text)).statements.length
  const mentioned = new Set(['GO'])
  let anyNameWillDo = false
  for (const [place, statement] of statements.entries()) {
    const { name, text, joined } = statement
    const isHeader = place < headerLength
    const faults = diagnose(statement, () =>
      isHeader ? checkHeader(statement, place, headerLength) : checkStatement(statement),
    )
    const isKnown =
      UTILITIES.find(name) ?? BATCH_STATEMENTS.find(name) ?? mentioned.has(name.replace(/^\d/, ''))
    if (faults.length === 0 && !isHeader && !isKnown && !anyNameWillDo) {
      const message = NOT_INSTALLED.includes(name)
        ? `${name} is not installed`
        : `${name} is not a statement, and nothing before it makes or attaches such a file`
      faults.push(...diagnose(statement, () => refuse(message), 'warning'))
    }
    analysis.tokens.push(...tokensOf(statement))
    analysis.diagnostics.push(...faults)
    for (const word of text.match(/\w+/g) ?? []) mentioned.add(word)
    anyNameWillDo ||= BRING_UNKNOWN_FILES.test(joined.trimStart())
    yield
  }
  return analysis
}

function* analyseJob({ groups: [control, ...groups], separators }: JobDeck): Work<DeckAnalysis[]> {
  const statements = statementsOf(control)
  const tokens = separators.map(({ line, text }) => ({
    line,
    column: 1,
    length: text.length,
    kind: 'separator' as const,
  }))
  const parts = [
    yield* analyseControl(control, statements),
    { sections: [], tokens, diagnostics: [] },
  ]
  for (const [index, role] of rolesOf(statements.slice(1), groups).entries()) {
    if (groups[index].length > 0) parts.push(yield* analyseGroup(groups[index], role))
  }
  return parts
}

/** For the editor: the same readers that run a deck, with nothing run. */
export function* analyse(text: string): Work<DeckAnalysis> {
  const { cards, faults } = punchCards(text, CARD_RULES)
  const parts: DeckAnalysis[] = []
  for (const job of splitJobs(cards)) parts.push(...(yield* analyseJob(job)))
  return {
    sections: parts.flatMap((part) => part.sections),
    tokens: parts.flatMap((part) => part.tokens),
    diagnostics: [...faults, ...parts.flatMap((part) => part.diagnostics)],
  }
}

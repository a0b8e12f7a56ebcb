import type { Work } from '#kernel/work'
import { type Card, foldCase } from '#media/text/cards'
import type { DeckAnalysis, Section, Token } from '#protocol/deck'
import { SOURCE_COLUMNS } from '../assembler/statements'
import { CARD_COLUMNS } from '../characters'
import { CHECKOUT_IDENTIFIER } from '../checkout/checkout'
import { checkoutDirectives, directivesOn } from '../checkout/directives'
import {
  type ControlStatement,
  type Item,
  readJobs,
  spanOfCard,
} from '../controlLanguage/controlCards'
import type { JobPlan } from '../controlLanguage/jobPlan'
import { readOperands } from '../controlLanguage/keywords'
import { planJob } from '../controlLanguage/planJob'
import { controlStatements } from '../controlLanguage/statements'
import { asm, SOURCE_IDENTIFIER } from '../programs/asm'
import { systemPrograms } from '../programs/systemPrograms'
import { punchDeck, READER_RULES } from '../unitRecord/cardImages'
import { analyseSource, SOURCE_TABLES } from './sourceAnalysis'

type Look = Omit<Section, 'firstLine' | 'lastLine'>

const PLAIN = { rulers: [CARD_COLUMNS], tabStops: [] }
const LOOKS = {
  control: {
    ...PLAIN,
    title: 'Control Language',
    tables: [controlStatements.id, systemPrograms.id],
  },
  checkout: { ...PLAIN, title: 'CHECKOUT directives', tables: [checkoutDirectives.id] },
  data: { ...PLAIN, title: 'Data', tables: [] },
  source: {
    title: 'Assembler',
    tables: SOURCE_TABLES,
    rulers: [SOURCE_COLUMNS, CARD_COLUMNS],
    tabStops: [10, 18, 40],
  },
} satisfies Record<string, Look>

/** What each //DATA file is, from the steps that name it. */
function rolesOf({ steps }: JobPlan): Map<string, 'source' | 'checkout'> {
  const roles = new Map<string, 'source' | 'checkout'>()
  for (const { program, defines } of steps) {
    const source = program === asm.name ? defines.get(SOURCE_IDENTIFIER) : undefined
    const directives = defines.get(CHECKOUT_IDENTIFIER)
    if (source) roles.set(source.FILENAME, 'source')
    if (directives) roles.set(directives.FILENAME, 'checkout')
  }
  return roles
}

function* itemTokens(
  { text, line, column, length }: Item,
  entry: Token['entry'],
): Generator<Token> {
  const keyLength = text.slice(0, length).indexOf('=') + 1
  if (keyLength === 0) return
  yield { line, column, length: keyLength, kind: 'keyword', entry }
  const value = { line, column: column + keyLength, length: length - keyLength }
  const program = systemPrograms.find(/^PGM=(.*)/.exec(foldCase(text))?.[1] ?? '')
  if (program)
    yield { ...value, kind: 'command', entry: { table: systemPrograms.id, name: program.name } }
  else if (/=\d+$/.test(text)) yield { ...value, kind: 'number' }
  else if (text[keyLength] === "'") yield { ...value, kind: 'string' }
}

function* controlTokens(statement: ControlStatement, plan: JobPlan): Generator<Token> {
  const { verb, verbSpan, items, comments, data } = statement
  const found = controlStatements.find(`//${verb}`)
  const entry = found && { table: controlStatements.id, name: found.name }
  const step = verb === 'PAR' ? plan.steps.findLast(({ line }) => line < verbSpan.line) : undefined
  const program = systemPrograms.find(step?.program ?? '')
  const itemEntry = program ? { table: systemPrograms.id, name: program.name } : entry
  if (entry) yield { ...verbSpan, kind: 'command', entry }
  for (const item of items) yield* itemTokens(item, itemEntry)
  for (const comment of comments) yield { ...comment, kind: 'comment' }
  if (data?.delimiter) yield { ...spanOfCard(data.delimiter), kind: 'separator' }
}

function analyseDirectives(cards: readonly Card[], { tokens, diagnostics }: DeckAnalysis): void {
  for (const directive of cards.flatMap(directivesOn)) {
    const { line, column, length, keyword: name } = directive
    const entry = { table: checkoutDirectives.id, name }
    if (checkoutDirectives.find(name)) {
      tokens.push({ line, column, length: name.length, kind: 'directive', entry })
    }
    if (directive.kind !== 'fault') continue
    diagnostics.push({ line, column, length, severity: 'warning', message: directive.message })
  }
}

function* analyseJob(plan: JobPlan, analysis: DeckAnalysis): Work<void> {
  const { tokens, diagnostics, sections } = analysis
  for (const fault of plan.faults) diagnostics.push(fault)
  for (const { program, parameters } of plan.steps) {
    const keywords = systemPrograms.find(program)?.keywords
    if (keywords) readOperands(keywords, parameters.flat(), diagnostics)
  }
  for (const statement of plan.statements) {
    for (const token of controlTokens(statement, plan)) tokens.push(token)
    yield
  }
  const roles = rolesOf(plan)
  for (const [name, cards] of plan.dataFiles) {
    if (cards.length === 0) continue
    const role = roles.get(name) ?? 'data'
    sections.push({
      ...LOOKS[role],
      firstLine: cards[0].line,
      lastLine: cards[cards.length - 1].line,
    })
    if (role === 'source') yield* analyseSource(cards, analysis)
    if (role === 'checkout') analyseDirectives(cards, analysis)
  }
}

/** Every line that is in no //DATA file is Control Language. */
function withControlSections(data: readonly Section[], lastLine: number): Section[] {
  const sections: Section[] = []
  let next = 1
  for (const section of data.toSorted((one, other) => one.firstLine - other.firstLine)) {
    sections.push({ ...LOOKS.control, firstLine: next, lastLine: section.firstLine - 1 }, section)
    next = section.lastLine + 1
  }
  return next > lastLine ? sections : [...sections, { ...LOOKS.control, firstLine: next, lastLine }]
}

export function* analyse(text: string): Work<DeckAnalysis> {
  const { cards, faults } = punchDeck(text)
  // Reported once here; the parsers expect only characters that the machine has.
  for (const { line } of faults) {
    const card = cards[line - 1]
    card.text = Array.from(card.text, (each) => (READER_RULES.has(each) ? each : '?')).join('')
  }
  const analysis: DeckAnalysis = { sections: [], tokens: [], diagnostics: faults }
  for (const statements of readJobs(cards)) yield* analyseJob(planJob(statements), analysis)
  return {
    ...analysis,
    sections: withControlSections(analysis.sections, Math.max(1, cards.length)),
  }
}

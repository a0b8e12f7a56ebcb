import type { Work } from '#kernel/work'
import type { DeckAnalysis, Diagnostic } from '#protocol/deck'
import { calledDeck } from '../modify/calls'
import { isName } from '../text'
import { deckWithEntry, linesOf, SOURCES } from '../texts/sources'
import { systemText } from '../texts/systemTexts'
import { assemble } from './assemble'
import { tokensOf } from './editor/tokens'
import { isError, type Problem } from './problems'
import { COMPASS_REFERENCE } from './reference'
import {
  COMMENT_COLUMN,
  LAST_COLUMN,
  numberLines,
  OPERAND_COLUMN,
  OPERATION_COLUMN,
  splitFields,
} from './statement'
import type { SystemText } from './systemText'

/** The editor cannot tell which of the system's texts a job will ask for, so it allows them all. */
const TEXTS = ['NOSTEXT', 'PSSTEXT']
const CORRECTION = /^\*(I|D|INSERT|DELETE)[ ,]+[\w.]*\d/
const LINES_PER_STEP = 100

export interface AnalysisOptions {
  /** The job gives COMPASS a text of its own, which only the running job can read. */
  otherTexts?: boolean
}

export function looksLikeCompass(lines: readonly string[]): boolean {
  // The lines that MODIFY's corrections insert are no whole program, even with an IDENT among them.
  if (lines.some((line) => CORRECTION.test(line))) return false
  return lines.some((line) => splitFields(line).operation === 'IDENT')
}

/** Colours one record of source, and assembles it to find its faults. */
export function* analyseCompass(
  lines: readonly string[],
  firstLine: number,
  { otherTexts = false }: AnalysisOptions = {},
): Work<DeckAnalysis> {
  const section = {
    firstLine,
    lastLine: firstLine + lines.length - 1,
    title: 'COMPASS',
    tables: COMPASS_REFERENCE.map(({ id }) => id),
    rulers: [LAST_COLUMN],
    tabStops: [2, OPERATION_COLUMN, OPERAND_COLUMN, COMMENT_COLUMN],
  }
  const analysis: DeckAnalysis = { sections: [section], tokens: [], diagnostics: [] }
  const ownMacros = new Set(lines.flatMap(macroDefinedBy))
  for (const [index, text] of lines.entries()) {
    analysis.tokens.push(...tokensOf(text, firstLine + index, ownMacros))
    if (index % LINES_PER_STEP === 0) yield
  }

  const messages = new Set<string>()
  for (const problem of yield* problemsOf(lines, otherTexts)) {
    const key = `${problem.line} ${problem.message}`
    if (!messages.has(key)) analysis.diagnostics.push(diagnosticOf(problem, lines, firstLine))
    messages.add(key)
  }
  return analysis
}

function macroDefinedBy(line: string): string[] {
  const { label, operation, operand } = splitFields(line)
  return /^(MACROE?|OPSYN)$/.test(operation) ? [label || operand.split(/[ ,]/)[0]] : []
}

/** The source as COMPASS will get it. MODIFY drops a deck's name, and fetches what it calls. */
function afterModify(lines: readonly string[]): string[] {
  if (!isName(lines[0]?.trimEnd() ?? '')) return [...lines]
  return lines.map((line, index) => {
    if (index === 0 || (index === 1 && line.trimEnd() === 'COMMON')) return ''
    const deck = calledDeck(line)
    return deck ? `  XTEXT ${deck}` : line
  })
}

function* problemsOf(lines: readonly string[], otherTexts: boolean): Work<Problem[]> {
  const texts: SystemText[] = []
  for (const name of TEXTS) {
    const text = yield* systemText(name)
    if (text) texts.push(text)
  }
  let isBlind = otherTexts
  const externalText = (_file: string, record: string): string[] => {
    const source = SOURCES.get(record)
    isBlind ||= !source
    return source ? linesOf(source) : []
  }
  const units = yield* assemble(numberLines(afterModify(lines)), {
    texts,
    time: 0,
    externalText,
    deckWithEntry,
  })
  const problems = units.flatMap((unit) => unit.problems)
  if (!isBlind) return problems
  // Text that cannot be seen may define any symbol, macro or micro, and so decide any condition.
  const unknowns = problems.filter(({ flag }) => flag === 'U' || flag === 'O' || flag === 9)
  return problems.filter(
    ({ flag, line }) =>
      (flag === 'A' || flag === 'L') && !unknowns.some((unknown) => unknown.line === line),
  )
}

/** Underlines the text that the problem names, or else the whole statement. */
function diagnosticOf(problem: Problem, lines: readonly string[], firstLine: number): Diagnostic {
  const { flag, subject = '', message } = problem
  const text = (lines[problem.line - 1] ?? '').slice(0, LAST_COLUMN).trimEnd()
  const from = flag === 'A' || flag === 'U' ? text.length - splitFields(text).operand.length : 0
  const found = subject && text.includes(subject, from) ? text.indexOf(subject, from) : undefined
  const start = found ?? text.length - text.trimStart().length
  return {
    line: firstLine + Math.max(0, problem.line - 1),
    column: start + 1,
    length: Math.max(1, found === undefined ? text.length - start : subject.length),
    severity: isError(problem) ? 'error' : 'warning',
    message,
  }
}

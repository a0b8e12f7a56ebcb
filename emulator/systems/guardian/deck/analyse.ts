import type { Table } from '#kernel/table'
import type { Work } from '#kernel/work'
import { UserError } from '#media/errors'
import { punchCards, type Card } from '#media/text/cards'
import {
  INDENTING_TAB_STOPS,
  type DeckAnalysis,
  type Diagnostic,
  type Section,
  type Token,
} from '#protocol/deck'
import type { ReferenceEntry } from '#protocol/reference'
import { COMINT_COMMANDS, parseCommand } from '../comint/commands'
import { splitVerb } from '../comint/operands'
import { LOGON_DEFAULTS } from '../comint/session'
import { END_OF_FILE_LINE } from '../devices/homeTerminal'
import { EDIT_COMMANDS, END_OF_TEXT } from '../edit/edit'
import { partsOf, type FileName } from '../fileSystem/fileNames'
import { checkFupLine, FUP_COMMANDS } from '../fup'
import { PROGRAMS } from '../programs'
import { SORT_COMMANDS } from '../sort/sort'
import { diagnoseTal, TAL_TABLES, talTokens } from './analyseTal'
import { outline, PROMPTS, runOf, type Part, type Reader } from './outline'
import { CARD_RULES } from './reader'

type CommandPart = Extract<Part, { kind: 'command' }>
type TextPart = Extract<Part, { kind: 'text' }>

const TABLES: Record<Reader, Table<ReferenceEntry>[]> = {
  COMINT: [COMINT_COMMANDS, PROGRAMS],
  EDIT: [EDIT_COMMANDS],
  FUP: [FUP_COMMANDS],
  SORT: [SORT_COMMANDS],
}

const isTerminator = ({ text }: Card): boolean => text === END_OF_TEXT || text === END_OF_FILE_LINE
const wholeCard = ({ line, text }: Card): Pick<Token, 'line' | 'column' | 'length'> => ({
  line,
  column: 1,
  length: Math.max(1, text.length),
})

function commandTokens({ reader, cards, text }: CommandPart): Token[] {
  const [name] = splitVerb(text)
  const table = TABLES[reader].find((each) => each.find(name))
  return cards.flatMap((card, index): Token[] => {
    const { line } = card
    const start = card.text.search(new RegExp(`[^\\s${PROMPTS[reader]}]`))
    if (isTerminator(card)) return [{ ...wholeCard(card), kind: 'separator' }]
    const comment = name === 'COMMENT' ? start + name.length : card.text.indexOf('==')
    const tokens: Token[] = []
    if (index === 0 && name !== '') {
      tokens.push({
        line,
        column: start + 1,
        length: name.length,
        kind: 'command',
        entry: table && { table: table.id, name },
      })
    }
    if (comment >= 0 && comment < card.text.length && (index === 0 || name !== 'COMMENT')) {
      tokens.push({
        line,
        column: comment + 1,
        length: card.text.length - comment,
        kind: 'comment',
      })
    }
    return tokens
  })
}

function commandFault({
  reader,
  text,
}: CommandPart): Pick<Diagnostic, 'severity' | 'message'> | undefined {
  const error = (message: string | undefined): ReturnType<typeof commandFault> =>
    message === undefined ? undefined : { severity: 'error', message }
  const [verb, operands] = splitVerb(text)
  if (text === '' || text === END_OF_FILE_LINE) return undefined
  if (reader === 'FUP') return error(checkFupLine(text, LOGON_DEFAULTS))
  if (reader !== 'COMINT')
    return error(TABLES[reader][0].find(verb) ? undefined : `${reader} has no command ${verb}`)
  try {
    parseCommand(text, { defaults: LOGON_DEFAULTS })
  } catch (thrown) {
    if (thrown instanceof UserError) return error(thrown.message)
    throw thrown
  }
  if (verb === 'FUP' && operands !== '')
    return error(checkFupLine(runOf(text)?.text ?? '', LOGON_DEFAULTS))
  if (COMINT_COMMANDS.find(verb) || PROGRAMS.find(verb) || /[.$=]/.test(verb)) return undefined
  return {
    severity: 'warning',
    message: `${verb} is not a command, so $SYSTEM.SYSTEM.${verb} will be run`,
  }
}

function looksLikeTal({ cards }: TextPart): boolean {
  return cards.some(({ text }) =>
    /^\?(?:SECTION|SOURCE|NOLIST)|^\s*(?:INT |INT\(32\) )?PROC\s/i.test(text),
  )
}

function addSection(
  sections: Section[],
  cards: readonly Card[],
  about: Omit<Section, 'firstLine' | 'lastLine'>,
): void {
  const last = sections.at(-1)
  const lastLine = cards[cards.length - 1].line
  if (last?.title === about.title) last.lastLine = lastLine
  else sections.push({ ...about, firstLine: cards[0].line, lastLine })
}

export function* analyse(deck: string): Work<DeckAnalysis> {
  const { cards, faults } = punchCards(deck, CARD_RULES)
  const { parts, compiled } = outline(cards)
  const analysis: DeckAnalysis = { sections: [], tokens: [], diagnostics: faults }
  const { sections, tokens, diagnostics } = analysis
  const texts = new Map<FileName, Card[]>()
  const programs: Card[][] = []
  for (const part of parts) {
    if (part.kind === 'command') {
      const tables = TABLES[part.reader].map(({ id }) => id)
      const fault = commandFault(part)
      addSection(sections, part.cards, { title: part.reader, tables, rulers: [], tabStops: [] })
      tokens.push(...commandTokens(part))
      if (fault) diagnostics.push({ ...wholeCard(part.cards[0]), ...fault })
    } else {
      const isCompiled = part.isCompiled || (part.file !== undefined && compiled.has(part.file))
      const isTal = isCompiled || looksLikeTal(part)
      const lines = part.cards.filter((card) => !isTerminator(card))
      const about = isTal ? { title: 'TAL', tables: TAL_TABLES } : { title: 'Text', tables: [] }
      // Only a run can tell which subvolume the file is in.
      const file = part.file && partsOf(part.file).file
      addSection(sections, part.cards, {
        ...about,
        file,
        rulers: [132],
        tabStops: INDENTING_TAB_STOPS,
      })
      for (const card of part.cards) {
        if (isTerminator(card)) tokens.push({ ...wholeCard(card), kind: 'separator' })
        else if (isTal) tokens.push(...talTokens(card))
      }
      if (part.file !== undefined) texts.set(part.file, [...(texts.get(part.file) ?? []), ...lines])
      else if (isCompiled) programs.push(lines)
    }
    yield
  }
  for (const file of compiled) programs.push(...(texts.has(file) ? [texts.get(file) ?? []] : []))
  for (const program of programs) diagnostics.push(...(yield* diagnoseTal(program, texts)))
  if (sections.length === 0) {
    sections.push({
      firstLine: 1,
      lastLine: 1,
      title: 'COMINT',
      tables: TABLES.COMINT.map(({ id }) => id),
      rulers: [],
      tabStops: [],
    })
  }
  return analysis
}

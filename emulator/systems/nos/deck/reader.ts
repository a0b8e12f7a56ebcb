import { punchCard, type Card, type CardRules } from '#media/text/cards'
import { linesOf } from '#media/text/textFile'
import type { Diagnostic } from '#protocol/deck'
import { displayCodeOf } from '../text'

/** Wider than a card, so that a deck can carry whole print lines as data. */
const CARD_RULES: CardRules = {
  columns: 160,
  foldsCase: true,
  characterSet: 'display code',
  has: (character) => displayCodeOf(character) !== undefined,
}

export type Separator = 'EOR' | 'EOF' | 'EOI'

/** The multipunched cards, as DtCyber spells them and as the manuals do. */
const SEPARATORS: [RegExp, Separator][] = [
  [/^(~eor(\s.*)?|~\s*|-eor-\s*)$/i, 'EOR'],
  [/^(~eof(\s.*)?|-eof-\s*)$/i, 'EOF'],
  [/^(~eoi(\s.*)?|}\s*|-eoi-\s*)$/i, 'EOI'],
]
const COMMENT_START = '~*'

export interface DeckRecord {
  cards: Card[]
  /** An EOF has no cards. */
  mark: 'EOR' | 'EOF'
}

export interface DeckJob {
  /** The first holds the commands. */
  records: DeckRecord[]
  firstLine: number
  lastLine: number
}

export interface Deck {
  lines: string[]
  jobs: DeckJob[]
  /** The lines that are the reader's own business, and reach no job. */
  readerLines: { line: number; kind: Separator | 'comment' }[]
  faults: Diagnostic[]
}

export function separatorOf(line: string): Separator | undefined {
  return SEPARATORS.find(([pattern]) => pattern.test(line))?.[1]
}

/** Parts a deck into jobs and records, as the card reader does. It never throws. */
export function splitDeck(text: string): Deck {
  const deck: Deck = { lines: linesOf(text), jobs: [], readerLines: [], faults: [] }
  let records: DeckRecord[] = []
  let cards: Card[] = []
  let firstLine = 1

  const endRecord = (): void => {
    records.push({ cards, mark: 'EOR' })
    cards = []
  }
  const endJob = (lastLine: number): void => {
    if (cards.length > 0) endRecord()
    if (records.length > 0) deck.jobs.push({ records, firstLine, lastLine })
    records = []
    firstLine = lastLine + 1
  }

  deck.lines.forEach((source, index) => {
    const line = index + 1
    const kind = source.startsWith(COMMENT_START) ? 'comment' : separatorOf(source)
    const hasBegun = records.length > 0 || cards.length > 0
    if (kind) deck.readerLines.push({ line, kind })
    if (kind === 'EOI') return endJob(line)
    if (kind === 'comment' || (!hasBegun && (kind || source.trim() === ''))) return
    if (kind === 'EOR') return endRecord()
    if (kind === 'EOF') {
      if (cards.length > 0) endRecord()
      return void records.push({ cards: [], mark: 'EOF' })
    }
    const { fault, ...card } = punchCard(source, line, CARD_RULES)
    cards.push(card)
    if (fault) deck.faults.push(explained(fault, source))
  })
  endJob(deck.lines.length)
  return deck
}

function explained(fault: Diagnostic, source: string): Diagnostic {
  if (!source.startsWith('~')) return fault
  return { ...fault, message: 'a line that starts with ~ must be ~eor, ~eof, ~eoi or a ~* comment' }
}

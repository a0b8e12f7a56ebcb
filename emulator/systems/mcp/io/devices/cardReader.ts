// Card input: the data decks of the job.
import type { Work } from '#kernel/work'
import { columnOf } from '#media/charsets/hollerith'
import { toEbcdic } from '../../characters'
import { formatFileName } from '../../titles'
import { ExternalMode, Kind, Mode } from '../attributes/mnemonics'
import type { Control } from '../control'
import { atOnce, Device, type Medium } from '../device'
import { CARD_READER } from '../equipment'
import type { CardDeck } from '../ioTask'
import type { LogicalFile } from '../logicalFile'
import { State } from '../results'
import { type Candidate, noFile, type Obstacle, type Search } from '../search'

export const CARD_COLUMNS = 80
export const CARD_WORDS = 14
export const CARD_LIMIT = { words: CARD_WORDS, characters: CARD_COLUMNS }
export const BINARY_CARD_WORDS = 20

const EBCDIC_CARDS: Medium = { defaultWords: CARD_WORDS, modes: [Mode.EBCDIC], limit: CARD_LIMIT }
const BINARY_CARDS: Medium = {
  defaultWords: BINARY_CARD_WORDS,
  modes: [ExternalMode.BINARY],
  limit: { ...CARD_LIMIT, words: BINARY_CARD_WORDS },
}
const HEX_DIGITS_PER_COLUMN = 3

/** The holes that these characters punch, four columns to a word. */
function punchesOf(codes: Uint8Array): Uint8Array {
  const columns = Array.from(codes, (code) =>
    columnOf(code).toString(16).padStart(HEX_DIGITS_PER_COLUMN, '0'),
  )
  return Buffer.from(columns.join(''), 'hex')
}

class CardFile extends Device {
  readonly deviceClass = 'reader'
  readonly kind = Kind.READER
  readonly unit = CARD_READER
  readonly medium: Medium
  override fillsWithBlanks = true

  constructor(
    file: LogicalFile,
    private readonly deck: CardDeck,
  ) {
    super(file)
    this.medium = deck.isBinary ? BINARY_CARDS : EBCDIC_CARDS
  }

  read(_wanted: number, control: Control): number {
    const card = this.deck.cards[this.nextRecord]
    if (card === undefined) return this.reachEnd()
    const codes = toEbcdic(card.slice(0, CARD_COLUMNS), CARD_COLUMNS)
    this.deliver(this.deck.isBinary ? punchesOf(codes) : codes)
    if (control.no) this.lastRecord = --this.nextRecord - 1
    else this.file.task.charge('cardsRead', 1)
    return State.ok
  }

  write(): never {
    throw this.file.error('I/O', 'WRITE ON INPUTFILE')
  }

  override space(count: number): number | Promise<number> {
    if (count < 0) return super.space(count)
    const isPastEnd = this.nextRecord + count > this.deck.cards.length
    this.nextRecord = Math.min(this.nextRecord + count, this.deck.cards.length)
    return isPastEnd ? this.reachEnd() : State.ok
  }
}

export function findDeck({ file }: Search): Work<Candidate | Obstacle> {
  const name = formatFileName(file.title)
  const missing = noFile(`${name} (CR)`)
  if (!file.task.takeDeck(name, { peek: true })) return atOnce(missing)
  return atOnce({
    take() {
      const deck = file.task.takeDeck(name, { peek: false })
      return atOnce(deck ? new CardFile(file, deck) : missing)
    },
  })
}

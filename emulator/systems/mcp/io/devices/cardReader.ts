// Card input: the data decks of the job.
import type { Work } from '#kernel/work'
import { toEbcdic } from '../../characters'
import { formatFileName } from '../../titles'
import { Kind, Mode } from '../attributes/mnemonics'
import type { Control } from '../control'
import { atOnce, Device, type Medium } from '../device'
import { CARD_READER } from '../equipment'
import type { LogicalFile } from '../logicalFile'
import { State } from '../results'
import { type Candidate, noFile, type Obstacle, type Search } from '../search'

export const CARD_COLUMNS = 80
export const CARD_WORDS = 14
export const CARD_LIMIT = { words: CARD_WORDS, characters: CARD_COLUMNS }

class CardFile extends Device {
  readonly deviceClass = 'reader'
  readonly kind = Kind.READER
  readonly unit = CARD_READER
  readonly medium: Medium = { defaultWords: CARD_WORDS, modes: [Mode.EBCDIC], limit: CARD_LIMIT }
  override fillsWithBlanks = true

  constructor(
    file: LogicalFile,
    private readonly cards: readonly string[],
  ) {
    super(file)
  }

  read(_wanted: number, control: Control): number {
    const card = this.cards[this.nextRecord]
    if (card === undefined) return this.reachEnd()
    this.deliver(toEbcdic(card.slice(0, CARD_COLUMNS), CARD_COLUMNS))
    if (control.no) this.lastRecord = --this.nextRecord - 1
    else this.file.task.charge('cardsRead', 1)
    return State.ok
  }

  write(): never {
    throw this.file.error('I/O', 'WRITE ON INPUTFILE')
  }

  override space(count: number): number | Promise<number> {
    if (count < 0) return super.space(count)
    const isPastEnd = this.nextRecord + count > this.cards.length
    this.nextRecord = Math.min(this.nextRecord + count, this.cards.length)
    return isPastEnd ? this.reachEnd() : State.ok
  }
}

export function findDeck({ file }: Search): Work<Candidate | Obstacle> {
  const name = formatFileName(file.title)
  const missing = noFile(`${name} (CR)`)
  if (!file.task.takeDeck(name, { peek: true })) return atOnce(missing)
  return atOnce({
    take() {
      const cards = file.task.takeDeck(name, { peek: false })
      return atOnce(cards ? new CardFile(file, cards) : missing)
    },
  })
}

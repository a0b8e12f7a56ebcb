import type { Diagnostics } from '#compiler/diagnostics'
import {
  SEQUENCE_END,
  sequenceNumberOf,
  TEXT_COLUMNS,
  wholeCard,
  type Card,
  type SourceFiles,
} from './cards'
import { Options, type Inclusion } from './options'

const MAX_INCLUDE_DEPTH = 10
export const MAX_CARDS = 500_000

/** One of the compiler's input files. */
class Deck {
  private position = 0

  constructor(
    private readonly images: readonly string[],
    readonly origin: Card['origin'],
  ) {}

  get isEmpty(): boolean {
    return this.position >= this.images.length
  }

  /** A card without a number follows the one before it at once. */
  get nextSequenceNumber(): number {
    return this.isEmpty ? Infinity : (sequenceNumberOf(this.images[this.position]) ?? -1)
  }

  take(): Card {
    const image = this.images[this.position++]
    const sequenceNumber = sequenceNumberOf(image) ?? this.position
    return { image, sequenceNumber, origin: this.origin, isOmitted: false, isListed: false }
  }
}

/** Merges patches, includes files and obeys `$` cards, leaving the cards that hold the program. */
export class CardReader {
  readonly options = new Options()
  /** Every card taken so far. */
  readonly cards: Card[] = []
  private readonly primary: Deck
  private merged: Deck | undefined
  private readonly included: Deck[] = []

  constructor(
    private readonly files: SourceFiles,
    private readonly diagnostics: Diagnostics,
  ) {
    this.primary = new Deck(files.cards, 'card')
  }

  /** Columns 1 to 72 of the next card of program text. */
  nextText(): string | undefined {
    for (let card = this.take(); card; card = this.take()) {
      const text = card.image.slice(0, TEXT_COLUMNS)
      const isDollarCard = isOptionCard(text)
      this.cards.push(card)
      if (this.cards.length > MAX_CARDS) {
        this.refuse(`the source has more than ${MAX_CARDS} cards`)
        this.included.length = 0
        return undefined
      }
      if (isDollarCard) this.obey(text.slice(text.indexOf('$') + 1))
      card.isOmitted = !isDollarCard && this.options.isSet('OMIT')
      card.isListed =
        this.options.isSet('LIST') && (!card.isOmitted || this.options.isSet('LISTOMITTED'))
      if (isDollarCard || card.isOmitted) continue
      this.checkWidth(card.image)
      return text
    }
    return undefined
  }

  /** Punctuation in the sequence field is program text that has run on too far. */
  private checkWidth(image: string): void {
    const field = image.slice(TEXT_COLUMNS, SEQUENCE_END)
    if (!/[^\w ]/.test(field) || image.slice(0, TEXT_COLUMNS + 1).includes('%')) return
    const at = { line: this.cards.length, column: TEXT_COLUMNS + 1, length: field.length }
    this.diagnostics.warning(at, `what lies beyond column ${TEXT_COLUMNS} is ignored`)
  }

  private take(): Card | undefined {
    if (this.cards.length > MAX_CARDS) return undefined
    while (this.included.at(-1)?.isEmpty) this.included.pop()
    const inclusion = this.included.at(-1)
    if (inclusion) return inclusion.take()
    const { primary, merged } = this
    while (merged && !merged.isEmpty && merged.nextSequenceNumber <= primary.nextSequenceNumber) {
      const isReplaced = merged.nextSequenceNumber === primary.nextSequenceNumber
      if (isReplaced && primary.nextSequenceNumber < 0) break
      const card = merged.take()
      if (!isReplaced && !this.options.isSet('VOIDT')) return card
    }
    return primary.isEmpty ? undefined : primary.take()
  }

  private obey(text: string): void {
    const inclusion = this.options.obey(text)
    if (inclusion) this.include(inclusion)
    if (this.merged || !this.options.isSet('MERGE')) return
    this.merged = new Deck(this.cardsOrRefusal(this.files.merged()), 'merged')
  }

  private include({ title, first, last }: Inclusion): void {
    if (this.included.length >= MAX_INCLUDE_DEPTH) {
      return this.refuse(`INCLUDE is nested more than ${MAX_INCLUDE_DEPTH} deep`)
    }
    const images = this.cardsOrRefusal(this.files.included(title)).filter((image) => {
      const number = sequenceNumberOf(image) ?? first
      return number >= first && number <= last
    })
    this.included.push(new Deck(images, 'included'))
  }

  private cardsOrRefusal(found: readonly string[] | string): readonly string[] {
    if (typeof found !== 'string') return found
    this.refuse(found)
    return []
  }

  private refuse(message: string): void {
    const line = this.cards.length
    this.diagnostics.error(wholeCard(line, this.cards[line - 1].image), message)
  }
}

export function isOptionCard(text: string): boolean {
  return /^\s*\$/.test(text)
}

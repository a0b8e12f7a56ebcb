import { storedDirective } from './syntax'

export interface Card {
  readonly ident: string
  readonly sequence: number
  text: string
  /** The set that brought it: its own ident, unless it is in a deck that a set added. */
  readonly addedBy: string
  deletedBy: string[]
  previous?: Card
  next?: Card
}

export interface DirectoryEntry {
  isDeck: boolean
  /** An edit has removed cards that it added or deleted. */
  isEdited: boolean
}

export interface Deck {
  name: string
  isCommon: boolean
  /** Whether a correction to this common deck makes its callers corrected too. */
  propagates: boolean
  isActive: boolean
  /** Its DECK card first, and inactive cards too. */
  cards: Card[]
}

export function identifierOf({ ident, sequence }: Pick<Card, 'ident' | 'sequence'>): string {
  return `${ident}.${sequence}`
}

/** A program library in memory. A card's status is never stored: it follows from its history. */
export class Library {
  /** Every deck and correction set, in the order in which they came. */
  readonly directory = new Map<string, DirectoryEntry>()
  /** The deck YANK$$$: the YANK, YANKDECK and DEFINE cards, oldest first. */
  yankCards: Card[] = []
  readonly defined = new Set<string>()
  private readonly yankedSets = new Set<string>()
  private readonly yankedDecks = new Set<string>()
  private readonly byIdentifier = new Map<string, Card>()
  private first: Card | undefined
  private newest: Card | undefined

  constructor(readonly master: string) {}

  get last(): Card | undefined {
    return this.newest
  }

  *cards(from: Card | undefined = this.first): Generator<Card> {
    for (let card = from; card; card = card.next) yield card
  }

  find(identifier: string): Card | undefined {
    return this.byIdentifier.get(identifier)
  }

  /** With no `after`, it becomes the first card. */
  insert(card: Card, after: Card | undefined): void {
    card.previous = after
    card.next = after ? after.next : this.first
    if (after) after.next = card
    else this.first = card
    if (card.next) card.next.previous = card
    else this.newest = card
    this.byIdentifier.set(identifierOf(card), card)
  }

  remove(card: Card): void {
    this.byIdentifier.delete(identifierOf(card))
    if (this.yankCards.includes(card)) {
      this.yankCards = this.yankCards.filter((each) => each !== card)
      return
    }
    const { previous, next } = card
    if (previous) previous.next = next
    else this.first = next
    if (next) next.previous = previous
    else this.newest = previous
  }

  addYankCard(card: Card): void {
    this.yankCards.push(card)
    this.byIdentifier.set(identifierOf(card), card)
  }

  /** Call it after any change to YANK$$$. Only a later card can undo one, so the newest go first. */
  applyYanks(): void {
    const { yankedSets, yankedDecks, defined } = this
    for (const names of [yankedSets, yankedDecks, defined]) names.clear()
    for (const card of this.yankCards.toReversed()) {
      const { keyword, fields = [] } = storedDirective(card.text, this.master) ?? {}
      const names = keyword === 'YANK' ? yankedSets : keyword === 'YANKDECK' ? yankedDecks : defined
      if (this.isOn(card)) for (const name of fields) names.add(name)
    }
  }

  isYanked(ident: string): boolean {
    return this.yankedSets.has(ident)
  }

  /** Whether its own history leaves a card active. Its deck may still be yanked. */
  isOn({ ident, addedBy, deletedBy }: Card): boolean {
    const { yankedSets } = this
    return (
      !yankedSets.has(ident) &&
      !yankedSets.has(addedBy) &&
      deletedBy.every((set) => yankedSets.has(set))
    )
  }

  /** The text after a deleted DECK card belongs to the deck before it. */
  decks(): Deck[] {
    const decks: Deck[] = []
    for (const card of this.cards()) {
      const { keyword, fields = [] } = storedDirective(card.text, this.master) ?? {}
      const isHeading = keyword === 'DECK' || keyword === 'COMDECK'
      const isDeleted = card.deletedBy.some((set) => !this.isYanked(set))
      if (decks.length === 0 || (isHeading && !isDeleted)) {
        const name = isHeading ? fields[0] : card.ident
        const isActive = isHeading && this.isOn(card) && !this.yankedDecks.has(name)
        decks.push({
          name,
          isCommon: keyword === 'COMDECK',
          propagates: fields[1] !== 'NOPROP',
          isActive,
          cards: [],
        })
      }
      decks[decks.length - 1].cards.push(card)
    }
    return decks
  }

  activeCards(deck: Deck): Card[] {
    return deck.isActive ? deck.cards.filter((card) => this.isOn(card)) : []
  }

  /** The names on a deck's active CALL cards. */
  callsIn(deck: Deck): string[] {
    return this.activeCards(deck).flatMap(({ text }) => {
      const directive = storedDirective(text, this.master)
      return directive?.keyword === 'CALL' ? directive.fields.slice(0, 1) : []
    })
  }
}

// The part of the listing that comes after the input stream.
import type { Card, Deck } from './library'
import type { UpdateRun } from './run'
import type { Selection } from './selection'
import { storedDirective } from './syntax'

/** I for inserted, A for reactivated, D for deactivated. */
function changeTo({ wasActive, addedCards }: UpdateRun, card: Card, isActive: boolean): string {
  if (addedCards.has(card)) return 'I'
  return wasActive.has(card) === isActive ? '' : isActive ? 'A' : 'D'
}

function listDeck(run: UpdateRun, deck: Deck): void {
  const { library, listing, overlaps } = run
  for (const card of deck.cards) {
    const isActive = deck.isActive && library.isOn(card)
    const change = listing.wants('3') ? changeTo(run, card, isActive) : ''
    const overlap = overlaps.has(card) ? `TP.${overlaps.get(card)} OVLP` : ''
    const keyword = isActive ? storedDirective(card.text, library.master)?.keyword : undefined
    const isStructure = keyword === 'DECK' || keyword === 'COMDECK' || keyword === 'CALL'
    const isListedDirective = listing.wants('5')
      ? isStructure
      : listing.wants('2') && keyword === 'CALL' && !run.isCreation
    const status = listing.wants('9') ? (isActive ? 'A' : 'I') : ''
    if (change || overlap || status || isListedDirective || (isActive && listing.wants('7'))) {
      listing.card(deck.name, card, `${(change || status).padEnd(4)}${overlap}`)
    }
  }
}

export function listCards(run: UpdateRun, { toKeep }: Selection): void {
  const { listing, purged, wasActive } = run
  listing.heading('CARDS OF THE PROGRAM LIBRARY')
  const headingEnd = listing.lines.length
  for (const deck of toKeep) listDeck(run, deck)
  for (const { deck, card } of listing.wants('3') ? purged : []) {
    listing.card(deck, card, wasActive.has(card) ? 'P   ACTIVE' : 'P')
  }
  if (listing.lines.length === headingEnd) listing.lines.pop()
}

export function listSummary(
  { listing, library, decksInError }: UpdateRun,
  { all, toCompile }: Selection,
  compiled: boolean,
): void {
  if (!listing.wants('A')) return
  const namesOf = (decks: readonly Deck[]): string[] => decks.map(({ name }) => name)
  const idents = [...library.directory].map(([name, { isEdited }]) =>
    isEdited ? `${name} E` : name,
  )
  listing.names('DECKS IN ERROR', [...decksInError])
  listing.names('CORRECTION IDENTIFIERS', idents)
  listing.names('DECK LIST', namesOf(all))
  listing.names('COMMON DECKS', namesOf(all.filter((deck) => deck.isCommon)))
  listing.names('DECKS WRITTEN TO THE COMPILE FILE', compiled ? namesOf(toCompile) : [])
}

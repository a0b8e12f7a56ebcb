// What the directives that change a library do.
import { StatementError, WARNING } from '../statements/statementError'
import type { Card, Deck } from './library'
import type { InputCard, UpdateRun } from './run'
import {
  deckNameOf,
  isUpdateName,
  namesIn,
  referencesOf,
  setHeaderOf,
  splitCard,
  syntaxError,
} from './syntax'

export function setsIn({ library }: UpdateRun, fields: readonly string[]): string[] {
  const missing = (name: string): Error => new StatementError(`IDENT DOES NOT EXIST - ${name}`)
  return namesIn(fields, [...library.directory.keys()], missing)
}

export function decksIn(decks: readonly Deck[], fields: readonly string[]): Deck[] {
  const missing = (name: string): Error =>
    new StatementError(`DECK DOES NOT EXIST - ${name}`, WARNING)
  const list = decks.map(({ name }) => name)
  return namesIn(fields, list, missing).map((name) => decks[list.indexOf(name)])
}

export function beginSet(run: UpdateRun, fields: readonly string[]): void {
  run.endSet()
  run.skipsSet = true
  const { name, bias, known, unknown } = setHeaderOf(fields)
  const isKnown = (ident: string): boolean => run.library.directory.has(ident)
  if (!known.every(isKnown) || unknown.some(isKnown)) {
    return run.listing.input('', `CORRECTION SET ${name} IS SKIPPED`)
  }
  run.enterName(name, false)
  run.skipsSet = false
  run.set = { name, lastSequence: bias }
}

export function beginDeck(
  run: UpdateRun,
  fields: readonly string[],
  { text }: InputCard,
  isCommon: boolean,
): void {
  if (run.isCreation) run.insertion = { after: run.library.last }
  const { insertion } = run
  if (!insertion) return void run.addText(text)
  run.skipsText = true
  const name = deckNameOf(fields, isCommon)
  run.enterName(name, true)
  run.skipsText = false
  run.addedDecks.add(name)
  insertion.deck = { name, lastSequence: 0 }
  run.addText(text)
}

/** If the directive is refused, the text after it is passed over without a second message. */
function beginCorrection(
  run: UpdateRun,
  directive: InputCard,
  fields: readonly string[],
  most: number,
): Card[] {
  run.endInsertion()
  run.skipsText = true
  run.requireSet()
  const cards = referencesOf(fields, most).map((reference) => run.resolve(reference))
  for (const target of cards) run.corrections.push({ directive, target })
  return cards
}

function insertAfter(run: UpdateRun, after: Card | undefined): void {
  run.insertion = { after }
  run.skipsText = false
}

export function insert(
  run: UpdateRun,
  fields: readonly string[],
  directive: InputCard,
  isBefore: boolean,
): void {
  const [card] = beginCorrection(run, directive, fields, 1)
  if (run.library.yankCards.includes(card))
    throw new StatementError('OPERATION NOT ALLOWED ON YANK$$$')
  insertAfter(run, isBefore ? card.previous : card)
}

function rangeOf({ library }: UpdateRun, first: Card, last: Card): Card[] {
  const { yankCards } = library
  const range: Card[] = []
  for (const card of yankCards.includes(first)
    ? yankCards.slice(yankCards.indexOf(first))
    : library.cards(first)) {
    range.push(card)
    if (card === last) return range
  }
  throw new StatementError('DECKS OR IDENTS OUT OF ORDER', WARNING)
}

export function deleteCards(run: UpdateRun, fields: readonly string[], directive: InputCard): void {
  const { library } = run
  const [first, last = first] = beginCorrection(run, directive, fields, 2)
  const { name } = run.requireSet()
  for (const card of rangeOf(run, first, last)) {
    run.touch(card, library.isOn(card) ? undefined : 3)
    if (!card.deletedBy.includes(name)) card.deletedBy.push(name)
  }
  if (!library.yankCards.includes(last)) return insertAfter(run, last)
  library.applyYanks()
  run.endInsertion()
}

/** Ranges are spelled out on the card, since a later purge could take away one of their ends. */
function addYankCard(run: UpdateRun, keyword: string, names: readonly string[]): void {
  const { library } = run
  library.addYankCard(run.newCard(run.requireSet(), `${library.master}${keyword} ${names.join()}`))
  library.applyYanks()
}

function warnOfEdits(run: UpdateRun, sets: readonly string[]): void {
  for (const name of sets.filter((each) => run.library.directory.get(each)?.isEdited)) {
    run.report(
      new StatementError(`EDITED CARDS WILL NOT BE RESTORED BY REMOVING - ${name}`, WARNING),
    )
  }
}

export function yank(run: UpdateRun, fields: readonly string[]): void {
  const { library } = run
  const sets = setsIn(run, fields)
  warnOfEdits(run, sets)
  for (const card of library.cards()) {
    const isOn = library.isOn(card)
    if (sets.includes(card.addedBy)) run.touch(card, isOn ? undefined : 3)
    else if (card.deletedBy.some((set) => sets.includes(set))) run.touch(card, isOn ? 2 : undefined)
  }
  addYankCard(run, 'YANK', sets)
}

export function yankDecks(run: UpdateRun, fields: readonly string[]): void {
  if (fields.some((field) => field.includes('.')))
    throw new StatementError('RANGE IS NOT PERMITTED FOR YANKDECK')
  addYankCard(
    run,
    'YANKDECK',
    decksIn(run.library.decks(), fields).map(({ name }) => name),
  )
}

export function define(run: UpdateRun, fields: readonly string[]): void {
  if (fields.length === 0 || !fields.every(isUpdateName)) throw syntaxError()
  addYankCard(run, 'DEFINE', fields)
}

/** A purged name is free to be used again, so nothing may go on referring to it. */
function forget({ library }: UpdateRun, names: readonly string[]): void {
  const remaining = [...library.cards(), ...library.yankCards]
  for (const card of remaining)
    card.deletedBy = card.deletedBy.filter((set) => !names.includes(set))
  const inUse = new Set(remaining.map(({ ident }) => ident))
  for (const [name, { isDeck }] of library.directory) {
    if ((isDeck || names.includes(name)) && !inUse.has(name)) library.directory.delete(name)
  }
  for (const card of library.yankCards) {
    const { keyword, fields = [] } = splitCard(card.text, library.master) ?? {}
    const kept = fields.filter((name) => keyword === 'DEFINE' || library.directory.has(name))
    card.text = `${library.master}${keyword} ${kept.join()}`
  }
  library.applyYanks()
}

function purgeCard(run: UpdateRun, deck: string, card: Card): void {
  run.library.remove(card)
  run.purged.push({ deck, card })
}

export function purge(run: UpdateRun, fields: readonly string[]): void {
  const { library } = run
  run.endSet()
  const isOpenEnded = fields.length === 2 && fields[1] === '*'
  const sets = setsIn(
    run,
    isOpenEnded ? [`${fields[0]}.${[...library.directory.keys()].at(-1)}`] : fields,
  )
  warnOfEdits(run, sets)
  for (const { name, cards } of [
    ...library.decks(),
    { name: 'YANK$$$', cards: library.yankCards },
  ]) {
    const doomed = cards.filter(
      ({ ident, addedBy }) => sets.includes(ident) || sets.includes(addedBy),
    )
    for (const card of doomed) purgeCard(run, name, card)
  }
  forget(run, sets)
}

export function purgeDecks(run: UpdateRun, fields: readonly string[]): void {
  run.endSet()
  for (const { name, cards } of new Set(decksIn(run.library.decks(), fields))) {
    for (const card of cards) purgeCard(run, name, card)
  }
  forget(run, [])
}

export function move(run: UpdateRun, fields: readonly string[]): void {
  const { library, addedDecks } = run
  const decks = library.decks()
  const [moved, leader] = fields.map((field) =>
    decks.find(({ name }) => name === field && !addedDecks.has(name)),
  )
  if (fields.length !== 2 || !moved || !leader || moved === leader) {
    throw new StatementError('ILLEGAL DECK SPECIFIED IN MOVE. MOVE IGNORED', WARNING)
  }
  let after = leader.cards.at(-1)
  for (const card of moved.cards) {
    library.remove(card)
    library.insert(card, after)
    after = card
  }
}

/** `place` is a card, a deck, or missing for the end of the library. */
export function beginAddfile(run: UpdateRun, place: string | undefined): void {
  const { library } = run
  run.endSet()
  run.skipsText = true
  let after = library.last
  if (place?.includes('.')) after = run.resolve(referencesOf([place], 1)[0])
  else if (place) after = decksIn(library.decks(), [place])[0].cards.at(-1)
  if (after && library.yankCards.includes(after))
    throw new StatementError('OPERATION NOT ALLOWED ON YANK$$$')
  run.insertion = { after, isAddfile: true }
  run.skipsText = false
}

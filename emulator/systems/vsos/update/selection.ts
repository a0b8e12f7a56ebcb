// Which decks go to which file, by the mode of the run.
import { FATAL, StatementError, WARNING } from '../statements/statementError'
import { decksIn } from './corrections'
import type { Deck } from './library'
import type { UpdateRun } from './run'

export interface Selection {
  all: Deck[]
  toCompile: Deck[]
  /** For the new library and the source file. */
  toKeep: Deck[]
}

/** In the order of the COMPILE directives. A deck named twice takes its later place. */
function requestedDecks(run: UpdateRun, decks: readonly Deck[]): Set<Deck> {
  const requested = new Set<Deck>()
  for (const field of run.compileRequests.flatMap((fields) =>
    fields.length > 0 ? fields : [''],
  )) {
    try {
      for (const deck of decksIn(decks, [field])) {
        requested.delete(deck)
        requested.add(deck)
      }
    } catch (error) {
      if (!(error instanceof StatementError)) throw error
      run.report(error)
    }
  }
  return requested
}

/** Those with a card that changed, and those that call a changed common deck. */
function correctedDecks(
  { library, wasActive, touched, purged }: UpdateRun,
  decks: readonly Deck[],
): Set<Deck> {
  const lostCards = new Set(purged.map(({ deck }) => deck))
  const hasChanged = (deck: Deck): boolean =>
    lostCards.has(deck.name) ||
    deck.cards.some(
      (card) => touched.has(card) || wasActive.has(card) !== (deck.isActive && library.isOn(card)),
    )
  const calls = new Map(decks.map((deck) => [deck, new Set(library.callsIn(deck))]))
  const gone = [...lostCards].filter((name) => !library.directory.has(name))
  const corrected = new Set(
    decks.filter((deck) => hasChanged(deck) || gone.some((name) => calls.get(deck)?.has(name))),
  )
  // A set's iterator also visits what is added on the way, which carries a change up a chain of calls.
  for (const { name, isCommon, propagates } of corrected) {
    if (!isCommon || !propagates) continue
    for (const [caller, called] of calls) if (called.has(name)) corrected.add(caller)
  }
  return corrected
}

function quickLibrary(
  { library }: UpdateRun,
  decks: readonly Deck[],
  chosen: ReadonlySet<Deck>,
): Deck[] {
  const needed = new Set(chosen)
  for (const deck of needed) {
    const called = library.callsIn(deck)
    for (const each of decks) if (called.includes(each.name)) needed.add(each)
  }
  const lastChosen = decks.findLastIndex((deck) => chosen.has(deck))
  return decks.filter((deck, index) => needed.has(deck) || (deck.isCommon && index < lastChosen))
}

function reportUnprocessed(run: UpdateRun, left: readonly Deck[]): void {
  const cards = new Set(left.flatMap((deck) => deck.cards))
  const unprocessed = run.corrections.filter(({ target }) => cards.has(target))
  const returnCode = run.options.allowsUnprocessed ? WARNING : FATAL
  for (const { file, line, text } of new Set(unprocessed.map(({ directive }) => directive))) {
    const error = new StatementError('ENCOUNTERED UNPROCESSED MODIFICATIONS', returnCode)
    run.report(error, `${file} LINE ${line}`, text)
  }
}

export function selectDecks(run: UpdateRun): Selection {
  const { library, options, isCreation, addedDecks } = run
  const all = library.decks()
  const compilable = (decks: Iterable<Deck>): Deck[] =>
    [...decks].filter((deck) => deck.isActive && !deck.isCommon)
  if (isCreation || options.mode === 'full') return { all, toCompile: compilable(all), toKeep: all }

  const isQuick = options.mode === 'quick'
  const corrected = isQuick ? undefined : correctedDecks(run, all)
  const others = all.filter((deck) => corrected?.has(deck) ?? addedDecks.has(deck.name))
  const chosen = new Set([...requestedDecks(run, all), ...others])
  const toKeep = isQuick ? quickLibrary(run, all, chosen) : all
  if (isQuick)
    reportUnprocessed(
      run,
      all.filter((deck) => !toKeep.includes(deck)),
    )
  const ordered = options.ordersByDirective ? chosen : all.filter((deck) => chosen.has(deck))
  return { all, toCompile: compilable(ordered), toKeep }
}

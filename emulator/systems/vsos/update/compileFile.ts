import type { Work } from '#kernel/work'
import { StatementError } from '../statements/statementError'
import { identifierOf, type Card, type Deck } from './library'
import { TooManyErrors, type UpdateRun } from './run'
import {
  calledName,
  storedDirective,
  testOf,
  widthsOf,
  type DirectiveCard,
  type StoredName,
  type Widths,
} from './syntax'

const MAX_CALL_DEPTH = 100
/** Common decks that call each other many times over could fill any memory. */
const MAX_CARDS_EXPANDED = 1_000_000
const CARDS_BETWEEN_BREAKS = 256

/** Where the whole identifier does not fit, the number overwrites the end of the name. */
function compileLine(card: Card, { text, identifier: width }: Widths): string {
  const digits = String(card.sequence)
  let identifier = identifierOf(card)
  if (identifier.length > width)
    identifier = card.ident.slice(0, Math.max(0, width - digits.length)) + digits
  return card.text.slice(0, text).padEnd(text) + identifier.slice(0, width).padEnd(width)
}

/** Expands decks into the lines of the compile file. */
export class CompileFile {
  readonly lines: string[] = []
  private readonly decks: ReadonlyMap<string, Deck>
  private widths: Widths
  private cardsExpanded = 0

  constructor(
    private readonly run: UpdateRun,
    decks: readonly Deck[],
  ) {
    this.decks = new Map(decks.map((deck) => [deck.name, deck]))
    this.widths = run.options.widths
  }

  *add(deck: Deck, callers: readonly Deck[] = []): Work<void> {
    const { library, decksInError } = this.run
    let toSkip = 0
    for (const card of library.activeCards(deck).slice(1)) {
      if (++this.cardsExpanded > MAX_CARDS_EXPANDED) {
        throw new TooManyErrors(`THE COMPILE FILE WOULD HAVE OVER ${MAX_CARDS_EXPANDED} LINES`)
      }
      const directive = storedDirective(card.text, library.master)
      try {
        if (toSkip > 0)
          toSkip = toSkip === Infinity && directive?.keyword === 'ENDIF' ? 0 : toSkip - 1
        else if (!directive) this.lines.push(compileLine(card, this.widths))
        else toSkip = yield* this.obey(directive, [...callers, deck])
      } catch (error) {
        if (!(error instanceof StatementError) || error instanceof TooManyErrors) throw error
        decksInError.add(deck.name)
        this.run.report(error, identifierOf(card), card.text)
      }
      if (this.cardsExpanded % CARDS_BETWEEN_BREAKS === 0) yield
    }
  }

  /** Gives the number of cards to skip: Infinity for all up to an ENDIF. */
  private *obey(
    { keyword, fields }: DirectiveCard<StoredName>,
    callers: readonly Deck[],
  ): Work<number> {
    if (keyword === 'CALL') yield* this.add(this.commonDeck(calledName(fields), callers), callers)
    if (keyword === 'WIDTH') {
      this.widths = fields.length === 0 ? this.run.options.widths : widthsOf(fields, this.widths)
    }
    if (keyword !== 'IF') return 0
    const { type, name, isNegated, count = Infinity } = testOf(fields)
    return this.isKnown(type, name) === isNegated ? count : 0
  }

  private isKnown(type: string, name: string): boolean {
    const { defined, directory } = this.run.library
    if (type === 'DEF') return defined.has(name)
    return type === 'DECK' ? this.decks.has(name) : directory.has(name)
  }

  private commonDeck(name: string, callers: readonly Deck[]): Deck {
    const deck = this.decks.get(name)
    const wasPurged = this.run.purged.some((each) => each.deck === name)
    if (!deck && !wasPurged) throw new StatementError(`COMDECK DOES NOT EXIST - ${name}`)
    if (!deck?.isActive) throw new StatementError(`CALL OF INACTIVE OR PURGED COMDECK - ${name}`)
    if (!deck.isCommon) throw new StatementError(`CALL OF NON COMDECK - ${name}`)
    if (callers.includes(deck))
      throw new StatementError(`CALL OF FOLLOWING COMDECK IS RECURSIVE - ${name}`)
    if (callers.length > MAX_CALL_DEPTH)
      throw new StatementError(`CALLS ARE NESTED OVER ${MAX_CALL_DEPTH} DEEP`)
    return deck
  }
}

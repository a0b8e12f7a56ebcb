import { FATAL, StatementError } from '../statements/statementError'
import { identifierOf, type Card, type Library } from './library'
import type { Listing } from './listing'
import type { Options } from './options'
import { MAX_SEQUENCE, type CardReference } from './syntax'

const YANK_DECK = 'YANK$$$'
/** The name of corrections that come before any IDENT. */
const NO_IDENT = 'NOID'
const MAX_ERRORS = 256

export interface InputCard {
  text: string
  /** The file that it came from, and its place there. */
  file: string
  line: number
}

/** Where identifiers come from: a correction set, or a deck that is being added. */
interface Numbering {
  name: string
  lastSequence: number
}

/** The state of one creation or correction run, which the directives change. */
export class UpdateRun {
  set: Numbering | undefined
  /** After an IDENT whose K or U conditions fail. */
  skipsSet = false
  /** Where text goes. Undefined outside insert mode. */
  insertion: { after: Card | undefined; deck?: Numbering; isAddfile?: boolean } | undefined
  /** Text with nowhere to go is being passed over, and has been reported once. */
  skipsText = false
  readonly compileRequests: string[][] = []
  readonly pullRequests: string[][] = []
  readonly addedDecks = new Set<string>()
  readonly wasActive: ReadonlySet<Card>
  /** The cards that this run has added, deleted or yanked. */
  readonly touched = new Set<Card>()
  readonly addedCards = new Set<Card>()
  readonly overlaps = new Map<Card, number>()
  readonly purged: { deck: string; card: Card }[] = []
  /** Each INSERT, BEFORE and DELETE, with a card of the deck that it corrects. */
  readonly corrections: { directive: InputCard; target: Card }[] = []
  readonly decksInError = new Set<string>()
  hasFailed = false
  private errorCount = 0
  private lastIdent = YANK_DECK
  private lastDeck = YANK_DECK

  constructor(
    readonly library: Library,
    readonly options: Options,
    readonly isCreation: boolean,
    readonly listing: Listing,
    private readonly warn: (message: string, returnCode: number) => void,
  ) {
    const active = library.decks().flatMap((deck) => library.activeCards(deck))
    this.wasActive = new Set([...active, ...library.yankCards.filter((card) => library.isOn(card))])
  }

  /** To both the listing and the dayfile. */
  report({ message, returnCode }: StatementError, place?: string, text: string = ''): void {
    const placed = place ? `${message} (${place})` : message
    if (this.listing.wants('1')) {
      if (text !== '') this.listing.input('*ERROR*', text)
      this.listing.input('*ERROR*', placed)
    }
    this.warn(placed, returnCode)
    this.hasFailed ||= returnCode >= FATAL
    if (++this.errorCount > MAX_ERRORS) throw new TooManyErrors('MAXIMUM ERRORS EXCEEDED')
  }

  enterName(name: string, isDeck: boolean): void {
    if (name === YANK_DECK) throw new StatementError(`OPERATION NOT ALLOWED ON ${YANK_DECK}`)
    if (this.library.directory.has(name)) {
      throw new StatementError(
        isDeck ? 'NAME ALREADY EXISTS IN DIRECTORY' : 'BAD NAME, NO NAME OR DUPLICATE IDENT',
      )
    }
    this.library.directory.set(name, { isDeck, isEdited: false })
  }

  endSet(): void {
    this.set = undefined
    this.skipsSet = false
    this.endInsertion()
  }

  endInsertion(): void {
    this.insertion = undefined
    this.skipsText = false
  }

  /** Corrections need no name if they are not to be kept. */
  requireSet(): Numbering {
    if (this.set) return this.set
    if (!this.library.directory.has(NO_IDENT)) this.enterName(NO_IDENT, false)
    const used = [...this.library.cards(), ...this.library.yankCards].filter(
      ({ ident }) => ident === NO_IDENT,
    )
    this.set = { name: NO_IDENT, lastSequence: used.length }
    if (this.options.newLibrary)
      throw new StatementError('NOID CANNOT BE WRITTEN TO NEWPL. UPDATE ABORT')
    return this.set
  }

  resolve({ ident, sequence }: CardReference): Card {
    const name = ident === undefined ? this.lastIdent : ident || this.lastDeck
    if (name === YANK_DECK) throw new StatementError(`OPERATION NOT ALLOWED ON ${YANK_DECK}`)
    const entry = this.library.directory.get(name)
    if (!entry) throw new StatementError(`IDENT DOES NOT EXIST - ${name}`)
    if (ident) this.lastIdent = ident
    if (ident && entry.isDeck) this.lastDeck = ident
    const identifier = identifierOf({ ident: name, sequence })
    const card = this.library.find(identifier)
    if (!card) throw new StatementError(`SEQUENCE NUMBER NOT FOUND - ${identifier}`)
    return card
  }

  /** Notes a change to a card, and any overlap: type 1 if it is the second in this run. */
  touch(card: Card, overlap?: number): void {
    const type = this.touched.has(card) ? 1 : overlap
    if (type) this.overlaps.set(card, type)
    this.touched.add(card)
  }

  newCard(numbering: Numbering, text: string): Card {
    if (numbering.lastSequence >= MAX_SEQUENCE) throw new StatementError('SEQUENCE NUMBER EXCEEDED')
    const { name: ident } = numbering
    const card = {
      ident,
      sequence: ++numbering.lastSequence,
      text,
      addedBy: this.set?.name ?? ident,
      deletedBy: [],
    }
    this.touched.add(card)
    this.addedCards.add(card)
    return card
  }

  addText(text: string): Card | undefined {
    const { insertion } = this
    const numbering = insertion?.deck ?? this.set
    if (this.skipsText) return undefined
    if (!insertion || !numbering) {
      this.skipsText = true
      throw new StatementError('FOLLOWING CARDS ARE SKIPPED - NOT IN INSERT MODE')
    }
    const card = this.newCard(numbering, text)
    const { after } = insertion
    if (after && !this.wasActive.has(after) && !this.touched.has(after)) this.overlaps.set(card, 4)
    this.library.insert(card, after)
    insertion.after = card
    return card
  }
}

export class TooManyErrors extends StatementError {}

import type { Deck, DeckLine } from '../binary/deck'
import type { SourceLine } from '../compass/statement'
import { deckLinesOf } from '../compass/job/source'
import type { ControlPoint } from '../job/controlPoint'
import { StepAbort } from '../job/stepAbort'
import { namedRecordsOf, type NamedRecord } from '../loader/namedRecords'
import { wordsToLines } from '../text'
import { expandCalls } from './calls'
import { activeText, deckOf } from './library'

/** The decks that one MODIFY knows, and how far its directives have got. */
export class Session {
  /** The name of the modification set, from *IDENT. */
  identifier: string | undefined
  /** The deck being corrected, from *DECK. */
  deck: Deck | undefined
  /** Where text lines go, after *INSERT or *DELETE: before the line at this index. */
  insertionPoint: number | undefined
  readonly edited = new Set<string>()
  /** The lines that this run has inserted, deleted or restored. */
  readonly modified = new Set<DeckLine>()
  /** A library's decks stay as records until they are wanted. */
  private readonly decks = new Map<string, Deck | NamedRecord>()
  /** Where lines came from in the job's deck, for the assembler's messages. */
  private readonly deckLines = new Map<DeckLine, number>()
  private readonly insertedCounts = new Map<string, number>()

  private missingLibrary: string | undefined

  constructor(readonly controlPoint: ControlPoint) {}

  get names(): string[] {
    return [...this.decks.keys()]
  }

  find(name: string): Deck | undefined {
    const known = this.decks.get(name)
    if (!known || 'lines' in known) return known
    const deck = deckOf(known)
    this.decks.set(name, deck)
    return deck
  }

  require(name: string): Deck {
    const deck = this.find(name)
    if (!deck) throw this.notFound(`DECK ${name}`)
    return deck
  }

  /** A library that is not there is no fault until a deck is wanted from it. */
  async readLibrary(file: string): Promise<void> {
    if (!this.controlPoint.files.find(file)) this.missingLibrary = file
    for await (const record of namedRecordsOf(this.controlPoint, file)) {
      if (record.type === 'OPL' || record.type === 'OPLC') this.decks.set(record.name, record)
    }
  }

  /** Makes a deck of each record, from where the file stands up to an EOF. */
  async create(file: string): Promise<void> {
    let count = 0
    for await (const record of namedRecordsOf(this.controlPoint, file, { rewind: false })) {
      if (record.words.length === 0) continue
      const lines = wordsToLines(record.words)
      if (record.type !== 'TEXT' || record.name === '') {
        throw new StepAbort(`RECORD ${count + 1} OF ${file} DOES NOT START WITH A DECK NAME.`)
      }
      const deck = deckOf(record)
      const numbers = deckLinesOf(this.controlPoint, lines)?.slice(lines.length - deck.lines.length)
      numbers?.forEach((number, index) => this.deckLines.set(deck.lines[index], number))
      this.decks.set(deck.name, deck)
      count++
    }
    if (count === 0) throw new StepAbort(`NO DECKS ON ${file}. DOES IT NEED A *REWIND?`)
  }

  /** Inserts a text line of the directives. False if there is nowhere for it to go. */
  insert({ text, number: deckLine }: SourceLine): boolean {
    const { deck, identifier, insertionPoint } = this
    if (!deck || !identifier || insertionPoint === undefined) return false
    const key = `${deck.name} ${identifier}`
    const before =
      this.insertedCounts.get(key) ??
      deck.lines.filter((line) => line.identifier === identifier).length
    const line = { text, identifier, number: before + 1, active: true }
    this.insertedCounts.set(key, line.number)
    this.deckLines.set(line, deckLine)
    this.modified.add(line)
    deck.lines.splice(insertionPoint, 0, line)
    this.insertionPoint = insertionPoint + 1
    return true
  }

  /** The decks as a compiler is to read them. A line that is not from the job has its own number. */
  compile(decks: readonly Deck[]): SourceLine[] {
    const lines = decks.flatMap((deck) =>
      deck.lines
        .filter(({ active }) => active)
        .map((line) => ({ text: line.text, number: this.deckLines.get(line) ?? line.number })),
    )
    return expandCalls(lines, (name) => {
      const called = this.find(name)
      if (called?.common) return activeText(called)
      throw this.notFound(`COMMON DECK ${name}`)
    })
  }

  private notFound(what: string): StepAbort {
    const reason = this.missingLibrary
      ? `\nTHE LIBRARY ${this.missingLibrary} IS NOT A LOCAL FILE.`
      : ''
    return new StepAbort(`${what} NOT FOUND.${reason}`)
  }
}

import type { Deck, DeckLine } from '../binary/deck'
import { LAST_COLUMN, type SourceLine } from '../compass/statement'
import { calledDeck } from './calls'
import { isDirective } from './directives'

/** The letters of MODIFY's LO parameter. */
export const LIST_OPTIONS = {
  E: 'errors, which always go to the dayfile',
  C: 'directives',
  T: 'inserted text',
  M: 'lines that this run inserted, deleted or restored',
  W: '*CALL lines',
  D: 'the name and kind of each edited deck',
  S: 'its counts of lines',
  A: 'its active lines',
  I: 'its inactive lines',
}

export const DEFAULT_LIST_OPTIONS = 'ECTMWDS'

export interface Edit {
  directives: readonly SourceLine[]
  decks: readonly Deck[]
  modified: ReadonlySet<DeckLine>
}

function deckLines({ name, common, lines }: Deck, { modified }: Edit, options: string): string[] {
  const isListed = (line: DeckLine): boolean =>
    options.includes(line.active ? 'A' : 'I') ||
    (options.includes('M') && modified.has(line)) ||
    (options.includes('W') && line.active && calledDeck(line.text) !== undefined)
  const listed = lines.filter(isListed).map(({ text, identifier, number, active }) => {
    return ` ${active ? 'A' : 'I'}  ${text.padEnd(LAST_COLUMN)}  ${identifier}.${number}`
  })
  if (options.includes('S')) {
    const active = lines.filter((line) => line.active).length
    listed.push(` ${active} ACTIVE LINE(S), ${lines.length - active} INACTIVE.`)
  }
  if (listed.length === 0 && !options.includes('D')) return []
  return [`0${common ? 'COMMON DECK' : 'DECK'} ${name}`, ...listed]
}

/** With carriage control. Empty if the options choose nothing. */
export function listingOf(edit: Edit, options: string): string[] {
  const lines = [
    ...edit.directives
      .filter(({ text }) => options.includes(isDirective(text) ? 'C' : 'T'))
      .map(({ text }) => `    ${text}`),
    ...edit.decks.flatMap((deck) => deckLines(deck, edit, options)),
  ]
  return lines.length > 0 ? ['1MODIFY', ' ', ...lines] : []
}

import { decodeDeck, encodeDeck, type Deck } from '../binary/deck'
import { encodeDirectory } from '../binary/library'
import type { Prefix } from '../binary/prefix'
import { BadBinary } from '../binary/tables'
import type { Words } from '../cpu/words'
import { StepAbort } from '../job/stepAbort'
import type { NamedRecord } from '../loader/namedRecords'
import { wordsToLines } from '../text'

const COMMON_MARK = 'COMMON'

export function newDeck(name: string, common: boolean, texts: readonly string[]): Deck {
  const lines = texts.map((text, index) => ({
    text,
    identifier: name,
    number: index + 1,
    active: true,
  }))
  return { name, common, lines }
}

export function activeText({ lines }: Deck): string[] {
  return lines.filter(({ active }) => active).map(({ text }) => text)
}

/** A deck in source form: its name, then COMMON if it is a common deck, then its lines. */
export function sourceOf(deck: Deck): string[] {
  return [deck.name, ...(deck.common ? [COMMON_MARK] : []), ...activeText(deck)]
}

/** The deck that a record holds, in library form or in source form. */
export function deckOf({ name, type, words }: NamedRecord): Deck {
  if (type !== 'OPL' && type !== 'OPLC') {
    const [, ...lines] = wordsToLines(words)
    const common = lines[0]?.trimEnd() === COMMON_MARK
    return newDeck(name, common, lines.slice(common ? 1 : 0))
  }
  try {
    return decodeDeck(words)
  } catch (error) {
    throw error instanceof BadBinary ? new StepAbort(`${error.message}.`) : error
  }
}

/** The records of a program library: the decks, and then their directory. */
export function libraryRecords(decks: readonly Deck[], made: Omit<Prefix, 'name'>): Words[] {
  const records = decks.map((deck): NamedRecord => ({
    name: deck.name,
    type: deck.common ? 'OPLC' : 'OPL',
    words: encodeDeck(deck, made),
  }))
  return [...records.map(({ words }) => words), encodeDirectory({ ...made, name: 'OPL' }, records)]
}

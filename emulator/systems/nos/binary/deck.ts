import { bits } from '../cpu/word'
import { Words } from '../cpu/words'
import { decodeStrings, encodeStrings } from './names'
import { decodePrefix, encodePrefix, prefixLength, type Prefix } from './prefix'
import { BadBinary, encodeTable, TABLE_TYPE, TableType } from './tables'

/** A line of a deck on a program library. Corrections find it by its identifier and number. */
export interface DeckLine {
  text: string
  /** The deck's own name, or that of the modification set that put the line in. */
  identifier: string
  number: number
  /** A deleted line keeps its place, so that later corrections can still name it. */
  active: boolean
}

export interface Deck {
  name: string
  common: boolean
  lines: DeckLine[]
}

/** The layout after the header word is our own, so it carries a version. */
const FORMAT_VERSION = 1
const VERSION = bits(35, 30)

const STORED_LINE = /^([+-])([^ ]*) (\d+) (.*)$/

export function encodeDeck(deck: Deck, made: Omit<Prefix, 'name'>): Words {
  const type = deck.common ? TableType.commonDeck : TableType.deck
  const lines = deck.lines.map(
    ({ active, identifier, number, text }) =>
      `${active ? '+' : '-'}${identifier} ${number} ${text}`,
  )
  return Words.of([
    ...encodePrefix({ ...made, name: deck.name }),
    ...encodeTable(type, [], VERSION.holding(FORMAT_VERSION)),
    ...encodeStrings(lines),
  ])
}

/** For a record whose type is OPL or OPLC. Throws BadBinary if it is damaged or not ours. */
export function decodeDeck(record: Words): Deck {
  const [header = 0n, ...body] = record.view(prefixLength(record)).toArray()
  const { name } = decodePrefix(record)
  if (VERSION.of(header) !== FORMAT_VERSION) throw new BadBinary(`UNKNOWN FORMAT OF DECK ${name}`)
  const lines = decodeStrings(body).map((stored) => {
    const parts = STORED_LINE.exec(stored)
    if (!parts) throw new BadBinary(`DECK ${name} IS DAMAGED`)
    const [, state, identifier, number, text] = parts
    return { text, identifier, number: Number(number), active: state === '+' }
  })
  return { name, common: TABLE_TYPE.of(header) === TableType.commonDeck, lines }
}

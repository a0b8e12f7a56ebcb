// A card as text is its characters. One with other punches is `~raw` and four octal digits for
// each column.
import { EBCDIC_037 } from '#media/charsets/ebcdic'
import { codeOf, columnOf } from '#media/charsets/hollerith'
import { type Card, type CardRules, punchCards } from '#media/text/cards'
import type { Diagnostic } from '#protocol/deck'
import { CARD_COLUMNS, fromEbcdic, isPrintable, toEbcdic } from '../characters'

/** In column binary each column is two bytes, with six rows in the low bits of each. */
export const BINARY_CARD_BYTES = 2 * CARD_COLUMNS
const HALF_COLUMN = 64
const RAW = '~raw'
const RAW_CARD = new RegExp(`^${RAW}(?:[0-7]{4}){1,${CARD_COLUMNS}}$`)

export const READER_RULES: CardRules = {
  columns: CARD_COLUMNS,
  foldsCase: false,
  characterSet: EBCDIC_037.name,
  has: (character) => EBCDIC_037.has(character),
}

export function punchDeck(deck: string): { cards: Card[]; faults: Diagnostic[] } {
  const { cards, faults } = punchCards(deck, READER_RULES)
  return { cards, faults: faults.filter(({ line }) => !RAW_CARD.test(cards[line - 1].text)) }
}

function columnsOf(card: string): number[] {
  if (!RAW_CARD.test(card)) return Array.from(toEbcdic(card, CARD_COLUMNS), columnOf)
  const digits = card.slice(RAW.length).padEnd(4 * CARD_COLUMNS, '0')
  return (digits.match(/..../g) ?? []).map((column) => parseInt(column, 8))
}

export function readBinary(card: string): Uint8Array {
  return Uint8Array.from(
    columnsOf(card).flatMap((column) => [Math.floor(column / HALF_COLUMN), column % HALF_COLUMN]),
  )
}

/** `badColumn`, from 1, is the first whose punches are no character. It reads as zero. */
export function readEbcdic(card: string): { bytes: Uint8Array; badColumn?: number } {
  if (!RAW_CARD.test(card)) return { bytes: toEbcdic(card, CARD_COLUMNS) }
  const codes = columnsOf(card).map(codeOf)
  const badColumn = codes.indexOf(undefined) + 1 || undefined
  return { bytes: Uint8Array.from(codes, (code) => code ?? 0), badColumn }
}

export function punchedCard(bytes: Uint8Array, isBinary: boolean): string {
  const columns = isBinary
    ? Array.from({ length: bytes.length / 2 }, (_, index) => {
        const [upper, lower] = bytes.subarray(2 * index)
        return (upper % HALF_COLUMN) * HALF_COLUMN + (lower % HALF_COLUMN)
      })
    : Array.from(bytes, columnOf)
  const text = fromEbcdic(Uint8Array.from(columns, (column) => codeOf(column) ?? 0))
  if (isPrintable(text) && !text.startsWith(RAW)) return text
  const used = columns.slice(0, columns.findLastIndex((column) => column !== 0) + 1)
  return RAW + used.map((column) => column.toString(8).padStart(4, '0')).join('')
}

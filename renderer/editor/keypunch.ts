import type { Multipunch } from '#protocol/editingAids'

export const CARD_COLUMNS = 80
/** From the top of the card. */
export const CARD_ROWS = [12, 11, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9]

export interface CardColumn {
  /** What is printed along the top edge. */
  character: string
  /** Undefined for a character that the keypunch does not have. */
  rows: readonly number[] | undefined
}

/** The IBM 029's keys by zone: the zone alone, with 1 to 9, and with 8 and 2 to 7. */
const ZONES = [
  { zone: [], alone: ' ', withDigit: '123456789', withEight: ':#@\'="' },
  { zone: [12], alone: '&', withDigit: 'ABCDEFGHI', withEight: '¢.<(+|' },
  { zone: [11], alone: '-', withDigit: 'JKLMNOPQR', withEight: '!$*);¬' },
  { zone: [0], alone: '0', withDigit: '/STUVWXYZ', withEight: '\\,%_>?' },
]
/** ASCII's card code gives these the punches of three keys that ASCII lacks or moves. */
const STAND_INS: Record<string, string> = { '[': '¢', ']': '!', '^': '¬' }

const PUNCHES = new Map<string, number[]>(
  ZONES.flatMap(({ zone, alone, withDigit, withEight }) => [
    [alone, zone] as const,
    ...Array.from(withDigit, (key, index) => [key, [...zone, index + 1]] as [string, number[]]),
    ...Array.from(withEight, (key, index) => [key, [...zone, index + 2, 8]] as [string, number[]]),
  ]),
)

function columnOf(typed: string): CardColumn {
  const character = /[a-z]/.test(typed) ? typed.toUpperCase() : typed
  return { character, rows: PUNCHES.get(STAND_INS[character] ?? character) }
}

/** The columns of a line, which may be more than a card has. */
export function punch(line: string, multipunches: readonly Multipunch[] = []): CardColumn[] {
  const special = multipunches.find(({ text }) => line.toUpperCase().startsWith(text.toUpperCase()))
  const columns = Array.from(line.slice(special?.text.length).trimEnd(), columnOf)
  return special ? [{ character: ' ', rows: special.rows }, ...columns] : columns
}

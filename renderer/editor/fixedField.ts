const TEXT_COLUMNS = 72
const CARD_COLUMNS = 80
/** A full card that ends in a number. */
const NUMBERED = /^.{76}\d{4}$/

/** Blanks to put in, or to take out, at an index of the edited line. */
type Correction = { at: number; blanks: number } | 'no room'

/** Where the card's right-hand field starts, if it has one and not just running text. */
function fieldStart(line: string): number | undefined {
  const card = line.trimEnd()
  if (card.length < TEXT_COLUMNS || card.length > CARD_COLUMNS || card.includes('\t')) {
    return undefined
  }
  // A mark alone in column 72 says that the statement is continued.
  if (/^ {2}\S/.test(card.slice(TEXT_COLUMNS - 3))) return TEXT_COLUMNS - 1
  const isSetApart = /^ {2} *\S/.test(card.slice(TEXT_COLUMNS - 2))
  return isSetApart || NUMBERED.test(card) ? TEXT_COLUMNS : undefined
}

/** Whether a section with these rulers is punched on cards. */
export function isOnCards(rulers: readonly number[]): boolean {
  return rulers.some((column) => column >= TEXT_COLUMNS - 1 && column <= CARD_COLUMNS)
}

/**
 * What puts columns 72 to 80 back in place after an edit within one line. `editEnd` is the index in
 * the old line at which the replaced text ended.
 */
export function keepField(before: string, after: string, editEnd: number): Correction | undefined {
  const start = fieldStart(before)
  const growth = after.length - before.length
  if (start === undefined || editEnd > start || growth === 0) return undefined
  if (growth < 0) return { at: start + growth, blanks: -growth }
  if (/^ *$/.test(after.slice(start, start + growth))) return { at: start, blanks: -growth }
  return 'no room'
}

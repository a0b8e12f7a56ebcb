import type { Diagnostic } from '#protocol/deck'
import { UserError } from '../errors'
import { UNREADABLE, UNREADABLE_MESSAGE } from './encoding'
import { hexadecimal, withoutTrailingBlanks } from './fields'
import { linesOf } from './textFile'

/** Hercules, SIMH and terminals all put tab stops here. */
const TAB_WIDTH = 8

/** What a system's reader takes. */
export interface CardRules {
  /** The last column, sequence numbers included. Infinity for text that is not on cards. */
  columns: number
  /** For a system with no lower case. */
  foldsCase: boolean
  /** The character set's name, for messages. */
  characterSet: string
  /** Asked after case has been folded. */
  has(character: string): boolean
}

export interface Card {
  /** Tabs expanded, case folded, trailing blanks dropped. */
  text: string
  /** Its line in the host text, from 1. */
  line: number
}

export function expandTabs(line: string): string {
  if (!line.includes('\t')) return line
  let expanded = ''
  let column = 0
  for (const character of line) {
    const width = character === '\t' ? TAB_WIDTH - (column % TAB_WIDTH) : 1
    expanded += character === '\t' ? ' '.repeat(width) : character
    column += width
  }
  return expanded
}

/** Only a to z: the host's own upper case would turn ß into SS, and so change the text. */
export function foldCase(text: string): string {
  return text.replace(/[a-z]+/g, (letters) => letters.toUpperCase())
}

function nameOf(character: string): string {
  const code = `U+${hexadecimal(character.codePointAt(0) ?? 0, 4)}`
  return /[\p{L}\p{N}\p{P}\p{S}]/u.test(character) ? `"${character}" (${code})` : code
}

function lackOf(character: string, { characterSet }: CardRules): string {
  if (character === UNREADABLE) return UNREADABLE_MESSAGE
  return `${characterSet} has no character ${nameOf(character)}`
}

/** Punches one line. `fault` is the first thing on it that the reader cannot take. */
export function punchCard(
  source: string,
  line: number,
  rules: CardRules,
): Card & { fault?: Diagnostic } {
  // Composed, so that an accented letter is one character however the editor saved it.
  const trimmed = withoutTrailingBlanks(expandTabs(source.normalize('NFC')))
  const text = rules.foldsCase ? foldCase(trimmed) : trimmed
  let column = 0
  for (const character of text) {
    column++
    const isPastEnd = column > rules.columns && character !== ' '
    if (!isPastEnd && rules.has(character)) continue
    const message = isPastEnd
      ? `text past column ${rules.columns}, the last that the reader takes`
      : lackOf(character, rules)
    const length = isPastEnd ? text.length - column + 1 : 1
    return { text, line, fault: { line, column, length, severity: 'error', message } }
  }
  return { text, line }
}

/** Every line of a deck as a card, with all that is wrong. For the editor: it never throws. */
export function punchCards(
  deck: string,
  rules: CardRules,
): { cards: Card[]; faults: Diagnostic[] } {
  const punched = linesOf(deck).map((source, index) => punchCard(source, index + 1, rules))
  return {
    cards: punched.map(({ text, line }) => ({ text, line })),
    faults: punched.flatMap(({ fault }) => fault ?? []),
  }
}

/** The refusal of a deck or text file. The caller puts the file's name in front. */
export function faultError({ line, column, message }: Diagnostic, others: number = 0): UserError {
  const more = others > 0 ? ` (and ${others} more ${others === 1 ? 'line' : 'lines'})` : ''
  return new UserError(`line ${line}, column ${column}: ${message}${more}`)
}

/** Every line of a deck as a card. Throws at the first fault. */
export function readCards(deck: string, rules: CardRules): Card[] {
  const { cards, faults } = punchCards(deck, rules)
  if (faults.length > 0) throw faultError(faults[0], faults.length - 1)
  return cards
}

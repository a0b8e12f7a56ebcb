import { StatementError, WARNING } from '../statements/statementError'

export const MAX_SEQUENCE = 65_535
export const MAX_CARD_LENGTH = 256
const NAME = /^[A-Z0-9+\-/*()$=_]{1,8}$/

/** The directives that are kept in a library, by their names and abbreviations. */
const STORED = {
  DECK: 'DK',
  COMDECK: 'CD',
  CALL: 'CA',
  IF: 'IF',
  ENDIF: 'EI',
  WIDTH: 'WI',
  YANK: 'Y',
  YANKDECK: 'YD',
  DEFINE: 'DF',
} as const

export type StoredName = keyof typeof STORED
const STORED_NAMES = Object.keys(STORED) as StoredName[]

export interface DirectiveCard<Name extends string = string> {
  keyword: Name
  fields: string[]
}

export function abbreviationOf(name: StoredName): string[] {
  return STORED[name] === name ? [] : [STORED[name]]
}

/** What would be the keyword and parameters, if the card is a directive. A blank ends the list. */
export function splitCard(text: string, master: string): DirectiveCard | undefined {
  if (!text.startsWith(master)) return undefined
  const match = /^([A-Z]+)(?:$|, *| +)((?:[^ ]|(?<=[,.]) )*)/.exec(text.slice(1))
  if (!match) return undefined
  const list = match[2].replaceAll(' ', '')
  return { keyword: match[1], fields: list === '' ? [] : list.split(',') }
}

export function storedDirective(
  text: string,
  master: string,
): DirectiveCard<StoredName> | undefined {
  const card = splitCard(text, master)
  if (!card) return undefined
  const keyword = STORED_NAMES.find(
    (name) => name === card.keyword || STORED[name] === card.keyword,
  )
  return keyword && { keyword, fields: card.fields }
}

export function isUpdateName(text: string | undefined): text is string {
  return NAME.test(text ?? '')
}

export function syntaxError(): StatementError {
  return new StatementError('SYNTAX ERROR ON DIRECTIVE')
}

/** `ident.seqnum`, or a short form: `seqnum` has no ident, and `.seqnum` an empty one. */
export interface CardReference {
  ident: string | undefined
  sequence: number
}

export function referencesOf(fields: readonly string[], most: number): CardReference[] {
  if (fields.length === 0) throw new StatementError('EXPECTED IDENT NAME NOT FOUND')
  if (fields.length > most) throw new StatementError('MAXIMUM NUMBER OF FIELDS EXCEEDED')
  return fields.map((field) => {
    const [, ident, digits] = /^(?:([^.]*)\.)?(\d+)$/.exec(field) ?? []
    if (!digits && !/\../.test(field))
      throw new StatementError('SEQUENCE NUMBER MISSING FROM DIRECTIVE')
    const sequence = Number(digits)
    if (!(sequence >= 1 && sequence <= MAX_SEQUENCE))
      throw new StatementError('INVALID SEQUENCE NUMBER')
    return { ident, sequence }
  })
}

export function deckNameOf([name, option, ...rest]: readonly string[], isCommon: boolean): string {
  if (!isUpdateName(name)) throw new StatementError('BAD NAME, NO NAME OR DUPLICATE IDENT')
  if (rest.length > 0 || (option !== undefined && !(isCommon && option === 'NOPROP')))
    throw syntaxError()
  return name
}

export function calledName(fields: readonly string[]): string {
  if (fields.length !== 1 || !isUpdateName(fields[0]))
    throw new StatementError('BAD CALL DIRECTIVE')
  return fields[0]
}

export interface SetHeader {
  name: string
  bias: number
  known: string[]
  unknown: string[]
}

export function setHeaderOf([name, ...options]: readonly string[]): SetHeader {
  if (!isUpdateName(name)) throw new StatementError('BAD NAME, NO NAME OR DUPLICATE IDENT')
  if (options.some((option) => !/^(B=\d{1,5}|[KU]=.+)$/.test(option))) throw syntaxError()
  const valuesOf = (key: string): string[] =>
    options.filter((option) => option.startsWith(key)).map((option) => option.slice(key.length))
  return {
    name,
    bias: Number(valuesOf('B=').at(-1) ?? 0),
    known: valuesOf('K='),
    unknown: valuesOf('U='),
  }
}

export interface Test {
  type: string
  isNegated: boolean
  name: string
  /** Without it, the text runs to the next ENDIF. */
  count: number | undefined
}

export function testOf([condition = '', name, count, ...rest]: readonly string[]): Test {
  const [, minus, type] = /^(-?)(DECK|IDENT|DEF)$/.exec(condition) ?? []
  if (!type || !isUpdateName(name) || rest.length > 0 || !/^\d+$/.test(count ?? '0'))
    throw syntaxError()
  return {
    type,
    isNegated: minus === '-',
    name,
    count: count === undefined ? undefined : Number(count),
  }
}

/** The columns of text and of identifier on a line of the compile file. */
export interface Widths {
  text: number
  identifier: number
}

/** An omitted width stays as it was. */
export function widthsOf(
  fields: readonly string[],
  previous: Widths = { text: 0, identifier: 0 },
): Widths {
  if (fields.length > 2 || fields.some((field) => !/^\d*$/.test(field))) throw syntaxError()
  const [text, identifier] = fields.map((field) => (field === '' ? undefined : Number(field)))
  const widths = { text: text ?? previous.text, identifier: identifier ?? previous.identifier }
  if (widths.text + widths.identifier > MAX_CARD_LENGTH) {
    throw new StatementError(`WIDTH EXCEEDS ${MAX_CARD_LENGTH} CHARACTERS`, WARNING)
  }
  return widths
}

/** Names, and ranges `first.last`, out of a list in library order. */
export function namesIn(
  fields: readonly string[],
  list: readonly string[],
  missing: (name: string) => Error,
): string[] {
  if (fields.length === 0) throw new StatementError('EXPECTED/BAD NAME ENCOUNTERED')
  return fields.flatMap((field) => {
    const ends = field.split('.')
    if (ends.length > 2) throw syntaxError()
    const absent = ends.find((name) => !list.includes(name))
    if (absent !== undefined) throw missing(absent)
    const [first, last = first] = ends.map((name) => list.indexOf(name))
    if (last < first) throw new StatementError('DECKS OR IDENTS OUT OF ORDER', WARNING)
    return list.slice(first, last + 1)
  })
}

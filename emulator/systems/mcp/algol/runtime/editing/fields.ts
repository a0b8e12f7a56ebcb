// The phrases of a format that edit an item of the list.
import { Table } from '#kernel/table'
import { hexadecimal } from '#media/text/fields'
import type { ReferenceEntry } from '#protocol/reference'
import { WORD_BITS, WORD_BYTES } from '../../../word'
import { Double } from '../doubles'
import { bitsOf, charactersOf, codesOf, Pointer, textOf } from '../pointers'
import type { Process } from '../process'
import { DataError, type Item } from './items'
import { fixedText, integerText, plainText, scientificText, shortestText } from './numbers'

interface Field {
  item: Item
  /** Zero if the phrase has none. */
  width: number
  decimals: number
  /** From the last S phrase. */
  scale: number
  process: Process
}

/** Text is in the program's own code. */
interface FormatPhrase extends ReferenceEntry {
  /** What may follow the letter. */
  takes: 'nothing' | 'optional width' | 'width' | 'width and decimals'
  write?(field: Field): string
  read?(field: Field, text: string): void
}

const EXPONENT_WIDTH = 4

/** Right-justified, or asterisks. The zero before a point gives way first. */
function fitted(text: string, width: number): string {
  const tight = text.length > width ? text.replace(/^(-?)0\.(?=\d)/, '$1.') : text
  return tight.length > width ? '*'.repeat(width) : tight.padStart(width)
}

const edited =
  (edit: (field: Field) => string) =>
  (field: Field): string =>
    field.process.internal(fitted(edit(field), field.width))

function truthText(item: Item): string {
  return item.bits % 2 === 1 ? 'TRUE' : 'FALSE'
}

/** As free-field output shows an item that is not text. */
export function freeText(item: Item, width: number = Infinity): string {
  if (item.kind === 'boolean') return truthText(item).slice(0, width)
  let text = shortestText(item.quantity)
  for (let digits = width; text.length > width && digits > 0; digits--) {
    text = shortestText(item.quantity, digits)
  }
  return text
}

function generalText({ item, width, decimals }: Field): string {
  if (item.kind === 'integer') return integerText(item.quantity)
  if (item.kind === 'boolean') return freeText(item, width)
  const plain = plainText(item.quantity, decimals)
  return plain ? plain + ' '.repeat(EXPONENT_WIDTH) : scientificText(item.quantity, decimals, 'E')
}

function realText({ item: { quantity }, width, decimals, scale }: Field): string {
  const fixed = fixedText(quantity, decimals, scale)
  const isLost = !/[1-9]/.test(fixed) && shortestText(quantity) !== '0'
  if (fixed.length <= width && !isLost) return fixed
  for (let fewer = decimals; fewer >= 0; fewer--) {
    const text = scientificText(quantity, fewer, 'E', scale)
    if (text.length <= width) return text
  }
  return fixed
}

function writeCharacters({ item, width, process }: Field, end: 'left' | 'right'): string {
  const { value } = item
  const blank = process.internal(' ')
  if (typeof value === 'string') return value.slice(0, width).padEnd(width, blank)
  if (value instanceof Pointer) {
    const codes = value.codes(width)
    if (value.size === 8) return textOf(codes)
    return process.internal([...codes].map((code) => hexadecimal(code)).join(''))
  }
  const text = wordsOf(item)
    .map((bits) => textOf(charactersOf(bits, 8)))
    .join('')
  const kept = end === 'left' ? text.slice(0, width) : text.slice(Math.max(text.length - width, 0))
  return kept.padStart(width, blank)
}

const wordsOf = (item: Item): number[] =>
  item.value instanceof Double ? item.value.toWords() : [item.bits]

function readLeftJustified({ item, process }: Field, text: string): void {
  if (item.isText) return item.fillWithText(text)
  const padded = text.padEnd(WORD_BYTES, process.internal(' '))
  item.fillWithBits(bitsOf(codesOf(padded), 8))
}

function digitPhrase(bitsPerDigit: number): Pick<FormatPhrase, 'takes' | 'read' | 'write'> {
  const radix = 2 ** bitsPerDigit
  const perWord = WORD_BITS / bitsPerDigit
  return {
    takes: 'width',
    write: edited(({ item, width }) => {
      const digits = wordsOf(item).map((bits) => bits.toString(radix).padStart(perWord, '0'))
      return width > 0 ? digits.join('').toUpperCase().slice(-width) : ''
    }),
    read({ item, process }, text) {
      const digits = [...process.readable(text).trim()].map((digit) => parseInt(digit, radix))
      if (digits.some(Number.isNaN)) throw new DataError()
      item.fillWithBits(bitsOf(digits, bitsPerDigit))
    },
  }
}

/** Blanks count for nothing, and a blank field is zero. */
function readNumber({ item, decimals, process }: Field, text: string, scale: number = 0): void {
  item.fillWithNumber(process.readable(text).replace(/[ \0]/g, '') || '0', decimals, scale)
}

export function readTruth(item: Item, text: string): void {
  if (!/^(\.?[TF]|$)/i.test(text)) throw new DataError()
  item.fillWithBits(Number(/^\.?T/i.test(text)))
}

function readAnything(field: Field, text: string): void {
  const { item, process } = field
  if (item.isText) item.fillWithText(text)
  else if (item.kind === 'boolean') readTruth(item, process.readable(text).trim())
  else readNumber(item.kind === 'integer' ? { ...field, decimals: 0 } : field, text)
}

function writeAnything(field: Field): string {
  const { item, width, process } = field
  if (!item.isText) return process.internal(freeText(item, width || Infinity).padStart(width))
  const length = typeof item.value === 'string' ? Math.max(width, item.value.length) : width
  return writeCharacters({ ...field, width: length }, 'left')
}

type Row = Omit<FormatPhrase, 'name' | 'origin' | 'syntax'>
const SUFFIXES = { nothing: '', 'optional width': '[w]', width: 'w', 'width and decimals': 'w.d' }

const numeric = (help: string, edit: (field: Field) => string): Row => ({
  help,
  takes: 'width and decimals',
  write: edited(edit),
  read: readNumber,
})

const ROWS: Record<string, Row> = {
  A: {
    help: 'Characters of a pointer or string, or the rightmost of a word',
    takes: 'width',
    write: (field) => writeCharacters(field, 'right'),
    read: ({ item }, text) => item.fillWithText(text),
  },
  C: {
    help: 'Characters of a pointer or string, or the leftmost of a word',
    takes: 'width',
    write: (field) => writeCharacters(field, 'left'),
    read: readLeftJustified,
  },
  D: numeric('A number with a D exponent', ({ item, decimals }) =>
    scientificText(item.quantity, decimals, 'D'),
  ),
  E: numeric('A number with an exponent, as 1.2346E+04', ({ item, decimals }) =>
    scientificText(item.quantity, decimals, 'E'),
  ),
  F: numeric('A number with d decimals', ({ item, decimals }) =>
    fixedText(item.quantity, decimals),
  ),
  G: {
    ...numeric('A number to d digits, with an exponent if it needs one', generalText),
    read: readAnything,
  },
  H: { help: 'The hexadecimal digits of a word', ...digitPhrase(4) },
  I: { ...numeric('An integer', ({ item }) => integerText(item.quantity)), takes: 'width' },
  J: {
    help: 'An integer in as few columns as it needs',
    takes: 'optional width',
    write: ({ item, process }) => process.internal(integerText(item.quantity)),
    read: readNumber,
  },
  K: { help: 'The octal digits of a word', ...digitPhrase(3) },
  L: {
    help: 'TRUE or FALSE, cut to the width',
    takes: 'width',
    write: edited(({ item, width }) => truthText(item).slice(0, width)),
    read: ({ item, process }, text) => readTruth(item, process.readable(text).trim()),
  },
  O: {
    help: 'The six characters of a word, unedited',
    takes: 'nothing',
    write: (field) => writeCharacters(field, 'left'),
    read: ({ item }, text) => item.fillWithText(text),
  },
  R: {
    ...numeric('As F if the number fits, and else as E', realText),
    read: (field, text) => readNumber(field, text, field.scale),
  },
  S: { help: 'Scale what R phrases edit by this power of ten', takes: 'width' },
  T: { help: 'Go to this column', takes: 'width' },
  U: {
    help: 'Any item in its natural form',
    takes: 'optional width',
    write: writeAnything,
    read: readAnything,
  },
  V: { help: 'The phrase whose letter is the next item of the list', takes: 'optional width' },
  X: { help: 'Pass over this many columns', takes: 'width' },
}

export const formatPhrases = new Table<FormatPhrase>(
  'algol-formats',
  'ALGOL format phrases',
  Object.entries(ROWS).map(([name, row]) => ({
    ...row,
    name,
    syntax: name + SUFFIXES[row.takes],
    origin: 'reconstructed',
  })),
)

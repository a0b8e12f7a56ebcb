import { bits, octal, toOnesComplement } from '../../cpu/word'
import { WORD_BITS } from '../blocks'
import { ADDRESS_BITS } from '../fields'
import type { FrameKind } from '../input'
import type { AssembledLine } from '../lines'
import { isError } from '../problems'
import { formatFields } from '../statement'
import type { Piece } from '../storage'
import { settled, type Base, type Value } from '../value'

const DIGIT_BITS = 3
const WORD_DIGITS = WORD_BITS / DIGIT_BITS
const FLAG_WIDTH = 3
const ADDRESS_WIDTH = 6
const LINE_NUMBER_WIDTH = 5
/** A card's text and its sequence field. */
const CARD_WIDTH = 90

/** The list option that shows the lines of each kind. */
const OPTION_FOR: Record<FrameKind, string> = {
  source: 'L',
  external: 'L',
  macro: 'M',
  systemMacro: 'S',
  repetition: 'E',
  remote: 'D',
}

export function isListed(line: AssembledLine): boolean {
  const { options } = line
  if (line.problems.length > 0) return true
  if (!options.has('L') || (line.inCommonDeck && !options.has('X'))) return false
  if (options.has('G') && line.pieces.length > 0) return true
  if ((line.skipped && !options.has('F')) || (line.control && !options.has('C'))) return false
  return options.has(OPTION_FOR[line.from])
}

function markOf(base: Base, negative: boolean): string {
  if (base.kind === 'external') return 'X'
  if (base.kind === 'common') return 'C'
  return negative ? '-' : '+'
}

/** In octal, followed by a mark for what the loader adds to it. */
export function valueText(value: Value): string {
  const { offset, bases } = settled(value)
  const [[base, count] = []] = bases
  const width = offset > -(1n << BigInt(ADDRESS_BITS - 1)) ? ADDRESS_BITS : WORD_BITS
  const digits = octal(offset < 0n ? toOnesComplement(offset, width) : offset)
  return `${digits} ${base ? markOf(base, Number(count) < 0) : ' '}`
}

/** The bits of one word that a statement made, in their place among the word's twenty digits. */
function codeText(pieces: readonly Piece[]): string {
  const { cell } = pieces[0]
  const high = Math.max(...pieces.map(({ lowBit, width }) => lowBit + width))
  const low = Math.min(...pieces.map(({ lowBit }) => lowBit))
  const first = WORD_DIGITS - Math.ceil(high / DIGIT_BITS)
  const last = WORD_DIGITS - Math.floor(low / DIGIT_BITS)
  const digits = octal(cell.bits & bits(high - 1, low).holding(-1), WORD_DIGITS).slice(first, last)
  const relocation = cell.relocations?.findLast(({ lowBit }) => lowBit >= low && lowBit < high)
  const mark = relocation ? markOf(relocation.base, relocation.negative) : ''
  return `${' '.repeat(first)}${digits} ${mark}`
}

function addressText(location: Value): string {
  return octal(toOnesComplement(settled(location).offset, ADDRESS_BITS))
}

export function columns(
  flags: string,
  address: string,
  code: string,
  number: string,
  text: string,
): string {
  const margin = flags.slice(0, FLAG_WIDTH).padEnd(FLAG_WIDTH) + address.padStart(ADDRESS_WIDTH)
  return `${margin}  ${code.padEnd(WORD_DIGITS + 2)} ${number.padStart(LINE_NUMBER_WIDTH)}  ${text}`
}

function wordsOf(pieces: readonly Piece[]): { address: string; code: string }[] {
  const words: Piece[][] = []
  for (const piece of pieces) {
    const word = words.at(-1)
    if (word?.[0].cell === piece.cell) word.push(piece)
    else words.push([piece])
  }
  return words.map((word) => {
    const startsWord = word[0].lowBit + word[0].width === WORD_BITS
    return { address: startsWord ? addressText(word[0].location) : '', code: codeText(word) }
  })
}

/** A macro call that is listed without its expansion shows the first code of it, as `borrowed`. */
export function rowsOf(line: AssembledLine, borrowed: readonly Piece[] = []): string[] {
  const { statement, substituted, problems, options, location, value } = line
  const isLong = options.has('D') || options.has('G')
  const words = wordsOf(line.pieces.length > 0 ? line.pieces : borrowed).slice(
    0,
    isLong ? Infinity : 1,
  )
  words[0] ??= {
    address: location ? addressText(location) : '',
    code: value ? valueText(value).padStart(WORD_DIGITS + 2) : '',
  }
  const texts = statement.cards?.map((card) => card.slice(0, CARD_WIDTH)) ?? [
    formatFields(substituted ?? statement),
  ]
  if (substituted && statement.cards && options.has('A')) texts.push(formatFields(substituted))

  const flags = [...new Set(problems.map(({ flag }) => flag))].join('')
  const number = line.from === 'source' ? String(statement.line) : '+'
  const rows = Array.from({ length: Math.max(words.length, texts.length) }, (_, row) => {
    const { address = '', code = '' } = words.at(row) ?? {}
    return columns(
      row === 0 ? flags : '',
      address,
      code,
      row === 0 ? number : '',
      texts.at(row) ?? '',
    )
  })
  const explanations = problems.map(
    (problem) =>
      `*** ${isError(problem) ? 'ERROR' : 'WARNING'} IN LINE ${problem.line} - ${problem.message}`,
  )
  return [...rows, ...explanations]
}

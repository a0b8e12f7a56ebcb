import type { Word } from '../cpu/word'
import { CHARACTERS_PER_WORD, codesToWords } from '../text'
import { LIMITS } from './limits'
import type { Notation } from './notation'
import { StatementError } from './problems'
import type { Scanner } from './scanner'

const CHARACTER_BITS = 6

/** `zeros` is the least number of zero characters after the text. */
const FORMATS = {
  H: { side: 'left', blankFill: true, zeros: 0 },
  L: { side: 'left', blankFill: false, zeros: 0 },
  A: { side: 'right', blankFill: true, zeros: 0 },
  R: { side: 'right', blankFill: false, zeros: 0 },
  C: { side: 'left', blankFill: false, zeros: 2 },
  Z: { side: 'left', blankFill: false, zeros: 1 },
} as const

type CharacterFormat = keyof typeof FORMATS

/** Text that is not yet justified, because that depends on the field it goes into. */
export interface Characters {
  codes: number[]
  side: 'left' | 'right'
  fill: number
}

const COUNTED = /(\d+)([BD]?)([HLARCZ])/y
const DELIMITED = /([HLARCZ])(?=[^A-Z0-9 ,])/y
const TO_SUBFIELD_END = /[^, ]*/y
const TO_OPERATOR = /[^-+*/&, ]*/y

export function charactersOf(
  text: string,
  format: CharacterFormat,
  notation: Notation,
): Characters {
  const { side, blankFill, zeros } = FORMATS[format]
  const codes = Array.from(text, (character) => notation.codeOf(character))
  return {
    codes: [...codes, ...new Array<number>(zeros).fill(0)],
    side,
    fill: blankFill ? notation.codeOf(' ') : 0,
  }
}

/** `5HHELLO`, or `0LNAME`, which an operator ends only in an expression. */
export function readCounted(
  scanner: Scanner,
  within: 'expression' | 'data',
): Characters | undefined {
  const found = scanner.matchGroups(COUNTED)
  if (!found) return undefined
  const [prefix, digits, suffix, format] = found
  const radix = suffix === '' ? scanner.notation.radix('count') : suffix === 'B' ? 8 : 10
  const count = parseInt(digits, radix)
  if (count > LIMITS.statementLength || (radix === 8 && /[89]/.test(digits))) {
    throw new StatementError('A', `THE CHARACTER COUNT OF ${prefix} IS INCORRECT`, prefix)
  }
  const text =
    count > 0
      ? scanner.take(count)
      : scanner.match(within === 'data' ? TO_SUBFIELD_END : TO_OPERATOR)
  return charactersOf(text ?? '', format as CharacterFormat, scanner.notation)
}

/** `H*HELLO*`, with any delimiter that is not a letter, digit, blank or comma. */
export function readDelimited(scanner: Scanner): Characters | undefined {
  const format = scanner.matchGroups(DELIMITED)?.[1] as CharacterFormat | undefined
  return format && charactersOf(scanner.delimited(), format, scanner.notation)
}

/** In as many whole words as it takes. */
export function characterWords(characters: Characters): Word[] {
  const words = Math.max(1, Math.ceil(characters.codes.length / CHARACTERS_PER_WORD))
  return codesToWords(justified(characters, words * CHARACTERS_PER_WORD)).toArray()
}

/** Justified within a field. Text that is too long loses the characters on its open side. */
export function characterValue(characters: Characters, width: number): bigint {
  const value = justified(characters, Math.floor(width / CHARACTER_BITS)).reduce(
    (bits, code) => (bits << BigInt(CHARACTER_BITS)) | BigInt(code),
    0n,
  )
  return characters.side === 'left' ? value << BigInt(width % CHARACTER_BITS) : value
}

export function fitsField({ codes }: Characters, width: number): boolean {
  return codes.length * CHARACTER_BITS <= width
}

function justified({ codes, side, fill }: Characters, length: number): number[] {
  const padding = new Array<number>(Math.max(0, length - codes.length)).fill(fill)
  if (side === 'left') return [...codes, ...padding].slice(0, length)
  return [...padding, ...codes.slice(Math.max(0, codes.length - length))]
}

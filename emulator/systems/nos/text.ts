// Characters in words: names, messages and lines of display code, ten 6-bit codes to a word.
import { foldCase } from '#media/text/cards'
import type { Word } from './cpu/word'
import { Words } from './cpu/words'

const CHARACTERS = ':ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-*/()$= ,.#[]%"_!&\'?<>@\\^;'

export const CHARACTERS_PER_WORD = 10
export const BLANK_CODE = 0o55
const NAME_LENGTH = 7
const UNKNOWN_CODE = CHARACTERS.indexOf('?')
const CODE_MASK = 0o77
const CODES_PER_HALF = 5
/** A word whose low 12 bits are zero is the last of its line. */
const TERMINATOR_MASK = 0o7777

/** `display` has 64 characters and no lower case. `6/12` spells all of ASCII with one or two codes. */
export type CodeSet = 'display' | '6/12'

const ESCAPE_74 = 0o74
const ESCAPE_76 = 0o76
const AFTER_74 = new Map([
  [0o1, '@'],
  [0o2, '^'],
  [0o4, ':'],
  [0o7, '`'],
])
/** After 76 come the ASCII characters from a to DEL, and then the control characters. */
const AFTER_76 = new Map(
  Array.from({ length: 63 }, (_, index): [number, string] => [
    index + 1,
    String.fromCharCode(('a'.charCodeAt(0) + index) % 128),
  ]),
)

/** By ASCII code: the display code, or -1. */
const DISPLAY_CODES = Int8Array.from({ length: 128 }, (_, ascii) =>
  CHARACTERS.indexOf(foldCase(String.fromCharCode(ascii))),
)
const ESCAPED = new Map<string, number[]>([
  ...[...AFTER_74].map(([code, character]): [string, number[]] => [character, [ESCAPE_74, code]]),
  ...[...AFTER_76].map(([code, character]): [string, number[]] => [character, [ESCAPE_76, code]]),
])
const ASCII_CODES = Uint8Array.from(CHARACTERS, (character) => character.charCodeAt(0))

/** Lower case folds to upper. Undefined for a character that display code lacks. */
export function displayCodeOf(character: string): number | undefined {
  const code = DISPLAY_CODES[character.charCodeAt(0)] ?? -1
  return code < 0 ? undefined : code
}

export function characterOf(code: number): string {
  return CHARACTERS[code]
}

/** One to seven letters or digits: a file, user, pack or password. */
export function isName(text: string): boolean {
  return /^[A-Z0-9]{1,7}$/.test(text)
}

/** The 6-bit codes of a text. A character that the set lacks becomes `?`. */
export function textToCodes(text: string, codeSet: CodeSet = 'display'): number[] {
  const codes: number[] = []
  for (const character of text) {
    const pair = codeSet === '6/12' ? ESCAPED.get(character) : undefined
    if (pair) codes.push(...pair)
    else codes.push(displayCodeOf(character) ?? UNKNOWN_CODE)
  }
  return codes
}

export function codesToText(codes: Uint8Array, codeSet: CodeSet = 'display'): string {
  if (codeSet === 'display') {
    const ascii = Buffer.allocUnsafe(codes.length)
    for (let index = 0; index < codes.length; index++) ascii[index] = ASCII_CODES[codes[index]]
    return ascii.toString('latin1')
  }
  let text = ''
  for (let index = 0; index < codes.length; index++) {
    const code = codes[index]
    const escapes = code === ESCAPE_74 ? AFTER_74 : code === ESCAPE_76 ? AFTER_76 : undefined
    const escaped = escapes?.get(codes[index + 1])
    if (escaped !== undefined) index++
    text += escaped ?? CHARACTERS[code]
  }
  return text
}

/** Packs codes from the left into `length` words, and fills the rest with zeros. */
export function codesToWords(
  codes: ArrayLike<number>,
  length: number = Math.ceil(codes.length / CHARACTERS_PER_WORD),
): Words {
  const words = Words.zeros(length)
  const halves = Math.min(words.halves.length, Math.ceil(codes.length / CODES_PER_HALF))
  for (let half = 0, index = 0; half < halves; half++) {
    let value = 0
    for (const end = index + CODES_PER_HALF; index < end; index++) {
      value = (value << 6) | (index < codes.length ? codes[index] : 0)
    }
    words.halves[half] = value
  }
  return words
}

export function wordsToCodes({ halves }: Words): Uint8Array {
  const codes = new Uint8Array(halves.length * CODES_PER_HALF)
  for (let half = 0, index = 0; half < halves.length; half++) {
    for (let shift = 24; shift >= 0; shift -= 6)
      codes[index++] = (halves[half] >> shift) & CODE_MASK
  }
  return codes
}

/** Up to ten characters, left-justified and zero-filled: the form of every name. */
export function textToWord(text: string): Word {
  return codesToWords(textToCodes(text), 1).get(0)
}

/** Every character of the words, ten to each. A zero code reads as a colon. */
export function wordsToText(words: Words): string {
  return codesToText(wordsToCodes(words))
}

/** Left-justified and zero-filled in as many words as it takes, with no terminator added. */
export function textToWords(text: string): Words {
  return codesToWords(textToCodes(text))
}

function withoutZeroFill(codes: Uint8Array): Uint8Array {
  let end = codes.length
  while (end > 0 && codes[end - 1] === 0) end--
  return codes.subarray(0, end)
}

/** The first `length` characters of a word, without their zero fill. */
export function wordToName(word: Word, length: number = NAME_LENGTH): string {
  return codesToText(withoutZeroFill(wordsToCodes(Words.of([word])).subarray(0, length)))
}

/** A line and its terminator: eight characters take one word, and nine or ten take two. */
export function lineToWords(line: string, codeSet: CodeSet = 'display'): Words {
  const codes = textToCodes(line, codeSet)
  // A colon is code zero, so at the end of a line only a blank after it keeps it from being fill.
  if (codes.at(-1) === 0) codes.push(BLANK_CODE)
  return codesToWords(codes, Math.ceil((codes.length + 2) / CHARACTERS_PER_WORD))
}

export function linesToWords(lines: readonly string[], codeSet: CodeSet = 'display'): Words {
  return Words.concat(lines.map((line) => lineToWords(line, codeSet)))
}

/** Whether the word at `index` is the last of a line. */
export function endsLine(words: Words, index: number): boolean {
  return (words.halves[2 * index + 1] & TERMINATOR_MASK) === 0
}

/** The text of one line's words, with or without their terminator. */
export function wordsToLine(words: Words, codeSet: CodeSet = 'display'): string {
  const codes = withoutZeroFill(wordsToCodes(words))
  const guardsColon = codes.at(-1) === BLANK_CODE && codes.at(-2) === 0
  return codesToText(guardsColon ? codes.subarray(0, -1) : codes, codeSet)
}

/** Far beyond any real line. It bounds the memory that binary data can take when read as lines. */
const MAX_LINE_WORDS = 0o100000

/** Cuts a record into lines as its words arrive. */
export class LineSplitter {
  private held: Words[] = []
  private heldLength = 0

  /** The lines that these words complete, each with its terminator. They may share its storage. */
  push(words: Words): Words[] {
    const lines: Words[] = []
    let start = 0
    for (let index = 0; index < words.length; index++) {
      if (!endsLine(words, index) && this.heldLength + index - start < MAX_LINE_WORDS) continue
      lines.push(this.completed(words.view(start, index + 1)))
      start = index + 1
    }
    if (start < words.length) {
      this.held.push(words.copy(start))
      this.heldLength += words.length - start
    }
    return lines
  }

  /** At the end of a record: its last line, if that had no terminator. */
  finish(): Words[] {
    return this.heldLength === 0 ? [] : [this.completed(Words.zeros(0))]
  }

  private completed(tail: Words): Words {
    if (this.heldLength === 0) return tail
    const line = Words.concat([...this.held, tail])
    this.held = []
    this.heldLength = 0
    return line
  }
}

/** Every line of a whole record. The last needs no terminator. */
export function wordsToLines(words: Words, codeSet: CodeSet = 'display'): string[] {
  const splitter = new LineSplitter()
  return [...splitter.push(words), ...splitter.finish()].map((line) => wordsToLine(line, codeSet))
}

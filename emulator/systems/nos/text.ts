// Characters in words: names, messages and lines of display code, ten 6-bit codes to a word.
import { DISPLAY_CHARACTERS, DISPLAY_CODE, DISPLAY_CODE_612 } from '#media/charsets/displayCode'
import { CODES_PER_WORD, codesOfWords, wordsOfCodes } from '#media/tape/iFormat'
import { foldCase } from '#media/text/cards'
import type { Word } from './cpu/word'
import { Words } from './cpu/words'

export const CHARACTERS_PER_WORD = CODES_PER_WORD
export const BLANK_CODE = DISPLAY_CODE.blank
const NAME_LENGTH = 7
const UNKNOWN_CODE = DISPLAY_CHARACTERS.indexOf('?')
/** A word whose low 12 bits are zero is the last of its line. */
const TERMINATOR_MASK = 0o7777
const TERMINATOR_CODES = 2

/** `display` has 64 characters and no lower case. `6/12` spells all of ASCII with one or two codes. */
export type CodeSet = 'display' | '6/12'

/** By ASCII code: the display code, with lower case folded. */
const DISPLAY_CODES = Array.from({ length: 128 }, (_, ascii) =>
  DISPLAY_CODE.codeOf(foldCase(String.fromCharCode(ascii))),
)

/** Lower case folds to upper. Undefined for a character that display code lacks. */
export function displayCodeOf(character: string): number | undefined {
  return DISPLAY_CODES[character.charCodeAt(0)]
}

export function characterOf(code: number): string {
  return DISPLAY_CHARACTERS[code]
}

/** One to seven letters or digits: a file, user, pack or password. */
export function isName(text: string): boolean {
  return /^[A-Z0-9]{1,7}$/.test(text)
}

/** The 6-bit codes of a text. A character that the set lacks becomes `?`. */
export function textToCodes(text: string, codeSet: CodeSet = 'display'): Uint8Array {
  if (codeSet === '6/12') return DISPLAY_CODE_612.encode(text.replace(/\P{ASCII}/gu, '?'))
  const codes = new Uint8Array(text.length)
  for (let index = 0; index < text.length; index++) {
    codes[index] = DISPLAY_CODES[text.charCodeAt(index)] ?? UNKNOWN_CODE
  }
  return codes
}

export function codesToText(codes: Uint8Array, codeSet: CodeSet = 'display'): string {
  return (codeSet === 'display' ? DISPLAY_CODE : DISPLAY_CODE_612).decode(codes)
}

/** Packs codes from the left into `length` words, and fills the rest with zeros. */
export function codesToWords(
  codes: ArrayLike<number>,
  length: number = Math.ceil(codes.length / CHARACTERS_PER_WORD),
): Words {
  const filled = new Uint8Array(Math.max(codes.length, length * CHARACTERS_PER_WORD))
  filled.set(codes)
  return new Words(wordsOfCodes(filled.subarray(0, length * CHARACTERS_PER_WORD)))
}

export function wordsToCodes(words: Words): Uint8Array {
  return codesOfWords(words.halves)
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
  return linesToWords([line], codeSet)
}

export function linesToWords(lines: readonly string[], codeSet: CodeSet = 'display'): Words {
  // One string is encoded at once, with colons, which are code zero, for the terminators.
  const terminated = lines.map((line) => {
    const text = codeSet === 'display' ? line : codesToText(textToCodes(line, codeSet))
    // At the end of a line, only a blank after it keeps a colon from being taken for fill.
    const guarded = text.endsWith(':') ? `${text} ` : text
    const words = Math.ceil((guarded.length + TERMINATOR_CODES) / CHARACTERS_PER_WORD)
    return guarded.padEnd(words * CHARACTERS_PER_WORD, ':')
  })
  return textToWords(terminated.join(''))
}

/** Whether the word at `index` is the last of a line. */
function endsLine(words: Words, index: number): boolean {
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

// The code sets in which a file of words can hold lines.
import type { Words } from '../../cpu/words'
import {
  CHARACTERS_PER_WORD,
  codesToWords,
  displayCodeOf,
  lineToWords,
  wordsToCodes,
  wordsToLine,
} from '../../text'

export interface LineCode {
  /** For messages. */
  title: string
  hasLowerCase: boolean
  /** Matches each character that the set lacks, even after folding. */
  lacks: RegExp
  encode(line: string): Words
  decode(words: Words): string
}

const NOT_ASCII = /\P{ASCII}/gu
const CODE_VALUES = 0o100
/** In 8/12 code a zero byte ends the line, so the null character is written thus. */
const NULL_BYTE = 0o4000
const ASCII_VALUES = 128

const inDisplayCode = Array.from({ length: ASCII_VALUES }, (_, code) => String.fromCharCode(code))
  .filter((character) => displayCodeOf(character) !== undefined)
  .map((character) => character.replace(/[\\\]^-]/, '\\$&'))
  .join('')

export const DISPLAY_LINES: LineCode = {
  title: 'DISPLAY CODE',
  hasLowerCase: false,
  lacks: new RegExp(`[^${inDisplayCode}]`, 'gu'),
  encode: (line) => lineToWords(line),
  decode: (words) => wordsToLine(words),
}

const LINES_6_12: LineCode = {
  title: 'ASCII',
  hasLowerCase: true,
  lacks: NOT_ASCII,
  encode: (line) => lineToWords(line, '6/12'),
  decode: (words) => wordsToLine(words, '6/12'),
}

/** Each ASCII character in a 12-bit byte of its own. */
const LINES_8_12: LineCode = {
  title: 'ASCII',
  hasLowerCase: true,
  lacks: NOT_ASCII,
  encode(line) {
    const codes = [...line.replace(NOT_ASCII, '?')].flatMap((character) => {
      const byte = character.charCodeAt(0) || NULL_BYTE
      return [Math.floor(byte / CODE_VALUES), byte % CODE_VALUES]
    })
    return codesToWords(codes, Math.ceil((codes.length + 2) / CHARACTERS_PER_WORD))
  },
  decode(words) {
    const codes = wordsToCodes(words)
    let line = ''
    for (let index = 0; index < codes.length; index += 2) {
      const byte = codes[index] * CODE_VALUES + codes[index + 1]
      if (byte !== 0) line += String.fromCharCode(byte % ASCII_VALUES)
    }
    return line
  },
}

/** By the names that FCOPY's PC and NC parameters give them. */
export const LINE_CODES = {
  DIS: DISPLAY_LINES,
  DIS64: DISPLAY_LINES,
  ASCII: LINES_6_12,
  ASCII64: LINES_6_12,
  ASCII8: LINES_8_12,
} as const

// The code sets in which a file of words can hold lines.
import { Words } from '../../cpu/words'
import type { LocalFile } from '../../files/localFile'
import { codeSetOfLabels } from '../../tape/section'
import { tapeOf } from '../../tape/tapeFile'
import {
  CHARACTERS_PER_WORD,
  type CodeSet,
  codesToWords,
  linesToWords,
  wordsToCodes,
  wordsToLine,
} from '../../text'

export interface LineCode {
  /** How SAVE is to turn the lines into host text, if it can. */
  codeSet?: CodeSet
  /** For messages. */
  title: string
  hasLowerCase: boolean
  /** Puts `?` for each character that the set cannot hold, even after folding. */
  fit(line: string): string
  encode(lines: readonly string[]): Words
  decode(words: Words): string
}

const NOT_ASCII = /\P{ASCII}/gu
/** Display code has ASCII from the blank to the underscore, and lower case folds into it. */
const NOT_DISPLAY_CODE = /[^ -_a-z]/gu
const CODE_VALUES = 0o100
/** In 8/12 code a zero byte ends the line, so the null character is written thus. */
const NULL_BYTE = 0o4000
const ASCII_VALUES = 128

function fitAscii(line: string): string {
  return line.replace(NOT_ASCII, '?')
}

/** Two colons at the end of a word are twelve zero bits, which would end the line there. */
function fitDisplayCode(line: string): string {
  const endsWord = (index: number): boolean => (index + 1) % CHARACTERS_PER_WORD === 0
  const text = line.replace(NOT_DISPLAY_CODE, '?')
  if (!text.includes('::')) return text
  return text.replace(/(?<=:):/g, (colon, index: number) => (endsWord(index) ? '?' : colon))
}

export const DISPLAY_LINES: LineCode = {
  codeSet: 'display',
  title: 'DISPLAY CODE',
  hasLowerCase: false,
  fit: fitDisplayCode,
  encode: (lines) => linesToWords(lines),
  decode: (words) => wordsToLine(words),
}

const LINES_6_12: LineCode = {
  codeSet: '6/12',
  title: 'ASCII',
  hasLowerCase: true,
  fit: fitAscii,
  encode: (lines) => linesToWords(lines, '6/12'),
  decode: (words) => wordsToLine(words, '6/12'),
}

function encode812(line: string): Words {
  const codes = [...line].flatMap((character) => {
    const byte = character.charCodeAt(0) || NULL_BYTE
    return [Math.floor(byte / CODE_VALUES), byte % CODE_VALUES]
  })
  return codesToWords(codes, Math.ceil((codes.length + 2) / CHARACTERS_PER_WORD))
}

/** Each ASCII character in a 12-bit byte of its own. */
const LINES_8_12: LineCode = {
  title: 'ASCII',
  hasLowerCase: true,
  fit: fitAscii,
  encode: (lines) => Words.concat(lines.map(encode812)),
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

/** The code that a file's lines are known to be in, from the way in which it was made. */
export function lineCodeOf(local: LocalFile): LineCode {
  const labels = tapeOf(local)?.transport.section.labels
  const codeSet = labels ? codeSetOfLabels(labels) : local.codeSet
  return codeSet === '6/12' ? LINES_6_12 : DISPLAY_LINES
}

/** Notes that 6/12 lines are going on a file, so that it is saved on the host with its lower case. */
export function noteLineCode(local: LocalFile, { codeSet }: LineCode): void {
  if (codeSet === '6/12') local.codeSet = codeSet
}

/** By the names that FCOPY's PC and NC parameters give them. */
export const LINE_CODES = {
  DIS: DISPLAY_LINES,
  DIS64: DISPLAY_LINES,
  ASCII: LINES_6_12,
  ASCII64: LINES_6_12,
  ASCII8: LINES_8_12,
} as const

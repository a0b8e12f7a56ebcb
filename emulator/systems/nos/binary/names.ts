import { bits, type Word } from '../cpu/word'
import { BadBinary } from './tables'

export const DISPLAY_CODE = ':ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-*/()$= ,.#[]%"_!&\'?<>@\\^;'

const NAME = bits(59, 18)

/** Ten characters to a word, left-justified and zero-filled. */
export function encodeCharacters(text: string): Word[] {
  const words: Word[] = []
  for (let start = 0; start < text.length; start += 10) {
    let word = 0n
    for (let index = start; index < start + 10; index++) {
      word = (word << 6n) | BigInt(Math.max(0, DISPLAY_CODE.indexOf(text[index] ?? ':')))
    }
    words.push(word)
  }
  return words
}

export function decodeCharacters(words: readonly Word[]): string {
  let text = ''
  for (const word of words) {
    for (let shift = 54n; shift >= 0n; shift -= 6n)
      text += DISPLAY_CODE[Number((word >> shift) & 63n)]
  }
  return text
}

export function encodeName(name: string): Word {
  return encodeCharacters(name.slice(0, 7))[0] ?? 0n
}

export function decodeName(word: Word): string {
  return decodeCharacters([NAME.holding(NAME.of(word))]).replace(/:+$/, '')
}

/** Each string is a word that holds its length, then its characters, so that colons are safe. */
export function encodeStrings(strings: readonly string[]): Word[] {
  return strings.flatMap((text) => [BigInt(text.length), ...encodeCharacters(text)])
}

export function decodeStrings(words: readonly Word[]): string[] {
  const strings: string[] = []
  for (let index = 0; index < words.length;) {
    const length = Number(words[index])
    const end = index + 1 + Math.ceil(length / 10)
    if (end > words.length) throw new BadBinary('TEXT RUNS PAST THE END OF ITS TABLE')
    strings.push(decodeCharacters(words.slice(index + 1, end)).slice(0, length))
    index = end
  }
  return strings
}

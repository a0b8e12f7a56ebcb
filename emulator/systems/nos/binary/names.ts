import type { Word } from '../cpu/word'
import { Words } from '../cpu/words'
import { CHARACTERS_PER_WORD, textToWord, textToWords, wordsToText } from '../text'
import { BadBinary } from './tables'

export const LONGEST_NAME = 7

/** Leaves the low 18 bits of the word free. */
export function encodeName(name: string): Word {
  return textToWord(name.slice(0, LONGEST_NAME))
}

/** Each string is a word that holds its length, then its characters, so that colons are safe. */
export function encodeStrings(strings: readonly string[]): Word[] {
  return strings.flatMap((text) => [BigInt(text.length), ...textToWords(text).toArray()])
}

export function decodeStrings(words: readonly Word[]): string[] {
  const strings: string[] = []
  for (let index = 0; index < words.length;) {
    const length = Number(words[index])
    const end = index + 1 + Math.ceil(length / CHARACTERS_PER_WORD)
    if (end > words.length) throw new BadBinary('TEXT RUNS PAST THE END OF ITS TABLE')
    strings.push(wordsToText(Words.of(words.slice(index + 1, end))).slice(0, length))
    index = end
  }
  return strings
}

import type { Word } from '../cpu/word'
import type { Words } from '../cpu/words'
import { CHARACTERS_PER_WORD, textToWords, wordsToText, wordToName } from '../text'
import { encodeName } from './names'
import { encodeTable, TABLE_TYPE, TableType, WORD_COUNT } from './tables'

/** The 7700 table that opens every binary record. */
export interface Prefix {
  name: string
  /** `yy/mm/dd.` */
  date: string
  /** `hh.mm.ss.` */
  time: string
  /** What made the record, such as `COMPASS`. */
  processor: string
  /** Up to 70 characters. */
  comment: string
}

const SYSTEM = 'NOS 2'

/** Where each text starts, counting from the header word, and how many words it has. */
const LAYOUT = {
  date: { start: 2, length: 1 },
  time: { start: 3, length: 1 },
  processor: { start: 5, length: 3 },
  comment: { start: 8, length: 7 },
}

export function encodePrefix({ name, date, time, processor, comment }: Prefix): Word[] {
  const blankFilled = (text: string, words: number): Word[] =>
    textToWords(text.padEnd(CHARACTERS_PER_WORD * words))
      .view(0, words)
      .toArray()
  return encodeTable(TableType.prefix, [
    encodeName(name),
    ...blankFilled(date, LAYOUT.date.length),
    ...blankFilled(time, LAYOUT.time.length),
    ...blankFilled(SYSTEM, 1),
    ...blankFilled(processor, LAYOUT.processor.length),
    ...blankFilled(comment, LAYOUT.comment.length),
  ])
}

/** The words that the prefix table takes, by its own count. Zero if the record has none. */
export function prefixLength(record: Words): number {
  if (record.length === 0 || TABLE_TYPE.of(record.get(0)) !== TableType.prefix) return 0
  return Math.min(record.length, 1 + WORD_COUNT.of(record.get(0)))
}

/** What a short or missing table leaves out is empty. */
export function decodePrefix(record: Words): Prefix {
  const table = record.view(0, prefixLength(record))
  const text = ({ start, length }: { start: number; length: number }): string =>
    wordsToText(table.view(start, start + length))
      .replace(/:+$/, '')
      .trim()
  return {
    name: table.length > 1 ? wordToName(table.get(1)) : '',
    date: text(LAYOUT.date),
    time: text(LAYOUT.time),
    processor: text(LAYOUT.processor),
    comment: text(LAYOUT.comment),
  }
}

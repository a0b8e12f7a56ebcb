import type { Span } from '#protocol/deck'

export const TEXT_COLUMNS = 72
export const SEQUENCE_END = 80

/** A card as the compiler took it, from whichever file. */
export interface Card {
  image: string
  /** From columns 73 to 80, or else its position in its file. */
  sequenceNumber: number
  origin: 'card' | 'merged' | 'included'
  isOmitted: boolean
  isListed: boolean
}

/** Where the source comes from. A file that cannot be had gives the reason in place of its cards. */
export interface SourceFiles {
  cards: readonly string[]
  /** The file that `$ SET MERGE` patches. */
  merged(): readonly string[] | string
  included(title: string): readonly string[] | string
}

export function sequenceNumberOf(image: string): number | undefined {
  const field = image.slice(TEXT_COLUMNS, SEQUENCE_END).trim()
  return /^\d+$/.test(field) ? Number(field) : undefined
}

/** A span's `line` counts the cards that the compiler has taken, from 1. */
export function wholeCard(line: number, image: string): Span {
  const text = image.slice(0, TEXT_COLUMNS).trimEnd()
  const column = Math.max(text.search(/\S/), 0) + 1
  return { line, column, length: Math.max(text.length - column + 1, 1) }
}

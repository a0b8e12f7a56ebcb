import type { Words } from '../cpu/words'
import { libraryRecords, newDeck } from '../modify/library'
import { linesOf, SOURCES } from './sources'

const MADE = { date: '', time: '', processor: 'MODIFY', comment: '' }

let records: Words[] | undefined

/** The system's program library: every source as a deck, and then the directory. */
export function oplRecords(): Words[] {
  records ??= libraryRecords(
    [...SOURCES.values()].map((source) =>
      newDeck(source.name, source.kind !== 'system', linesOf(source)),
    ),
    MADE,
  )
  return records
}

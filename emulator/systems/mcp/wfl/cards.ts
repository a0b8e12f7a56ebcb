// A job's lines as card images, less the sequence numbers that files from real systems have.
import { expandTabs } from '#media/text/cards'
import { linesOf } from '#media/text/textFile'
import type { Span } from '#protocol/deck'

export const CARD_COLUMNS = 80
/** Where the sequence field of a punched card starts. */
const PUNCHED_TEXT_COLUMNS = 72
const SEQUENCE_DIGITS = 8

/** After column 80: the sequence field of a JOBSYMBOL file, and the mark that an editor may add. */
const JOBSYMBOL_SEQUENCE = /^ {2}\d{8}.{0,10}$|^ *\d{1,8}$/
const LISTED_HEADING = /^\d{8}\??\s*BEGIN\s+JOB\b/im
const PUNCHED_HEADING = /^(?=\??\s*BEGIN\s+JOB\b).{72}\d{8} *$/im

export interface JobCardImage {
  line: number
  /** As a data deck has it. */
  text: string
  /** The part that holds WFL. */
  statements: string
  /** Columns to the left of `text`. */
  margin: number
  sequence?: Span
}

/** Sequence numbers may be in columns 83 to 90, in 73 to 80, or at the left as CANDE lists them. */
export function cardImagesOf(deck: string): JobCardImage[] {
  const start = deck.slice(0, 65_536)
  const isListing = LISTED_HEADING.test(start)
  const isPunched = PUNCHED_HEADING.test(start)
  return linesOf(deck).map((source, index) => {
    const line = index + 1
    const whole = expandTabs(source.normalize('NFC')).trimEnd()
    const field = (from: number, length: number): Span => ({ line, column: from + 1, length })
    if (isListing && /^\d{8}/.test(whole)) {
      const text = whole.slice(SEQUENCE_DIGITS)
      return {
        line,
        text,
        statements: text,
        margin: SEQUENCE_DIGITS,
        sequence: field(0, SEQUENCE_DIGITS),
      }
    }
    if (
      JOBSYMBOL_SEQUENCE.test(whole.slice(CARD_COLUMNS)) &&
      /\D/.test(whole.slice(CARD_COLUMNS - 1))
    ) {
      const text = whole.slice(0, CARD_COLUMNS).trimEnd()
      return {
        line,
        text,
        statements: text,
        margin: 0,
        sequence: field(CARD_COLUMNS, whole.length - CARD_COLUMNS),
      }
    }
    const hasField = isPunched && /^\d{8}$/.test(whole.slice(PUNCHED_TEXT_COLUMNS))
    const statements = hasField ? whole.slice(0, PUNCHED_TEXT_COLUMNS).trimEnd() : whole
    return { line, text: whole, statements, margin: 0 }
  })
}

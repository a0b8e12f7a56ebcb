import type { Work } from '#kernel/work'
import type { CioCall, CioStatus } from '../cio/cioFunction'
import type { Word } from '../cpu/word'
import type { Words } from '../cpu/words'

/** A disk answers at once. A tape may have to wait for its next reel. */
export type Awaitable<Value> = Value | Promise<Value>

/** End of record, end of file and end of information. */
export type Mark = 'EOR' | 'EOF' | 'EOI'

/** The level number that makes an empty record an EOF. */
export const EOF_LEVEL = 0o17

/** Words from one record. Without a mark they are whole PRUs, and the record goes on. */
export interface Piece {
  /** The reader's to keep. Always empty with EOF and EOI. */
  words: Words
  mark?: Mark
  /** An EOR's level number, on a tape that keeps one. */
  level?: number
}

export type SkipUnit = 'record' | 'file'

/** What LFM reports of a tape file. */
export interface TapeDescription {
  /** Of its unit, in the equipment status table. */
  ordinal: number
  isLabelled: boolean
  blockCount: number
  formatCode: number
  /** For STATUS with T: the word in the layout of LABEL's FET+10B. */
  optionsWord: Word
  /** FILINFO's word for a key, without the key. Undefined for a key that is not a tape's. */
  keyWord(key: number): Word | undefined
}

/** A disk or tape file and its position. It checks no permissions: LocalFile does. */
export interface NosFile {
  /** Two letters, such as DQ or NT. */
  readonly deviceType: string
  readonly isTape: boolean
  /** Words in a full PRU (physical record unit). */
  readonly pruSize: number
  readonly isAtBoi: boolean
  /** The mark that the last operation passed, wrote or ran into. */
  readonly lastMark: Mark | undefined

  /** One PRU at least, and at most `mostPrus` (missing means 1). It stops after a mark. */
  read(mostPrus?: number): Awaitable<Piece>
  /**
   * Writes at the position, and cuts off all that followed. Without a mark the words must be whole
   * PRUs. EOR takes any number of words, and ends the record. EOF takes none.
   */
  write(words: Words, mark?: 'EOR' | 'EOF', level?: number): Awaitable<void>
  /** An EOF counts as a record. Gives the last mark passed, or EOI if it ran out. */
  skip(count: number, unit: SkipUnit): Awaitable<Mark>
  /** To the start of a PRU, record or file. False if it ran into BOI with some of the count left. */
  skipBack(count: number, unit: SkipUnit | 'pru'): Awaitable<boolean>
  skipToEoi(): Awaitable<void>
  rewind(): Awaitable<void>
  /** The job lets go of the file. It never waits; tidying up that may take long is returned. */
  release(how: 'return' | 'unload'): Work<void> | void

  describeTape?(): TapeDescription

  /**
   * CIO offers each request to this first, once the FET and the file's mode have been checked.
   * Undefined leaves it to the function's own `run`, which uses the methods above.
   */
  serveCio?(call: CioCall): Awaitable<CioStatus | undefined>
}

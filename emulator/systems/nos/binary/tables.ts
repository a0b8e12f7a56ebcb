import { bits, type Word } from '../cpu/word'
import type { Words } from '../cpu/words'

/** A binary record is a run of tables. Each starts with a word that gives its type and length. */
export const TableType = {
  programId: 0o3400,
  entries: 0o3600,
  text: 0o4000,
  extendedFill: 0o4100,
  fill: 0o4200,
  replication: 0o4300,
  link: 0o4400,
  extendedLink: 0o4500,
  transfer: 0o4600,
  overlay: 0o5000,
  overlayWithEntries: 0o5100,
  compiledOverlay: 0o5300,
  loaderOverlay: 0o5400,
  loaderOptions: 0o7000,
  /** The same number as loaderOptions, told apart by a word count of zero. */
  directory: 0o7000,
  deck: 0o7001,
  commonDeck: 0o7002,
  library: 0o7600,
  prefix: 0o7700,
} as const

export const TABLE_TYPE = bits(59, 48)
export const WORD_COUNT = bits(47, 36)
export const ADDRESS = bits(17, 0)

export const LONGEST_TABLE = 0o7777

/** A record that is not the binary it claims to be. The message is fit for the dayfile. */
export class BadBinary extends Error {
  override name = 'BadBinary'
}

export interface BinaryTable {
  type: number
  header: Word
  body: Word[]
}

export function encodeTable(type: number, body: readonly Word[], headerFields: Word = 0n): Word[] {
  return [TABLE_TYPE.holding(type) | WORD_COUNT.holding(body.length) | headerFields, ...body]
}

export function* tablesOf(record: Words, start: number): Generator<BinaryTable> {
  for (let index = start; index < record.length;) {
    const header = record.get(index)
    const end = index + 1 + WORD_COUNT.of(header)
    if (end > record.length) throw new BadBinary('TABLE RUNS PAST THE END OF THE RECORD')
    yield { type: TABLE_TYPE.of(header), header, body: record.view(index + 1, end).toArray() }
    index = end
  }
}

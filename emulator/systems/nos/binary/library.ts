import { bits } from '../cpu/word'
import { Words } from '../cpu/words'
import { encodeName } from './names'
import { encodePrefix, type Prefix } from './prefix'
import type { RecordIdentity, RecordType } from './records'
import { ADDRESS, encodeTable, TABLE_TYPE, TableType } from './tables'

export interface DirectoryEntry extends RecordIdentity {
  /** The record's first PRU. */
  randomAddress: number
}

const TYPE_CODES: Record<RecordType, number> = {
  TEXT: 0,
  REL: 3,
  OVL: 4,
  ULIB: 5,
  OPL: 6,
  OPLC: 7,
  OPLD: 8,
  ABS: 9,
  PROC: 16,
}

const RANDOM_ADDRESS = bits(29, 0)

/** The ULIB record that opens a user library. It lists the entry points that the library has. */
export function encodeLibraryHeader(prefix: Prefix, entryNames: readonly string[]): Words {
  const header = TABLE_TYPE.holding(TableType.library) | ADDRESS.holding(entryNames.length)
  return Words.of([...encodePrefix(prefix), header, ...entryNames.map(encodeName)])
}

/** The OPLD record that closes a user library or a program library. */
export function encodeDirectory(prefix: Prefix, entries: readonly DirectoryEntry[]): Words {
  return Words.of([
    ...encodePrefix(prefix),
    ...encodeTable(TableType.directory, [], ADDRESS.holding(2 * entries.length)),
    ...entries.flatMap(({ name, type, randomAddress }) => [
      encodeName(name) | ADDRESS.holding(TYPE_CODES[type]),
      RANDOM_ADDRESS.holding(randomAddress),
    ]),
  ])
}

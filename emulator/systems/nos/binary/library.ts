import { bits, type Word } from '../cpu/word'
import { Words } from '../cpu/words'
import { PRU_WORDS } from '../files/sectors'
import { encodeName } from './names'
import { encodePrefix, type Prefix } from './prefix'
import type { RecordIdentity, RecordType } from './records'
import { ADDRESS, encodeTable, TABLE_TYPE, TableType } from './tables'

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

/** The OPLD record that closes a library, whose records lie end to end from `firstAddress`. */
export function encodeDirectory(
  prefix: Prefix,
  records: readonly (RecordIdentity & { words: Words })[],
  firstAddress: number = 1,
): Words {
  const entries: Word[] = []
  let randomAddress = firstAddress
  for (const { name, type, words } of records) {
    if (words.length > 0) {
      entries.push(
        encodeName(name) | ADDRESS.holding(TYPE_CODES[type]),
        RANDOM_ADDRESS.holding(randomAddress),
      )
    }
    randomAddress += Math.floor(words.length / PRU_WORDS) + 1
  }
  const header = encodeTable(TableType.directory, [], ADDRESS.holding(entries.length))
  return Words.of([...encodePrefix(prefix), ...header, ...entries])
}

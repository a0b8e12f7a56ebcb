import type { Words } from '../cpu/words'
import { wordsToText } from '../text'
import { levelOf } from './absolute'
import { decodePrefix, prefixLength } from './prefix'
import { TABLE_TYPE, TableType, WORD_COUNT } from './tables'

/** As CATALOG, GTR and LIBEDIT spell them. ABS has entry points by name; OVL has none. */
export const RECORD_TYPES = [
  'TEXT',
  'PROC',
  'REL',
  'ABS',
  'OVL',
  'OPL',
  'OPLC',
  'OPLD',
  'ULIB',
] as const

export type RecordType = (typeof RECORD_TYPES)[number]

export interface RecordIdentity {
  name: string
  type: RecordType
}

/** The first PRU of a record is enough. */
export function identifyRecord(record: Words): RecordIdentity {
  const start = prefixLength(record)
  // Text can begin with the same bits as a table, so only the prefix makes a record a binary.
  const type = start > 0 && start < record.length ? binaryType(record, start) : undefined
  if (type) return { name: decodePrefix(record).name, type }
  const text = wordsToText(record.view(0, 2))
  const procedure = /^\.PROC[,(] *([A-Z0-9]{0,7})/.exec(text)
  if (procedure) return { name: procedure[1], type: 'PROC' }
  return { name: /^[A-Z0-9]{0,7}/.exec(text)?.[0] ?? '', type: 'TEXT' }
}

function binaryType(record: Words, start: number): RecordType | undefined {
  const header = record.get(start)
  switch (TABLE_TYPE.of(header)) {
    case TableType.programId:
      return 'REL'
    case TableType.loaderOptions:
      return WORD_COUNT.isSet(header) ? 'REL' : 'OPLD'
    case TableType.overlay:
    case TableType.compiledOverlay:
      return 'OVL'
    case TableType.overlayWithEntries:
      return 'ABS'
    case TableType.loaderOverlay: {
      const { primary, secondary } = levelOf(header)
      return primary === 0 && secondary === 0 ? 'ABS' : 'OVL'
    }
    case TableType.deck:
      return 'OPL'
    case TableType.commonDeck:
      return 'OPLC'
    case TableType.library:
      return 'ULIB'
    default:
      return undefined
  }
}

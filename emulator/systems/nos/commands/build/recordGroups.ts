import { RECORD_TYPES, type RecordType } from '../../binary/records'
import { Words } from '../../cpu/words'
import type { NamedRecord } from '../../loader/namedRecords'
import { argumentError, choiceOf } from '../parameters'

/** Records as GTR and LIBEDIT name them: `name`, `type/name`, `type/first-last` or `type/*`. */
export interface RecordGroup {
  /** Undefined matches any type. */
  type: RecordType | undefined
  first: string
  last: string | undefined
  text: string
}

/** Stands for an empty record where a group is wanted. */
const EMPTY_RECORD = '0'
export const ALL_RECORDS = '*'

export function recordTypeOf(text: string): RecordType {
  return choiceOf(text, RECORD_TYPES)
}

/** Reads a list of groups. A type holds for the groups after it, until another is given. */
export function recordGroupsOf(list: string, type?: RecordType): RecordGroup[] {
  return list.split(',').map((text) => {
    const [, prefix, first, last] =
      /^(?:([^/]*)\/)?([^/-]+)(?:-(?:\w+\/)?([^/-]+))?$/.exec(text) ?? []
    if (!first) throw argumentError(`${text || 'AN EMPTY NAME'} NAMES NO RECORD`)
    if (prefix !== undefined) type = recordTypeOf(prefix)
    return { type, first, last, text }
  })
}

/** The records of a group. Empty if its first or last is not there. */
export function selectRecords(records: readonly NamedRecord[], group: RecordGroup): NamedRecord[] {
  const { type, first, last = first } = group
  if (first === EMPTY_RECORD) return [{ name: '', type: 'TEXT', words: Words.zeros(0) }]
  const ofType = records.filter((record) => type === undefined || record.type === type)
  if (first === ALL_RECORDS) return ofType
  const start = ofType.findIndex(({ name }) => name === first)
  if (start < 0) return []
  if (last === ALL_RECORDS) return ofType.slice(start)
  return ofType.slice(start, ofType.findIndex(({ name }, at) => at >= start && name === last) + 1)
}

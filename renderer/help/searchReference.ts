import type { ReferenceEntry, ReferenceTable } from '#protocol/reference'
import { matchesSearch } from '../common/format'

export interface Found {
  table: ReferenceTable
  entry: ReferenceEntry
}

/** Entries of that very name first, then those that begin so, then those that only mention it. */
export function searchReference(tables: readonly ReferenceTable[], search: string): Found[] {
  const wanted = search.trim().toUpperCase()
  const rank = ({ entry }: Found): number => {
    const names = [entry.name, ...(entry.aliases ?? [])].map((name) => name.toUpperCase())
    if (names.includes(wanted)) return 0
    return names.some((name) => name.startsWith(wanted)) ? 1 : 2
  }
  return tables
    .flatMap((table) => table.entries.map((entry) => ({ table, entry })))
    .filter(({ entry }) => matchesSearch(search, textsOf(entry)))
    .sort((one, other) => rank(one) - rank(other))
}

function textsOf(entry: ReferenceEntry): string[] {
  const { name, aliases = [], syntax = '', help, parameters = [] } = entry
  return [name, ...aliases, syntax, help, ...parameters.map((parameter) => parameter.help)]
}

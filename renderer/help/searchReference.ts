import type { ReferenceEntry, ReferenceTable } from '#protocol/reference'
import { matchesSearch } from '../common/search'

export interface Found {
  table: ReferenceTable
  entry: ReferenceEntry
}

/** The ways in which an entry can match, best first. */
const MATCHES = ['whole name', 'start of name', 'name', 'description', 'parameter'] as const

function matchOf(entry: ReferenceEntry, search: string): (typeof MATCHES)[number] | undefined {
  const { name, aliases = [], syntax = '', help, parameters = [] } = entry
  const names = [name, ...aliases].map((each) => each.toUpperCase())
  const wanted = search.trim().toUpperCase()
  if (names.includes(wanted)) return 'whole name'
  if (names.some((each) => each.startsWith(wanted))) return 'start of name'
  if (matchesSearch(search, names)) return 'name'
  if (matchesSearch(search, [...names, help])) return 'description'
  const details = parameters.flatMap((parameter) => [parameter.name, parameter.help])
  return matchesSearch(search, [...names, help, syntax, ...details]) ? 'parameter' : undefined
}

/** An entry that is not found by its name keeps only the parameters that have a word sought. */
function shortened(entry: ReferenceEntry, search: string): ReferenceEntry {
  const words = search.trim().split(/\s+/)
  const parameters = entry.parameters?.filter(({ name, help }) =>
    words.some((word) => matchesSearch(word, [name, help])),
  )
  return { ...entry, parameters }
}

export function searchReference(tables: readonly ReferenceTable[], search: string): Found[] {
  const all = tables.flatMap((table) =>
    table.entries.map((entry) => ({ table, entry, match: matchOf(entry, search) })),
  )
  return MATCHES.flatMap((wanted) => all.filter(({ match }) => match === wanted)).map(
    ({ table, entry, match }) => ({
      table,
      entry: match === 'description' || match === 'parameter' ? shortened(entry, search) : entry,
    }),
  )
}

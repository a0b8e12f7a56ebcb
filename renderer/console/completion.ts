import { CONSOLE_TABLE, type ReferenceEntry, type ReferenceTable } from '#protocol/reference'

/** What the workstation's own entries start with, on every machine. */
const WORKSTATION_MARK = '/'

export function consoleEntries(reference: readonly ReferenceTable[]): ReferenceEntry[] {
  return reference.flatMap(({ id, entries }) =>
    entries.filter((entry) => id === CONSOLE_TABLE || entry.name.startsWith(WORKSTATION_MARK)),
  )
}

/** The entries that begin as typed; or, once parameters follow a name, that entry alone. */
export function matchingEntries(
  entries: readonly ReferenceEntry[],
  text: string,
): ReferenceEntry[] {
  const typed = text.trimStart().toUpperCase()
  if (typed === '') return []
  const begun = entries.filter(({ name }) => name.toUpperCase().startsWith(typed))
  if (begun.length > 0) return begun
  const isWhole = (name: string): boolean =>
    typed.startsWith(name.toUpperCase()) && !/^\w\w/.test(typed.slice(name.length - 1))
  return entries
    .filter(({ name, aliases = [] }) => [name, ...aliases].some(isWhole))
    .toSorted((one, other) => other.name.length - one.name.length)
    .slice(0, 1)
}

/** The typed text, extended as far as all of these entries agree. */
export function completed(matches: readonly ReferenceEntry[], text: string): string {
  let common = matches.at(0)?.name ?? ''
  while (!matches.every(({ name }) => name.startsWith(common))) common = common.slice(0, -1)
  return common.length > text.trimStart().length ? common : text
}

// What a console's HELP says, from the tables that run the commands.
import { tabulate } from '#media/text/fields'
import type { ReferenceEntry } from '#protocol/reference'

const ORIGINS = {
  manual: "From the vendor's manual.",
  reconstructed: 'Our reconstruction: the manual does not give its form.',
  ours: 'Our own: it is not in the manual.',
}

export function explainEntry(entry: ReferenceEntry): string[] {
  const { name, syntax = name, help, parameters = [], origin } = entry
  const rows = parameters.map((parameter) => [`  ${parameter.name}`, parameter.help])
  return [syntax, `${help}.`, ...tabulate(rows), ORIGINS[origin]]
}

/** A line for each. */
export function listEntries(entries: readonly ReferenceEntry[]): string[] {
  return tabulate(entries.map(({ name, syntax = name, help }) => [syntax, help]))
}

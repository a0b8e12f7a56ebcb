import { tabulate } from '#media/text/fields'

/** A display's rows under their headings, each column as wide as it needs. */
export function columns(
  headings: readonly string[],
  rows: readonly (readonly string[])[],
  whenEmpty: string,
): string[] {
  return [...tabulate([headings, ...rows]), ...(rows.length > 0 ? [] : ['', whenEmpty])]
}

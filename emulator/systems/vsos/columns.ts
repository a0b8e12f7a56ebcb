import { tabulate } from '#media/text/fields'

type Cell = string | number | undefined

/** A table with each column as wide as it needs, and numbers to the right. No rows give no lines. */
export function columns(
  headings: readonly string[],
  rows: readonly (readonly Cell[])[],
  gap: string = '  ',
): string[] {
  if (rows.length === 0) return []
  const rightAligned = [...headings.keys()].filter((column) =>
    rows.some((row) => typeof row[column] === 'number'),
  )
  const cells = rows.map((row) => headings.map((_, column) => `${row[column] ?? ''}`))
  return tabulate([headings, ...cells], { rightAligned, gap })
}

type Cell = string | number | undefined

/** A table with each column as wide as it needs, and numbers to the right. No rows give no lines. */
export function columns(
  headings: readonly string[],
  rows: readonly (readonly Cell[])[],
  gap: string = '  ',
): string[] {
  if (rows.length === 0) return []
  const layout = headings.map((heading, column) => ({
    width: rows.reduce(
      (most, row) => Math.max(most, `${row[column] ?? ''}`.length),
      heading.length,
    ),
    isNumeric: rows.some((row) => typeof row[column] === 'number'),
  }))
  return [headings, ...rows].map((row) =>
    layout
      .map(({ width, isNumeric }, column) => {
        const text = `${row[column] ?? ''}`
        return isNumeric ? text.padStart(width) : text.padEnd(width)
      })
      .join(gap)
      .trimEnd(),
  )
}

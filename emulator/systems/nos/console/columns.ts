/** A display's rows under their headings, each column as wide as it needs. */
export function columns(
  headings: readonly string[],
  rows: readonly (readonly string[])[],
  whenEmpty: string,
): string[] {
  const widths = headings.map((heading, index) =>
    rows.reduce((width, row) => Math.max(width, row[index]?.length ?? 0), heading.length),
  )
  const line = (cells: readonly string[]): string =>
    cells
      .map((cell, index) => cell.padEnd(widths[index] + 2))
      .join('')
      .trimEnd()
  return [line(headings), ...(rows.length > 0 ? rows.map(line) : ['', whenEmpty])]
}

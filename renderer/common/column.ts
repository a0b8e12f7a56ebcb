/** A column of a DataGrid. A slot named as its title, in lower case, replaces the plain text. */
export interface Column<Row> {
  title: string
  /** A CSS grid track, such as `80px` or `minmax(120px, 1fr)`. */
  width: string
  text(row: Row): string
  look?: 'mono' | 'number' | 'muted'
  /** Makes the heading a button that sorts by this. */
  sortKey?(row: Row): string | number
}

export interface Sorting {
  /** The column's title. */
  column: string
  direction: 'ascending' | 'descending'
}

/** Rows that tie keep their order. */
export function sortRows<Row>(
  rows: readonly Row[],
  columns: readonly Column<Row>[],
  { column, direction }: Sorting,
): readonly Row[] {
  const sortKey = columns.find(({ title }) => title === column)?.sortKey
  if (!sortKey) return rows
  const sign = direction === 'ascending' ? 1 : -1
  return rows
    .map((row) => ({ row, key: sortKey(row) }))
    .sort((one, other) => sign * (Number(one.key > other.key) - Number(one.key < other.key)))
    .map(({ row }) => row)
}

/** A column of a DataGrid. A slot named as its title, in lower case, replaces the plain text. */
export interface Column<Row> {
  title: string
  /** A CSS grid track, such as `80px` or `minmax(120px, 1fr)`. */
  width: string
  text(row: Row): string
  look?: 'mono' | 'number' | 'muted'
}

// CSV as RFC 4180 has it, with no cell that a spreadsheet would take for a formula.
import { UserError } from '../errors'
import type { Value } from './fieldValues'

/** Apostrophes before the sign count too, so that taking one off again is always right. */
const FORMULA = /^'*(?:[\t\r\n]|[\s\0]*[=+\-@])/
const CELL = /(?:"([^"]*(?:""[^"]*)*)"|([^",\r\n]*))(,|\r\n?|\n|$)/y

function cellOf({ kind, text }: Value): string {
  if (kind === 'number' || kind === 'missing') return text
  // Always quoted: where the separator is a semicolon, one in bare text would start a new cell.
  return `"${(FORMULA.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`
}

export function csvLine(values: readonly Value[]): string {
  return `${values.map(cellOf).join(',')}\r\n`
}

/** Each row's cells, without the apostrophes that `csvLine` adds. Blank lines are passed over. */
export function* csvRows(text: string): Generator<{ line: number; cells: string[] }> {
  const pattern = new RegExp(CELL)
  let row = { line: 1, cells: [] as string[] }
  let line = 1
  while (pattern.lastIndex < text.length || row.cells.length > 0) {
    const match = pattern.exec(text)
    if (!match) throw new UserError(`line ${line}: a quotation mark is out of place or not closed`)
    const [whole, quoted, bare, ending] = match
    const cell = quoted?.replaceAll('""', '"') ?? bare
    row.cells.push(cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell)
    line += whole.split('\n').length - 1
    if (ending === ',') continue
    if (row.cells.length > 1 || whole !== ending) yield row
    row = { line, cells: [] }
  }
}

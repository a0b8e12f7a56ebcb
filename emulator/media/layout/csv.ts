// CSV as RFC 4180 has it, with no cell that a spreadsheet would take for a formula.
import { UserError } from '../errors'
import type { Value } from './fieldValues'

/** Apostrophes before the sign count too, so that taking one off again is always right. */
const FORMULA = /^'*(?:[\t\r\n]|[\s\0]*[=+\-@])/
/** A first line with which a file tells a spreadsheet its separator. */
const SEPARATOR_LINE = /^sep=([,;\t])(?:\r\n?|\n)/i
const FIRST_SEPARATOR = /^(?:"[^"]*"|[^",;\t\r\n])*([,;\t])( ?)/
const MAX_NAME_CHARACTERS = 4096

export interface CsvRow {
  line: number
  cells: string[]
}

function cellOf({ kind, text }: Value): string {
  if (kind === 'number' || kind === 'missing') return text
  // Always quoted: where the separator is a semicolon, one in bare text would start a new cell.
  return `"${(FORMULA.test(text) ? `'${text}` : text).replaceAll('"', '""')}"`
}

export function csvLine(values: readonly Value[]): string {
  return `${values.map(cellOf).join(',')}\r\n`
}

/** A heading has only names, so its first separator, and any blank after it, show the file's style. */
function styleOf(text: string): { separator: string; isSpaced: boolean; start: number } {
  const [stated = '', statedSeparator] = SEPARATOR_LINE.exec(text) ?? []
  const heading = text.slice(stated.length).trimStart().slice(0, MAX_NAME_CHARACTERS)
  const [, separator = ',', blank] = FIRST_SEPARATOR.exec(heading) ?? []
  return { separator: statedSeparator ?? separator, isSpaced: blank === ' ', start: stated.length }
}

/**
 * Each row's cells, without the apostrophes that `csvLine` adds. Commas, semicolons or tabs may part
 * them. A line of only blanks and separators is passed over.
 */
export function* csvRows(text: string): Generator<CsvRow> {
  const { separator, isSpaced, start } = styleOf(text)
  const quotedCell = ' *"([^"]*(?:""[^"]*)*)" *'
  const pattern = new RegExp(
    `(?:${quotedCell}|([^"${separator}\\r\\n]*))(${separator}|\\r\\n?|\\n|$)`,
    'y',
  )
  pattern.lastIndex = start
  let line = start > 0 ? 2 : 1
  let row: CsvRow = { line, cells: [] }
  let isBlank = true
  while (pattern.lastIndex < text.length || row.cells.length > 0) {
    const match = pattern.exec(text)
    if (!match) throw new UserError(`line ${line}: a quotation mark is out of place or not closed`)
    const [whole, quoted, bare, ending] = match
    const cell = quoted?.replaceAll('""', '"') ?? (isSpaced ? bare.trimStart() : bare)
    row.cells.push(cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell)
    isBlank &&= quoted === undefined && bare.trim() === ''
    line += whole.split(/\r\n?|\n/).length - 1
    if (ending === separator) continue
    if (!isBlank) yield row
    row = { line, cells: [] }
    isBlank = true
  }
}

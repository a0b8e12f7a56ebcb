// The rows of a CSV or JSON file, and the records that a layout makes of them.
import { UserError } from '#media/errors'
import { csvRows, type CsvRow } from '#media/layout/csv'
import { encodeField, type RecordCode } from '#media/layout/fieldValues'
import { jsonRows } from '#media/layout/json'
import type { Layout } from '#media/layout/layout'

interface Row {
  place: string
  values: Map<string, string>
}

function columnNames({ line, cells }: CsvRow, { fields }: Layout): string[] {
  const names = cells.map((cell) => cell.trim().toUpperCase())
  const lacking = fields.find(
    ({ name, isOverlay }) => !isOverlay && !names.includes(name.toUpperCase()),
  )
  if (lacking) throw new UserError(`line ${line}: the heading has no column ${lacking.name}`)
  const repeated = names.find((name, at) => name !== '' && names.indexOf(name) !== at)
  if (repeated) throw new UserError(`line ${line}: the heading has two columns ${repeated}`)
  return names
}

function* rowsOfCsv(text: string, layout: Layout): Generator<Row> {
  let names: string[] | undefined
  for (const row of csvRows(text)) {
    if (!names) {
      names = columnNames(row, layout)
      continue
    }
    const { line, cells } = row
    if (cells.length !== names.length) {
      throw new UserError(`line ${line} has ${cells.length} cells, and the heading ${names.length}`)
    }
    const values = new Map<string, string>()
    for (const [at, name] of names.entries()) {
      if (name !== '') values.set(name, cells[at])
      else if (cells[at].trim())
        throw new UserError(`line ${line}: column ${at + 1} has no heading`)
    }
    yield { place: `line ${line}`, values }
  }
  if (!names) throw new UserError('it has no heading, and no rows')
}

export function* rowsOf(text: string, as: 'csv' | 'json', layout: Layout): Generator<Row> {
  if (as === 'csv') return yield* rowsOfCsv(text, layout)
  let number = 0
  for (const values of jsonRows(text)) yield { place: `object ${++number}`, values }
}

/** Puts a place in front of a refusal. */
export function refusalAt(place: string, error: unknown): unknown {
  const isNamed = !(error instanceof UserError) || error.message.startsWith(place)
  return isNamed ? error : new UserError(`${place}: ${error.message}`)
}

export function recordOf({ place, values }: Row, layout: Layout, code: RecordCode): Uint8Array {
  const byName = new Map([...values].map(([name, value]) => [name.toUpperCase(), value]))
  const record = code.encode('', layout.length)
  for (const field of layout.fields) {
    const value = byName.get(field.name.toUpperCase())
    byName.delete(field.name.toUpperCase())
    if (field.isOverlay) continue
    if (value === undefined) throw new UserError(`${place} has no ${field.name}`)
    try {
      record.set(encodeField(value, field, code), field.offset)
    } catch (error) {
      throw refusalAt(`${place}, ${field.name}`, error)
    }
  }
  const [stray] = byName.keys()
  if (stray !== undefined) throw new UserError(`${place}: the layout has no field ${stray}`)
  return record
}

/** A six-bit machine has no fixed records, so each row becomes a line of text. */
export function* linesOf(rows: Iterable<Row>, layout: Layout, code: RecordCode): Generator<string> {
  const binary = layout.fields.find(({ kind, isOverlay }) => kind === 'binary' && !isOverlay)
  if (binary) throw new UserError(`${binary.name}: a line of text can hold no binary field`)
  for (const row of rows) {
    const line = code.decode(recordOf(row, layout, code))
    if (line.length < layout.length) {
      throw new UserError(`${row.place}: a line of ${code.name} cannot end in a colon`)
    }
    yield line
  }
}

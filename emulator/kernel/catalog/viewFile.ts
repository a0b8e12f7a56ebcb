import { HEX_ROW_BYTES, hexRow, OCTAL_ROW_CODES, octalRow } from '#media/dump'
import { UserError } from '#media/errors'
import { decodeField, trimmedText, type RecordCode } from '#media/layout/fieldValues'
import type { Layout } from '#media/layout/layout'
import { parseLayout } from '#media/layout/parseLayout'
import type { FilePage, ViewRequest } from '#protocol/catalog'
import type { Work } from '../work'
import type { CatalogFile, FileRecord, RecordOrder } from './catalog'

const PAGE_RECORDS = 200
/** A page of long records ends early, so that no message or dump is large. */
const PAGE_BYTES = 64 * 1024
const OCTAL_COLUMNS = 62

/** Undefined for a text with nothing in it. */
export function layoutFor(text: string | undefined, code: RecordCode): Layout | undefined {
  if (!text?.trim()) return undefined
  const layout = parseLayout(text)
  const packed = code.isSixBit ? layout.fields.find(({ kind }) => kind === 'packed') : undefined
  if (packed) throw new UserError(`${packed.name}: a six-bit machine has no packed fields`)
  return layout
}

export function recordsOf(
  file: CatalogFile,
  order: RecordOrder,
  layout?: Layout,
): Iterable<FileRecord> {
  const { key, from } = order
  const { keys = [] } = file
  if (key !== undefined && !keys.some(({ name }) => name === key)) {
    throw new UserError(`The file has no key ${key}`)
  }
  if (from && keys.length === 0) throw new UserError('The file has no keys')
  return file.records({ key, from, recordLength: layout?.length })
}

function visible(text: string): string {
  return text.replace(/[^\P{Cc}\t]/gu, '·')
}

function dumpLines(data: Uint8Array, code: RecordCode): string[] {
  const width = code.isSixBit ? OCTAL_ROW_CODES : HEX_ROW_BYTES
  return Array.from({ length: Math.ceil(data.length / width) || 1 }, (_, row) => {
    const codes = data.subarray(row * width, (row + 1) * width)
    const text = code.decode(codes)
    const digits = code.isSixBit
      ? `${octalRow(codes).padEnd(OCTAL_COLUMNS)}  ${visible(text)}`
      : hexRow(codes, text)
    return `${`${row * width}`.padStart(5)}  ${digits}`
  })
}

interface Presentation {
  columns: string[]
  rowsOf(record: FileRecord, number: string): string[][]
}

function presentationOf(
  { code, keys = [] }: CatalogFile,
  as: ViewRequest['as'],
  layout?: Layout,
): Presentation {
  const textOf = ({ data, mark }: FileRecord): string => mark ?? visible(trimmedText(data, code))
  if (as !== 'records') {
    const linesOf = (record: FileRecord): string[] =>
      as === 'text' || record.mark ? [textOf(record)] : dumpLines(record.data, code)
    return {
      columns: ['No.', 'Line'],
      rowsOf: (record, number) => linesOf(record).map((line, row) => [row ? '' : number, line]),
    }
  }
  const isKeyed = keys.length > 0
  const cellsOf = (record: FileRecord): string[] => {
    if (!layout) return [record.mark ? '' : `${record.data.length}`, textOf(record)]
    if (record.mark) return [record.mark]
    return layout.fields.map((field) => visible(decodeField(record.data, field, code).text))
  }
  const fields = layout?.fields.map(({ name }) => name) ?? ['Length', 'Contents']
  return {
    columns: ['No.', ...(isKeyed ? ['Key'] : []), ...fields],
    rowsOf: (record, number) => [
      [number, ...(isKeyed ? [record.key ?? ''] : []), ...cellsOf(record)],
    ],
  }
}

/** One page of a file. Nothing after it is read, and nothing before it is kept. */
export function* viewFile(file: CatalogFile, request: ViewRequest): Work<FilePage> {
  const { as, skip = 0 } = request
  const layout = layoutFor(request.layout, file.code)
  const presentation = presentationOf(file, as, layout)
  const page: FilePage = { columns: presentation.columns, rows: [], records: 0, hasMore: false }
  let [number, bytes] = [0, 0]
  for (const record of recordsOf(file, request, layout)) {
    if (page.records === PAGE_RECORDS || bytes >= PAGE_BYTES) return { ...page, hasMore: true }
    if (++number <= skip) {
      if (number % PAGE_RECORDS === 0) yield
      continue
    }
    const shown = { ...record, data: record.data.subarray(0, PAGE_BYTES) }
    page.rows.push(...presentation.rowsOf(shown, `${number}`))
    page.records++
    bytes += record.data.length
  }
  return page
}

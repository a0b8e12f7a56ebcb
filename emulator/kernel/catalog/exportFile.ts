import { lstatSync } from 'node:fs'
import { onHostPath, UserError } from '#media/errors'
import { csvLine } from '#media/layout/csv'
import { decodeField, trimmedText, type Value } from '#media/layout/fieldValues'
import { jsonObject } from '#media/layout/json'
import type { Layout } from '#media/layout/layout'
import { Replacement } from '#media/replacement'
import type { Exported, ExportRequest } from '#protocol/catalog'
import type { Work } from '../work'
import type { CatalogFile, FileRecord } from './catalog'
import { NOT_TEXT } from './hostRecords'
import { layoutFor, recordsOf } from './viewFile'
import { writePieces } from './writePieces'

/** Turns a file's records into the pieces of a host file, and counts as it goes. */
class Export {
  records = 0
  invalidFields = 0
  longRecords = 0
  private readonly layout: Layout | undefined

  constructor(
    private readonly file: CatalogFile,
    private readonly request: ExportRequest,
  ) {
    this.layout = layoutFor(request.layout, file.code)
  }

  get remarks(): string[] {
    const { invalidFields, longRecords } = this
    return [
      ...(invalidFields > 0
        ? [`Fields that hold no number are given as X'…': ${invalidFields}`]
        : []),
      ...(longRecords > 0 ? [`Records with data past the end of the layout: ${longRecords}`] : []),
    ]
  }

  private get names(): string[] {
    return this.layout?.fields.map(({ name }) => name) ?? ['record']
  }

  *text(): Generator<string> {
    for (const { data, mark } of this.counted()) {
      const line = mark ?? trimmedText(data, this.file.code)
      if (NOT_TEXT.test(line)) {
        throw new UserError(`Record ${this.records} is not text. Export bytes, or use a layout`)
      }
      yield `${line}\n`
    }
  }

  *bytes(): Generator<Uint8Array> {
    if (this.file.bytes) yield* this.file.bytes()
    else for (const { data } of this.counted()) yield data
  }

  *csv(): Generator<string> {
    yield csvLine(this.names.map((text) => ({ kind: 'text', text })))
    for (const values of this.rows()) yield csvLine(values)
  }

  *json(): Generator<string> {
    const { names } = this
    yield '['
    for (const values of this.rows())
      yield `${this.records > 1 ? ',' : ''}\n  ${jsonObject(names, values)}`
    yield '\n]\n'
  }

  private *counted(): Generator<FileRecord> {
    for (const record of recordsOf(this.file, this.request, this.layout)) {
      if (!record.mark) this.records++
      yield record
    }
  }

  private *rows(): Generator<Value[]> {
    const { layout, file } = this
    for (const { data, mark } of this.counted()) {
      if (mark) continue
      const values = layout?.fields.map((field) => decodeField(data, field, file.code))
      this.invalidFields += values?.filter(({ kind }) => kind === 'invalid').length ?? 0
      if (layout && trimmedText(data.subarray(layout.length), file.code) !== '') this.longRecords++
      yield values ?? [{ kind: 'text', text: trimmedText(data, file.code) }]
    }
  }
}

function checkPlace({ path, overwrite }: ExportRequest): void {
  const status = onHostPath(path, () => lstatSync(path, { throwIfNoEntry: false }))
  if (status && !status.isFile())
    throw new UserError(`${path} is there, and is not an ordinary file`)
  if (status && !overwrite)
    throw new UserError(`${path} already exists. Choose another name, or replace it`)
}

/** The host file appears whole or not at all. `checkUnchanged` has the last word. */
export function* exportFile(
  file: CatalogFile,
  request: ExportRequest,
  checkUnchanged: () => void,
): Work<Exported> {
  if (file.writer)
    throw new UserError(`The file cannot be exported while ${file.writer} may change it`)
  checkPlace(request)
  const work = new Export(file, request)
  const replacement = new Replacement(request.path)
  try {
    const bytes = yield* writePieces(work[request.as](), replacement)
    checkUnchanged()
    checkPlace(request)
    replacement.commit()
    return { records: work.records, bytes, remarks: work.remarks }
  } finally {
    replacement.abandon()
  }
}

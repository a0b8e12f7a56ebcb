import { readFileSync, statSync } from 'node:fs'
import { onHostPath, UserError } from '#media/errors'
import type { RecordCode } from '#media/layout/fieldValues'
import { decodeText, fileChunks, linesOfFile } from '#media/text/textFile'
import type { ImportRequest } from '#protocol/catalog'
import type { MountedPack } from '../packDrives'
import type { Work } from '../work'
import type { Catalog, CatalogFile, Contents } from './catalog'
import { convertLines, cutInto, likelyEncoding } from './hostRecords'
import { linesOf, recordOf, refusalAt, rowsOf } from './tableRows'
import { layoutFor } from './viewFile'
import { writePieces } from './writePieces'

/** CSV and JSON are read into memory whole. */
const MAX_TABLE_BYTES = 32 * 2 ** 20
/** The most that every system can hold in one file. */
const MAX_IMPORT_BYTES = 2 ** 30

function contentsOf(request: ImportRequest, code: RecordCode): Contents {
  const { as, path, recordLength } = request
  const status = onHostPath(path, () => statSync(path))
  if (!status.isFile()) throw new UserError(`${path} is not an ordinary file`)
  const most = as === 'csv' || as === 'json' ? MAX_TABLE_BYTES : MAX_IMPORT_BYTES
  if (status.size > most) throw new UserError(`${path} is over the limit of ${most / 2 ** 20} MB`)
  if (as === 'bytes') {
    if (!recordLength) return { chunks: () => fileChunks(path) }
    if (status.size % recordLength === 0) {
      return { chunks: () => cutInto(fileChunks(path), recordLength), recordLength }
    }
    throw new UserError(`${path}: ${status.size} bytes are not whole records of ${recordLength}`)
  }
  const encoding = likelyEncoding(path)
  const notText = new UserError(`${path} is not text. Import it as bytes`)
  if (!encoding) throw notText
  if (as === 'text') return { lines: () => linesOfFile(path, encoding) }

  const layout = layoutFor(request.layout, code)
  if (!layout) throw new UserError(`${as.toUpperCase()} is imported through a layout`)
  const text = decodeText(onHostPath(path, () => readFileSync(path)))
  if (text === undefined) throw notText
  if (code.isSixBit) return { lines: () => linesOf(rowsOf(text, as, layout), layout, code) }
  return {
    recordLength: layout.length,
    *chunks() {
      for (const row of rowsOf(text, as, layout)) yield recordOf(row, layout, code)
    },
  }
}

/** Makes a new file, never in place of an old one, and gives its host name. */
export function* importFile(
  catalog: Catalog,
  mounted: MountedPack,
  name: string,
  request: ImportRequest,
): Work<string> {
  const { pack } = mounted
  const file = catalog.plan(mounted, name.trim(), contentsOf(request, catalog.code))
  const checkFree = (): void => {
    if (!file.isTaken() && !pack.find(file.hostName)) return
    throw new UserError(`${mounted.name} already has a file ${name}. Choose another name`)
  }
  checkFree()
  const replacement = pack.beginReplacement(file.hostName)
  try {
    const bytes = yield* writePieces(file.pieces, replacement)
    // A job may have taken the name meanwhile.
    checkFree()
    replacement.commit(file.attributes?.(bytes))
  } catch (error) {
    throw refusalAt(request.path, error)
  } finally {
    replacement.abandon()
  }
  file.entered?.()
  return file.hostName
}

export function addRecords(file: CatalogFile, request: ImportRequest): void {
  if (!file.add) throw new UserError('Records cannot be added to this file. Import a new one')
  const contents = contentsOf(request, file.code)
  if ('chunks' in contents && !contents.recordLength) throw new UserError('Give the record length')
  try {
    file.add(
      'chunks' in contents
        ? contents.chunks()
        : convertLines(contents.lines(), (line) => file.code.encode(line)),
    )
  } catch (error) {
    throw refusalAt(request.path, error)
  }
}

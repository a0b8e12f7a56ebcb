import type { CatalogFile, FileRecord } from '#kernel/catalog/catalog'
import {
  convertLines,
  likelyEncoding,
  readOnlyFiles,
  streamRecords,
  type HostReader,
} from '#kernel/catalog/hostRecords'
import { UserError } from '#media/errors'
import { expandTabs } from '#media/text/cards'
import { linesOfFile } from '#media/text/textFile'
import { DirectoryEntry } from '../io/disk/entry'
import type { Family } from '../io/disk/family'
import { strideOf } from '../io/disk/header'
import { nameOfHostFile } from '../io/disk/hostNames'
import { isRawEbcdic } from '../io/disk/hostStorage'
import { BAD_SIZE, RecordFormat } from '../io/records/format'
import { bitsOfMode, bytesOf, charsetOf, FileType, type Layout } from '../io/records/layout'
import { unpackedToEbcdic } from '../io/records/translation'
import { WORD_BITS } from '../word'

/** The records as they lie, size fields and all. */
function* storedRecords(host: HostReader, layout: Layout): Generator<FileRecord> {
  const frameSize = layout.inWords ? WORD_BITS : bitsOfMode(layout.mode)
  const description = { ...layout, frameSize, internalMode: layout.mode, hidden: 0 }
  const format = new RecordFormat(description, layout, undefined)
  const block = new Uint8Array(format.blockBytes)
  const stride = strideOf(layout)
  for (let position = 0; position < host.size; position += stride) {
    const end = host.read(position, block)
    for (let start = 0; start === 0 || format.isBlocked;) {
      const length = format.extentAt(block, start, end, format.recordBytes)
      if (length === BAD_SIZE)
        throw new UserError(`Block ${position / stride} has a bad record size`)
      if (length === 0) break
      yield { data: block.subarray(start, start + length) }
      start += length
    }
  }
}

function* storedBytes(host: HostReader, layout: Layout): Generator<Uint8Array> {
  for (const { data } of storedRecords(host, layout)) yield data
}

/** HEX digits and BCL characters are packed, and are shown one to a byte. */
function* widened(records: Iterable<FileRecord>, mode: number): Generator<FileRecord> {
  for (const { data } of records) yield { data: unpackedToEbcdic(data, mode) }
}

export function openFile(family: Family, hostName: string): CatalogFile {
  const { pack } = family
  const [name, host] = [nameOfHostFile(hostName), pack.find(hostName)]
  if (typeof name === 'string' || !host) throw new UserError(`Jobs cannot see ${hostName}`)
  const inUse = family.inUse.get(hostName)
  if ([...(inUse?.openers.values() ?? [])].includes(true)) {
    throw new UserError('A task has the file open exclusively')
  }
  inUse?.commit()

  const path = pack.locate(hostName)
  const { header, record } = new DirectoryEntry(family, name, host)
  const { layout } = header
  const isUsersOwn = !record || record.hostBytes < 0
  const isAsSaved = record?.hostBytes === host.bytes
  const mayBeText = isAsSaved
    ? record.textWidth !== undefined
    : !inUse?.journal && layout.fileType === FileType.fixed && !isRawEbcdic(path)
  const encoding = mayBeText ? likelyEncoding(path) : undefined
  const width = record?.textWidth ?? bytesOf(layout, layout.maxRecord)
  const code = charsetOf(layout)
  const isNarrow = bitsOfMode(layout.mode) < 8
  const hostFiles = readOnlyFiles(pack)
  return {
    code,
    writer: inUse?.isAltered ? 'a task' : undefined,
    records({ recordLength }) {
      if (encoding) {
        const lines = linesOfFile(path, encoding)
        return convertLines(lines, (line) => ({ data: code.encode(expandTabs(line), width) }))
      }
      if (isUsersOwn || header.isStream) return streamRecords([path], recordLength)
      const records = storedRecords(hostFiles.open(hostName), layout)
      return isNarrow ? widened(records, layout.mode) : records
    },
    bytes: isNarrow ? () => storedBytes(hostFiles.open(hostName), layout) : undefined,
    close: () => hostFiles.close(),
  }
}

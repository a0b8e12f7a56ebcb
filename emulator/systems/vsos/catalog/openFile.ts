import type { CatalogFile, FileRecord } from '#kernel/catalog/catalog'
import {
  convertLines,
  likelyEncoding,
  readOnlyFiles,
  streamRecords,
  type HostReader,
} from '#kernel/catalog/hostRecords'
import type { MountedPack } from '#kernel/packDrives'
import { LATIN_1 } from '#media/charsets/ascii'
import { UserError } from '#media/errors'
import type { RecordCode } from '#media/layout/fieldValues'
import { expandTabs } from '#media/text/cards'
import { linesOfFile } from '#media/text/textFile'
import { changesFile } from '../files/access'
import { byteCodec } from '../files/device'
import type { DiskFile } from '../files/diskFile'
import type { FileSystem } from '../files/fileSystem'
import { NO_BYTES, startOfFile, type Medium } from '../files/records/codec'
import { GROUP_LINE } from '../files/storage/hostText'
import { readCatalogEntry } from '../files/storage/packFile'

export const CODE: RecordCode = LATIN_1

const WINDOW_BYTES = 64 * 1024
/** A longer record is shown and exported in parts. */
const LONGEST_PART = 1024 * 1024
const GROUP_MARK: FileRecord = { data: NO_BYTES, mark: GROUP_LINE }

function mediumOf(host: HostReader): Medium {
  const buffer = new Uint8Array(WINDOW_BYTES)
  let [start, end] = [0, 0]
  return {
    window(position) {
      if (position < start || position >= end) {
        start = position
        end = start + host.read(position, buffer)
      }
      return buffer.subarray(position - start, end - start)
    },
    write() {
      throw new Error('The catalog only reads')
    },
  }
}

function* nativeRecords({ name, attributes }: DiskFile, host: HostReader): Generator<FileRecord> {
  const cursor = startOfFile()
  const medium = mediumOf(host)
  const codec = byteCodec({ name, medium, cursor, format: attributes, compressesBlanks: true })
  for (;;) {
    const piece = codec.get(LONGEST_PART)
    if (piece === 'end' || piece === 'file') return
    if (piece !== 'group') {
      cursor.inRecord = !piece.endsRecord
      cursor.recordBytes = piece.endsRecord ? 0 : cursor.recordBytes + piece.data.length
    }
    yield piece === 'group' ? GROUP_MARK : { data: piece.data }
  }
}

function findFile({ index }: FileSystem, mounted: MountedPack, hostName: string): DiskFile {
  const listing = index.survey(mounted).find(({ host }) => host.hostName === hostName)
  if (!listing?.name) throw new UserError(`${hostName}: ${listing?.problem ?? 'it is not a file'}`)
  return index.fileAt(mounted, listing, '')
}

export function openFile(system: FileSystem, mounted: MountedPack, hostName: string): CatalogFile {
  const file = findFile(system, mounted, hostName)
  // One writer, or many readers.
  const [writer] = [
    ...[...file.attachments].filter(([, access]) => changesFile(access)).map(([files]) => files),
    ...[...file.openings].filter(({ access }) => changesFile(access)).map(({ job }) => job),
  ]
  if (writer) throw new UserError(`Job ${writer.job.id} has ${file.name} with write access`)

  const { pack } = mounted
  const path = pack.locate(hostName)
  const entry = readCatalogEntry(mounted, hostName)
  const { recordType } = file.attributes
  const isNative = entry?.isText === false && entry.hostBytes === pack.find(hostName)?.bytes
  const encoding = recordType === 'R' && !isNative ? likelyEncoding(path) : undefined
  const hostFiles = readOnlyFiles(pack)
  return {
    code: CODE,
    records({ recordLength }) {
      if (recordType === 'U') return streamRecords([path], recordLength)
      if (!encoding) return nativeRecords(file, hostFiles.open(hostName))
      return convertLines(linesOfFile(path, encoding), (line) =>
        line === GROUP_LINE ? GROUP_MARK : { data: CODE.encode(expandTabs(line)) },
      )
    },
    close: () => hostFiles.close(),
  }
}

// Loading a disk file from its host file, and saving it there.
import { isUtf8 } from 'node:buffer'
import { ScratchFile } from '#kernel/scratchFile'
import type { Work } from '#kernel/work'
import { HostFile } from '#media/hostFile'
import type { Pack, PackReplacement } from '#media/pack/pack'
import type { Encoding } from '#media/text/encoding'
import { spoiledTextError } from '#media/text/spoiledText'
import { encodingOfFile, fileChunks } from '#media/text/textFile'
import { EBCDIC } from '../../characters'
import { Protection, Mode } from '../attributes/mnemonics'
import { bytesOf, FileType, fixedLayout } from '../records/layout'
import { DiskFile } from './diskFile'
import type { CatalogRecord, DirectoryEntry } from './entry'
import { AREA_RECORDS, coveringSize, type DiskHeader, SECTOR_WORDS, SECTOR_BYTES } from './header'
import { hasTextExtension } from './hostNames'
import { cardLayout, loadText, longestLine, storeText, textWidthOf } from './hostText'
import { PagedBytes } from './pagedBytes'
import { STREAM_AREA_BYTES } from './streams'

const SCRUB_BYTES = 1024 * 1024
const SCRUB_PATTERN = 0x55

/** EBCDIC cards, being mostly blanks, could pass for one long line of Windows text. */
export function isRawEbcdic(path: string): boolean {
  const [head = Buffer.alloc(0)] = fileChunks(path)
  const blanks = head.reduce((count, code) => count + Number(code === EBCDIC.blank), 0)
  return blanks > head.length / 4 && !isUtf8(head) && !head.includes('\n')
}

/** Undefined for a file that is kept byte for byte. */
function encodingOf(entry: DirectoryEntry, path: string): Encoding | undefined {
  const { record } = entry
  if (record?.header.isStream) return undefined
  if (!record || record.hostBytes < 0) return isRawEbcdic(path) ? undefined : encodingOfFile(path)
  if (record.hostBytes === entry.bytes) return record.textWidth === undefined ? undefined : 'utf-8'
  // A file that grows in place is ahead of its catalog entry after a kill.
  const growsInPlace =
    record.textWidth === undefined && record.header.protection !== Protection.TEMPORARY
  const mayBeText =
    !growsInPlace && record.header.layout.fileType === FileType.fixed && !isRawEbcdic(path)
  return mayBeText ? encodingOfFile(path) : undefined
}

/** A file that is meant as text but is not would read as nonsense, so it is refused. */
function checkIsMeantAsBytes({ record, host }: DirectoryEntry, path: string): void {
  const isUsersOwn = !record || record.hostBytes < 0
  const isMeantAsText = isUsersOwn
    ? hasTextExtension(host.hostName)
    : record.textWidth !== undefined
  if (isMeantAsText && !isRawEbcdic(path)) throw spoiledTextError(path)
}

function withLayout(
  header: DiskHeader,
  layout: DiskHeader['layout'],
  byLines: boolean,
): DiskHeader {
  const areaBlocks = Math.ceil((AREA_RECORDS * layout.maxRecord) / layout.block)
  return { ...header, layout, byLines, areaBlocks, rows: [] }
}

/** Makes the file's bytes those of its host file, to be changed in place. */
export function attachInPlace(file: DiskFile, pack: Pack, hostName: string): void {
  const journal = pack.journal()
  const store = journal.open(hostName)
  file.scratch?.close()
  file.scratch = undefined
  file.journal = journal
  file.bytes.store = store
  file.bytes.size = store.size
}

/** How the program would like a file from the host: as lines of so many columns, or as it is. */
export type HostView = number | 'bytes'

/** A file that the user put there, byte for byte. */
function viewAsStream(file: DiskFile, isText: boolean): void {
  const layout = { ...fixedLayout(1, SECTOR_BYTES, false), mode: isText ? Mode.ASCII : Mode.EBCDIC }
  const areaBlocks = STREAM_AREA_BYTES / SECTOR_BYTES
  file.header = { ...withLayout(file.header, layout, false), areaBlocks, isStream: true }
}

export function* loadFile(
  entry: DirectoryEntry,
  scratchFolder: string,
  view: HostView,
): Work<DiskFile> {
  const { family, host, record } = entry
  const path = family.pack.locate(host.hostName)
  const encoding = encodingOf(entry, path)
  const asStream = view === 'bytes' && entry.header.byLines === true
  const columns = view === 'bytes' ? 0 : view
  if (!encoding && !asStream) checkIsMeantAsBytes(entry, path)
  const scratch = new ScratchFile(scratchFolder)
  const file = new DiskFile(family, entry.header, new PagedBytes(scratch, 0))
  file.scratch = scratch
  let isLoaded = false
  try {
    if (asStream) {
      viewAsStream(file, encoding !== undefined)
      attachInPlace(file, family.pack, host.hostName)
    } else if (encoding) {
      const { layout, byLines, fileKind } = file.header
      const width = (!byLines && record?.textWidth) || bytesOf(layout, layout.maxRecord)
      const suits = !byLines || columns <= width
      if (!suits || !(yield* loadText(path, encoding, layout, width, file.bytes))) {
        const wider = cardLayout(
          fileKind,
          Math.max(byLines ? columns : 0, width, yield* longestLine(path, encoding)),
        )
        file.header = withLayout(file.header, { ...wider, mode: layout.mode }, true)
        file.bytes.resize(0)
        yield* loadText(
          path,
          encoding,
          file.header.layout,
          bytesOf(wider, wider.maxRecord),
          file.bytes,
        )
      }
    } else {
      const isUsersOwn = file.header.byLines && record?.hostBytes !== entry.bytes
      if (isUsersOwn) file.header = withLayout(file.header, fixedLayout(SECTOR_WORDS), false)
      attachInPlace(file, family.pack, host.hostName)
    }
    file.header = coveringSize(file.header, file.size)
    isLoaded = true
    return file
  } finally {
    if (!isLoaded) scratch.close()
  }
}

export interface Contents {
  replacement: PackReplacement
  hostName: string
  record: Omit<CatalogRecord, 'header'>
}

/** Writes the file's bytes, as text if that loses nothing, ready to be committed. */
export function* writeContents(
  file: DiskFile,
  pack: Pack,
  hostNameFor: (isText: boolean) => string,
  mayBeText: boolean,
): Work<Contents> {
  const textWidth = mayBeText ? textWidthOf(file) : undefined
  const hostName = hostNameFor(textWidth !== undefined)
  const replacement = pack.beginReplacement(hostName)
  let hostBytes = 0
  let isWritten = false
  const write = (data: string | Uint8Array): void => {
    replacement.write(data)
    hostBytes += Buffer.byteLength(data)
  }
  try {
    if (textWidth === undefined) {
      for (const chunk of file.chunks()) yield write(chunk)
    }
    isWritten = textWidth === undefined || (yield* storeText(file, textWidth, write))
  } finally {
    if (!isWritten) replacement.abandon()
  }
  if (isWritten) return { replacement, hostName, record: { textWidth, hostBytes } }
  return yield* writeContents(file, pack, hostNameFor, false)
}

/** SENSITIVEDATA: overwrites a host file that is about to go. */
export function scrub(path: string, size: number): void {
  const pattern = Buffer.alloc(Math.min(size, SCRUB_BYTES), SCRUB_PATTERN)
  HostFile.with(path, 'r+', (file) => {
    for (let at = 0; at < size; at += pattern.length) file.write(at, pattern.subarray(0, size - at))
  })
}

import type { CatalogFile, FileRecord } from '#kernel/catalog/catalog'
import { convertLines, cutInto, likelyEncoding } from '#kernel/catalog/hostRecords'
import type { MountedPack } from '#kernel/packDrives'
import { DISPLAY_CODE, DISPLAY_CODE_612 } from '#media/charsets/displayCode'
import { packSixBit } from '#media/charsets/sixBit'
import { UserError } from '#media/errors'
import type { RecordCode } from '#media/layout/fieldValues'
import { expandTabs, foldCase } from '#media/text/cards'
import { fileChunks, linesOfFile } from '#media/text/textFile'
import { Words } from '../cpu/words'
import { contentOf, EOF_PRU, fromSectors, PRU_WORDS, SECTOR_BYTES } from '../files/sectors'
import { attributesSchema, SYSTEM } from '../pfm/attributes'
import { LineDecoder } from '../pfm/lineCodec'
import { nativeLengthOf } from '../pfm/nativeFile'
import { MARK_LINE } from '../pfm/textImport'
import type { Site } from '../site/site'
import { codesToText, LineSplitter, lineToWords, wordsToCodes, type CodeSet } from '../text'

/** A whole number of bytes when packed. */
const PACKED_CODES = 4096

function codeOf(codeSet: CodeSet): RecordCode {
  const charset = codeSet === 'display' ? DISPLAY_CODE : DISPLAY_CODE_612
  return {
    name: charset.name,
    isSixBit: true,
    // The zeros that end a line would read as colons.
    decode: (codes) => codesToText(codes.subarray(0, codes.findLastIndex(Boolean) + 1), codeSet),
    encode(text, width = 0) {
      const line = codeSet === 'display' ? foldCase(expandTabs(text)) : text
      return charset.encode(line.padEnd(width))
    },
  }
}

export const CODES = { display: codeOf('display'), '6/12': codeOf('6/12') }

function markOf(mark: string): FileRecord {
  return { data: new Uint8Array(), mark: mark.trim().toLowerCase() }
}

function textRecords(path: string, codeSet: CodeSet): Iterable<FileRecord> {
  const encoding = likelyEncoding(path)
  if (!encoding) throw new UserError(`${path} is neither text nor a NOS file`)
  return convertLines(linesOfFile(path, encoding), (line) => {
    if (MARK_LINE.test(line)) return markOf(line)
    const text = codesToText(CODES[codeSet].encode(line), codeSet)
    return { data: wordsToCodes(lineToWords(text, codeSet)) }
  })
}

function* prusOf(path: string): Generator<{ words: Words; mark?: string }> {
  let number = 0
  for (const bytes of cutInto(fileChunks(path), SECTOR_BYTES)) {
    // The first sector is the header.
    if (number++ === 0) continue
    const sector = Buffer.from(bytes)
    const content = contentOf(sector, 0)
    if (content === undefined) throw new UserError(`${path} is damaged at PRU ${number - 1}`)
    if (content === EOF_PRU) yield { words: Words.zeros(0), mark: '~eof' }
    else
      yield { words: fromSectors(sector, content), mark: content < PRU_WORDS ? '~eor' : undefined }
  }
}

/** A record that starts as text is shown by lines, and any other by PRUs. */
function* nativeRecords(path: string, codeSet: CodeSet): Generator<FileRecord> {
  const splitter = new LineSplitter()
  let isText: boolean | undefined
  for (const { words, mark } of prusOf(path)) {
    isText ??= Boolean(new LineDecoder(codeSet).push(words))
    const parts = isText ? [...splitter.push(words), ...(mark ? splitter.finish() : [])] : [words]
    for (const part of parts) if (part.length > 0) yield { data: wordsToCodes(part) }
    if (!mark) continue
    isText = undefined
    yield markOf(mark)
  }
  for (const part of splitter.finish()) yield { data: wordsToCodes(part) }
}

export function openFile(site: Site, mounted: MountedPack, hostName: string): CatalogFile {
  const path = mounted.pack.locate(hostName)
  const codeSet = mounted.pack.attributes(hostName, SYSTEM, attributesSchema)?.codeSet ?? 'display'
  const shared = site.interlocks.findShared(mounted, hostName)
  const attachments = [...(shared?.attachments ?? [])]
  const owner = attachments.find(({ mode }) => mode === 'W')
  if (owner) throw new UserError(`Job ${owner.job.id} has the file attached in write mode`)
  const writer = attachments.find(({ mode }) => ['M', 'A', 'U'].includes(mode))
  const records = (): Iterable<FileRecord> =>
    nativeLengthOf(path) === undefined ? textRecords(path, codeSet) : nativeRecords(path, codeSet)
  function* codes(): Generator<Uint8Array> {
    for (const { data } of records()) yield data
  }
  return {
    code: CODES[codeSet],
    writer: writer && `job ${writer.job.id}`,
    records,
    *bytes() {
      for (const piece of cutInto(codes(), PACKED_CODES)) yield packSixBit(piece)
    },
  }
}

// Host text as card-image records, and records back as host text.
import type { Work } from '#kernel/work'
import { type Charset, UnmappableCharacter } from '#media/charsets/charset'
import { UserError } from '#media/errors'
import { expandTabs } from '#media/text/cards'
import type { Encoding } from '#media/text/encoding'
import { withoutTrailingBlanks } from '#media/text/fields'
import { linesOfFile } from '#media/text/textFile'
import { WORD_BYTES } from '../../word'
import { FileKind } from '../attributes/fileKinds'
import { Mode, Protection } from '../attributes/mnemonics'
import { charsetOf, FileType, fixedLayout, type Layout } from '../records/layout'
import type { DiskFile } from './diskFile'
import { geometryOf, positionOf, recordCountOf, sizeOfRecords } from './geometry'
import { SECTOR_WORDS } from './header'
import type { PagedBytes } from './pagedBytes'

const CARD_WORDS = 14
/** Source files have room for a sequence number and a patch mark. */
const SYMBOL_WORDS = 15
const CARD_BLOCK_WORDS = 420
const LONGEST_LINE = 65_535
const LINES_PER_STEP = 1000
const PIECE_BYTES = 64 * 1024
const LINE_FEED = 0x0a
const FORM_FEED = 0x0c

/** Records that hold `columns`, in blocks of whole sectors. */
export function cardLayout(fileKind: number, columns: number = 0): Layout {
  const usual = fileKind === FileKind.DATA ? CARD_WORDS : SYMBOL_WORDS
  const words = Math.max(usual, Math.ceil(columns / WORD_BYTES))
  return fixedLayout(words, words === usual ? CARD_BLOCK_WORDS : words * SECTOR_WORDS)
}

function* cardsOf(path: string, encoding: Encoding): Generator<string> {
  for (const line of linesOfFile(path, encoding)) {
    yield withoutTrailingBlanks(expandTabs(line.normalize('NFC')))
  }
}

export function* longestLine(path: string, encoding: Encoding): Work<number> {
  let longest = 0
  let number = 0
  for (const line of cardsOf(path, encoding)) {
    longest = Math.max(longest, line.length)
    if (++number % LINES_PER_STEP === 0) yield
    if (longest > LONGEST_LINE)
      throw new UserError(`${path}: line ${number} has over ${LONGEST_LINE} characters`)
  }
  return longest
}

/** Lays each line in a record: blanks up to `width`, then nulls. False if a line is too long. */
export function* loadText(
  path: string,
  encoding: Encoding,
  layout: Layout,
  width: number,
  into: PagedBytes,
): Work<boolean> {
  const geometry = geometryOf(layout)
  const charset = charsetOf(layout)
  const codes = Int16Array.from(
    { length: 256 },
    (_, code) => charset.codeOf(String.fromCharCode(code)) ?? -1,
  )
  const record = new Uint8Array(geometry.recordBytes)
  let count = 0
  for (const line of cardsOf(path, encoding)) {
    if (line.length > width) return false
    for (let column = 0; column < line.length; column++) {
      const code = codes[line.charCodeAt(column)] ?? -1
      if (code < 0)
        throw new UserError(
          `${path}: line ${count + 1}, ${UnmappableCharacter.at('EBCDIC', line, column).message}`,
        )
      record[column] = code
    }
    into.write(positionOf(geometry, count), record.fill(charset.blank, line.length, width))
    if (++count % LINES_PER_STEP === 0) yield
  }
  return true
}

/** Each code's Latin-1 character, or 0 if a line of host text could not give it back. */
function printableOf(charset: Charset): Uint8Array {
  const isPrintable = (character: number): boolean =>
    character === FORM_FEED || !/\p{Cc}/u.test(String.fromCharCode(character))
  return charset.toLatin1.map((character) => (isPrintable(character) ? character : 0))
}

/** The columns that hold characters, judging by the first record; undefined if it is not text. */
export function textWidthOf({ header, bytes, size }: DiskFile): number | undefined {
  const { layout } = header
  const isCharacters = layout.mode === Mode.EBCDIC || layout.mode === Mode.ASCII
  // A PROTECTED file is changed in place, block by block, which text cannot be.
  if (
    layout.fileType !== FileType.fixed ||
    !isCharacters ||
    header.protection === Protection.PROTECTED ||
    header.isStream
  )
    return undefined
  const geometry = geometryOf(layout)
  if (size !== sizeOfRecords(geometry, recordCountOf(geometry, size))) return undefined
  if (size === 0) return geometry.recordBytes
  const first = new Uint8Array(geometry.recordBytes)
  bytes.read(0, first)
  const width = first.findLastIndex((code) => code !== 0) + 1
  if (header.byLines && width < first.length) return undefined
  const printable = printableOf(charsetOf(layout))
  return width > 0 && first.subarray(0, width).every((code) => printable[code]) ? width : undefined
}

/** Writes the records as lines. False, part of the way through, if that would lose anything. */
export function* storeText(
  { header, bytes, size }: DiskFile,
  width: number,
  write: (text: string) => void,
): Work<boolean> {
  const { recordBytes, recordsPerBlock, stride } = geometryOf(header.layout)
  const { blank } = charsetOf(header.layout)
  const printable = printableOf(charsetOf(header.layout))
  const block = new Uint8Array(stride)
  const piece = Buffer.allocUnsafe(PIECE_BYTES + stride + recordsPerBlock)
  const isNull = (start: number, end: number): boolean => {
    for (let at = start; at < end; at++) if (block[at] !== 0) return false
    return true
  }
  let filled = 0
  for (let position = 0; position < size; position += stride) {
    bytes.read(position, block)
    const used = Math.min(size - position, recordsPerBlock * recordBytes)
    if (!isNull(used, stride)) return false
    for (let start = 0; start < used; start += recordBytes) {
      if (!isNull(start + width, start + recordBytes)) return false
      let end = start + width
      while (end > start && block[end - 1] === blank) end--
      for (let at = start; at < end; at++) {
        if ((piece[filled++] = printable[block[at]]) === 0) return false
      }
      piece[filled++] = LINE_FEED
    }
    if (filled < PIECE_BYTES) continue
    write(piece.toString('latin1', 0, filled))
    filled = 0
    yield
  }
  write(piece.toString('latin1', 0, filled))
  return true
}

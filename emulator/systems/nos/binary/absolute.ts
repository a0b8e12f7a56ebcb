import { bits, fromOnesComplement, type Word } from '../cpu/word'
import { Words } from '../cpu/words'
import { wordToName } from '../text'
import { encodeName } from './names'
import { decodePrefix, encodePrefix, prefixLength, type Prefix } from './prefix'
import { ADDRESS, BadBinary, TABLE_TYPE, TableType } from './tables'

const PRIMARY_LEVEL = bits(47, 42)
const SECONDARY_LEVEL = bits(41, 36)
const LOAD_ADDRESS = bits(35, 18)

/** The words of a 5400 header, before its entry points. */
const LOADER_HEADER_WORDS = { mainOverlay: 8, otherOverlay: 4 }

export interface AbsoluteEntry {
  name: string
  address: number
}

export interface OverlayLevel {
  primary: number
  secondary: number
}

/** An absolute program or overlay as the loader places it. */
export interface AbsoluteProgram {
  prefix: Prefix
  level: OverlayLevel
  /** Where the first word of `image` goes. */
  loadAddress: number
  /** The header, which is loaded too, and then the code. */
  image: Words
  /** Empty when the header has room for the start address alone. */
  entries: AbsoluteEntry[]
  /** The first entry point. */
  start: number
}

/** With `entries` the header is 5100, or 5400 for the loader; with only `start` it is 5000. */
export type AbsoluteHeader = { level: OverlayLevel } & (
  { start: number } | { entries: readonly AbsoluteEntry[]; madeByLoader?: boolean }
)

/** How many words below the origin the header takes when it is loaded. */
export function headerLength(header: AbsoluteHeader): number {
  if ('start' in header) return 1
  return (header.madeByLoader ? loaderHeaderWords(header.level) : 1) + header.entries.length
}

/** `code` starts at `origin`, which must be at least the header's length. */
export function encodeAbsolute(
  prefix: Prefix,
  header: AbsoluteHeader,
  origin: number,
  code: Words,
): Words {
  const words = new Array<Word>(headerLength(header)).fill(0n)
  words[0] =
    PRIMARY_LEVEL.holding(header.level.primary) |
    SECONDARY_LEVEL.holding(header.level.secondary) |
    LOAD_ADDRESS.holding(origin - words.length)
  if ('start' in header) {
    words[0] |= TABLE_TYPE.holding(TableType.overlay) | ADDRESS.holding(header.start)
  } else {
    const { entries, madeByLoader } = header
    const type = madeByLoader ? TableType.loaderOverlay : TableType.overlayWithEntries
    words[0] |= TABLE_TYPE.holding(type) | ADDRESS.holding(entries.length)
    entries.forEach(({ name, address }, index) => {
      words[words.length - entries.length + index] = encodeName(name) | ADDRESS.holding(address)
    })
  }
  return Words.concat([Words.of([...encodePrefix(prefix), ...words]), code])
}

/** Throws BadBinary for a record that is not absolute, or is damaged. */
export function decodeAbsolute(record: Words): AbsoluteProgram {
  const image = record.view(prefixLength(record))
  const header = image.length > 0 ? image.get(0) : 0n
  const level = levelOf(header)
  const { first, count } = entryList(header, level)
  if (first + count > image.length) throw new BadBinary('ENTRY POINT LIST IS CUT SHORT')
  const entries = image
    .view(first, first + count)
    .toArray()
    .map((word) => ({ name: wordToName(word), address: ADDRESS.of(word) }))
  const start = entries.at(0)?.address ?? ADDRESS.of(header)
  const loadAddress = LOAD_ADDRESS.of(header)
  return { prefix: decodePrefix(record), level, loadAddress, image, entries, start }
}

export function levelOf(header: Word): OverlayLevel {
  return { primary: PRIMARY_LEVEL.of(header), secondary: SECONDARY_LEVEL.of(header) }
}

function loaderHeaderWords({ primary, secondary }: OverlayLevel): number {
  const isMain = primary === 0 && secondary === 0
  return isMain ? LOADER_HEADER_WORDS.mainOverlay : LOADER_HEADER_WORDS.otherOverlay
}

function entryList(header: Word, level: OverlayLevel): { first: number; count: number } {
  switch (TABLE_TYPE.of(header)) {
    case TableType.overlay:
      return { first: 1, count: 0 }
    case TableType.overlayWithEntries:
      return { first: 1, count: ADDRESS.of(header) }
    case TableType.compiledOverlay:
      // A negative entry address is the count of entry points, which follow a second header word.
      return { first: 2, count: Math.max(0, -Number(fromOnesComplement(header, ADDRESS.width))) }
    case TableType.loaderOverlay:
      return { first: loaderHeaderWords(level), count: ADDRESS.of(header) }
    default:
      throw new BadBinary('NOT AN ABSOLUTE PROGRAM')
  }
}

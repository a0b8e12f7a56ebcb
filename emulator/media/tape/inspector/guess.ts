// What a file holds, judged from its labels and its first block.
import type { RecordFormat, TapeEncoding } from '#protocol/tapes'
import { DISPLAY_CODE } from '../../charsets/displayCode'
import { UserError } from '../../errors'
import type { Container, Frame } from '../containers/container'
import { readITrailer } from '../iFormat'
import { findLabel, type Label, parseFormatLabel } from '../labels'
import { Deblocker, layoutOfLabels, type RecordLayout } from '../records'
import { BYTE_CHARSETS, type ByteEncoding, sixBitCodesOf } from './encodings'

export interface Content {
  recordFormat: RecordFormat
  recordLength: number
  prefixLength: number
  /** Null if it is not text. */
  encoding: TapeEncoding | null
  /** It is not all text, but much of it is. */
  partlyText: TapeEncoding | null
}

const SAMPLE_BYTES = 4096
/** Cards, and the common widths of printers with and without a control character. */
const USUAL_RECORD_LENGTHS = [80, 133, 132, 121, 120, 81]
const LONGEST_LINE = 256
const LONGEST_FILE_HEADER = 32
/** Shares of printable characters. */
const ALL_PRINTABLE = 0.995
export const MOSTLY_PRINTABLE = 0.85

function share(text: string, characters: RegExp): number {
  return (text.match(characters)?.length ?? 0) / (text.length || 1)
}

/** Zeros at the end are taken as filling, and a long run of them within counts only once. */
function sampleOf(data: Uint8Array, encoding: ByteEncoding): string {
  const text = BYTE_CHARSETS[encoding].decode(data.subarray(0, SAMPLE_BYTES))
  return text.replace(/\0{16,}/g, '\0').replace(/\0+$/, '')
}

/** Which of ASCII and EBCDIC gives more letters, digits and blanks. */
export function likelierByteEncoding(data: Uint8Array): ByteEncoding {
  const score = (encoding: ByteEncoding): number => share(sampleOf(data, encoding), /[\w ]/g)
  return score('ebcdic-037') > score('ascii') ? 'ebcdic-037' : 'ascii'
}

/** `least` is the share of characters that must be printable. */
export function guessByteEncoding(data: Uint8Array, least: number): ByteEncoding | null {
  const encoding = likelierByteEncoding(data)
  const text = sampleOf(data, encoding)
  const isPrintable = share(text, /[ -~\t\n\f\r\x85\xa0-\xff]/g) >= least
  return isPrintable && share(text, /[ -~\t\n\r]/g) >= 0.75 * least ? encoding : null
}

/** Every code is a character, so text shows by its letters, and by zeros only at the ends of words. */
export function guessSixBitEncoding(block: Uint8Array): TapeEncoding | null {
  const text = DISPLAY_CODE.decode(sixBitCodesOf(block).subarray(0, SAMPLE_BYTES))
  const words = text.match(/.{10}/g) ?? []
  const characters = words.map((word) => word.replace(/:+$/, '')).join('')
  const plain = characters.replace(/\^([A-Z])/g, '$1')
  if (share(plain, /[A-Z0-9 .,()=*$+/-]/g) < 0.88 || plain.includes('::')) return null
  return characters.length - plain.length > 0.02 * plain.length ? 'display-612' : 'display'
}

export function layoutOf({ recordFormat, recordLength, prefixLength }: Content): RecordLayout {
  const format = (['F', 'V', 'D', 'S'] as const).find((each) => recordFormat.startsWith(each))
  return { format: format ?? 'U', recordLength, blockLength: 0, prefixLength }
}

/** The block's records end to end, or undefined if it does not have that layout. */
function recordBytes(block: Uint8Array, content: Content): Uint8Array | undefined {
  const layout = layoutOf(content)
  if (layout.format === 'F' || layout.format === 'U') return block.subarray(content.prefixLength)
  const records: Uint8Array[] = []
  const deblocker = new Deblocker(layout, (bytes, start, end) => {
    records.push(bytes.subarray(start, end))
  })
  try {
    deblocker.push(block)
    deblocker.breakOff()
    return records.length > 0 ? Buffer.concat(records) : undefined
  } catch (error) {
    if (error instanceof UserError) return undefined
    throw error
  }
}

function contentOf(recordFormat: RecordFormat, recordLength: number = 0): Content {
  return { recordFormat, recordLength, prefixLength: 0, encoding: null, partlyText: null }
}

function statedContent(header: readonly Label[]): Content | undefined {
  const layout = layoutOfLabels(header)
  const label = findLabel(header, 'HDR2')
  if (!layout || !label) return undefined
  const { format, recordLength, blockLength, prefixLength = 0 } = layout
  const { blocking } = parseFormatLabel(label)
  const variable: Record<string, RecordFormat> = { B: 'VB', S: 'VS', R: 'VBS' }
  const fixed = blockLength > recordLength ? 'FB' : 'F'
  const name = format === 'F' ? fixed : format === 'V' ? (variable[blocking] ?? 'V') : format
  return { ...contentOf(name, recordLength), prefixLength }
}

function unstatedContent(block: Uint8Array): Content {
  const hasDescriptor = block[0] * 256 + block[1] === block.length
  if (hasDescriptor && recordBytes(block, contentOf('VB'))) return contentOf('VB')
  if (recordBytes(block, contentOf('D'))) return contentOf('D')
  const length = USUAL_RECORD_LENGTHS.find((each) => block.length % each === 0)
  const isOneLine = block.length <= LONGEST_LINE && block.length !== 2 * (length ?? 0)
  return length && !isOneLine ? contentOf('FB', length) : contentOf('U')
}

export function guessContent(header: readonly Label[], block: Uint8Array | undefined): Content {
  const stated = statedContent(header)
  if (!block) return stated ?? contentOf('U')
  const isFree = !stated || stated.recordFormat === 'U'
  if (isFree && readITrailer(block)) {
    return { ...contentOf('I'), encoding: guessSixBitEncoding(block) }
  }
  const content = stated ?? unstatedContent(block)
  const data = recordBytes(block, content)
  const likely = data && guessByteEncoding(data, MOSTLY_PRINTABLE)
  if (!data || !likely) return stated ?? (content.recordLength ? contentOf('U') : content)
  const hasLineEnds = /[\n\r\x85]/.test(sampleOf(data, likely))
  const isStream = isFree && data.length === block.length && hasLineEnds
  const layout = isStream ? contentOf('stream') : content
  const isText = guessByteEncoding(data, ALL_PRINTABLE) !== null
  return isText ? { ...layout, encoding: likely } : { ...layout, partlyText: likely }
}

/** As `guessContent`, but it looks past a short binary header, such as DEC's systems write. */
export function guessContentAt(
  container: Container,
  first: Frame,
  header: readonly Label[],
): Content {
  const content = guessContent(header, container.data(first))
  const isUnknown = content.recordFormat === 'U' && content.encoding === null
  if (!isUnknown || first.length > LONGEST_FILE_HEADER) return content
  const second = container.read(first.next)
  if (second.kind !== 'block') return content
  const body = guessContent(header, container.data(second))
  const partlyText = body.encoding ?? body.partlyText
  return partlyText ? { ...body, encoding: null, partlyText } : content
}

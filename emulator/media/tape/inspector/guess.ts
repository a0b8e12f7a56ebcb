// What a file holds, judged from its labels and its first block.
import type { RecordFormat, TapeEncoding } from '#protocol/tapes'
import { DISPLAY_CODE } from '../../charsets/displayCode'
import { UserError } from '../../errors'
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
}

const SAMPLE_BYTES = 4096
/** Cards, and the common widths of printers with and without a control character. */
const USUAL_RECORD_LENGTHS = [80, 133, 132, 121, 120, 81]
const LONGEST_LINE = 256

function share(text: string, characters: RegExp): number {
  return (text.match(characters)?.length ?? 0) / (text.length || 1)
}

/** Zeros at the end are taken as filling. */
function sampleOf(data: Uint8Array, encoding: ByteEncoding): string {
  const end = data.findLastIndex((byte) => byte !== 0) + 1
  return BYTE_CHARSETS[encoding].decode(data.subarray(0, Math.min(end, SAMPLE_BYTES)))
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
  return isPrintable && share(text, /[ -~\n]/g) >= 0.75 * least ? encoding : null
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
  return { recordFormat, recordLength, prefixLength: 0, encoding: null }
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
  if (isFree && readITrailer(block))
    return { ...contentOf('I'), encoding: guessSixBitEncoding(block) }
  const content = stated ?? unstatedContent(block)
  const data = recordBytes(block, content)
  const encoding = data ? guessByteEncoding(data, 0.995) : null
  if (!data || !encoding) return stated ?? (content.recordLength ? contentOf('U') : content)
  const isStream =
    isFree && data.length === block.length && /[\n\r\x85]/.test(sampleOf(data, encoding))
  return { ...(isStream ? contentOf('stream') : content), encoding }
}

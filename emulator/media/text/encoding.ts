import { isUtf8 } from 'node:buffer'

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252'

/** The end-of-file mark of DOS. */
export const CONTROL_Z = '\x1a'

/** What a decoder gives for bytes that it cannot read, and how a refusal puts that. */
export const UNREADABLE = '\uFFFD'
export const UNREADABLE_MESSAGE = 'these bytes are not UTF-8; save the file as UTF-8'

/** Controls that no text file holds: all but tab, line ends, form feed and control-Z. */
// eslint-disable-next-line no-control-regex
const BINARY_CONTROL = /[\x00-\x08\x0b\x0e-\x19\x1b-\x1f]/

/** UTF-16 by its byte-order mark, or else by the zero half of its ASCII characters. */
function detectUtf16(head: Uint8Array): Encoding | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le'
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be'
  const pairs = Math.min(head.length >> 1, 256)
  if (pairs === 0) return undefined
  const zeros = [0, 0]
  for (let index = 0; index < 2 * pairs; index++) if (head[index] === 0) zeros[index % 2]++
  if (zeros[0] === 0 && zeros[1] > 0.9 * pairs) return 'utf-16le'
  if (zeros[1] === 0 && zeros[0] > 0.9 * pairs) return 'utf-16be'
  return undefined
}

/** Decodes chunks in order. A byte-order mark is dropped. */
export function* decodeChunks(
  chunks: Iterable<Uint8Array>,
  encoding: Encoding,
  fatal: boolean = false,
): Generator<string> {
  const decoder = new TextDecoder(encoding, { fatal })
  // Without `stream`, some versions of Node read Windows-1252 as Latin-1.
  for (const chunk of chunks) yield decoder.decode(chunk, { stream: true })
  yield decoder.decode()
}

function readsAs(chunks: Iterable<Uint8Array>, encoding: Encoding): 'text' | 'binary' | 'invalid' {
  try {
    for (const text of decodeChunks(chunks, encoding, true)) {
      if (BINARY_CONTROL.test(text)) return 'binary'
    }
    return 'text'
  } catch (error) {
    if (error instanceof TypeError) return 'invalid'
    throw error
  }
}

/** Mostly bytes above ASCII, and not UTF-8: EBCDIC or packed data, not accented Western text. */
function isMostlyHighBytes(head: Uint8Array): boolean {
  const high = head.reduce((count, byte) => count + (byte >> 7), 0)
  return high > 4 && high > 0.3 * head.length && !isUtf8(head)
}

/** A well-formed character of two to four bytes, read as Latin-1. Western text has none by chance. */
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g
const HIGH_BYTE = /[\x80-\xff]/g

/** UTF-8 with a stray byte, which would turn every accented letter into two if read otherwise. */
function isMostlyUtf8(chunks: Iterable<Uint8Array>): boolean {
  let inSequences = 0
  let high = 0
  for (const chunk of chunks) {
    const text = Buffer.from(chunk).toString('latin1')
    inSequences += text.match(UTF8_SEQUENCE)?.join('').length ?? 0
    high += text.match(HIGH_BYTE)?.length ?? 0
  }
  return inSequences > high / 2
}

/** No Western word has so many accented letters in a row; a Cyrillic or Chinese one soon does. */
const HIGH_RUN = /[\x80-\xff]{5,}/g
/** Fewer different characters than this in a run are a rule or a border. */
const LETTERS_IN_A_WORD = 4

function isInAnotherCodePage(head: Uint8Array): boolean {
  const runs = Buffer.from(head).toString('latin1').match(HIGH_RUN) ?? []
  return runs.some((run) => new Set(run).size >= LETTERS_IN_A_WORD)
}

/**
 * The encoding of a text, or undefined if it is not text. All of it is checked, so `chunks` may be
 * called more than once. What is not UTF-16 or UTF-8 is taken as Windows-1252. A stray byte in UTF-8
 * decodes as U+FFFD, which no system has, and so is reported with its line and column. So is
 * text that is plainly in another code page.
 */
export function detectEncoding(chunks: () => Iterable<Uint8Array>): Encoding | undefined {
  const [head = new Uint8Array()] = chunks()
  const utf16 = detectUtf16(head)
  if (utf16) return readsAs(chunks(), utf16) === 'text' ? utf16 : undefined
  const asUtf8 = readsAs(chunks(), 'utf-8')
  if (asUtf8 !== 'invalid') return asUtf8 === 'text' ? 'utf-8' : undefined
  if (isMostlyHighBytes(head)) return undefined
  if (readsAs(chunks(), 'windows-1252') !== 'text') return undefined
  return isMostlyUtf8(chunks()) || isInAnotherCodePage(head) ? 'utf-8' : 'windows-1252'
}

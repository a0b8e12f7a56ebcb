// Pieces from which the systems build their catalogs.
import { UnmappableCharacter } from '#media/charsets/charset'
import { UserError } from '#media/errors'
import {
  bytesOfHexLiteral,
  hexLiteral,
  trimmedText,
  type RecordCode,
} from '#media/layout/fieldValues'
import { Journal, type JournalledFile } from '#media/pack/journal'
import type { Pack } from '#media/pack/pack'
import { detectEncoding, type Encoding } from '#media/text/encoding'
import { fileChunks } from '#media/text/textFile'
import type { FileRecord } from './catalog'

/** What a file with no records is shown in: whole rows of a dump. */
const STREAM_RECORD_BYTES = 128

/** A control character that no line of text holds. */
export const NOT_TEXT = /[^\P{Cc}\t\f]/u

export type HostReader = Pick<JournalledFile, 'size' | 'read'>

/** Opens host files for reading at any position. */
export function readOnlyFiles(pack: Pack): Journal {
  return new Journal(pack.path, true)
}

/** Judged by the start of the file, so that a huge one costs no more than a small one. */
export function likelyEncoding(path: string): Encoding | undefined {
  const [head = Buffer.alloc(0)] = fileChunks(path)
  // A character may be cut in two at the end of the sample.
  const lines = head.subarray(0, head.lastIndexOf('\n') + 1)
  const asLines = lines.length > 0 && detectEncoding(() => [lines]) === 'utf-8'
  const asWhole = detectEncoding(() => [head])
  return asWhole && (asLines ? 'utf-8' : asWhole)
}

/** Converts each line, and puts its number before a refusal. */
export function* convertLines<Result>(
  lines: Iterable<string>,
  convert: (line: string) => Result,
): Generator<Result> {
  let number = 0
  for (const line of lines) {
    number++
    try {
      yield convert(line.normalize('NFC'))
    } catch (error) {
      if (!(error instanceof UnmappableCharacter)) throw error
      throw new UserError(`line ${number}, ${error.message}`)
    }
  }
}

/** Lines as host text, if the system can encode every one. */
export function checkedText(
  lines: Iterable<string>,
  encode: (line: string) => unknown,
): Iterable<string> {
  return convertLines(lines, (line) => {
    const control = line.search(NOT_TEXT)
    if (control >= 0) throw UnmappableCharacter.at('text', line, control)
    encode(line)
    return `${line}\n`
  })
}

/** The last piece may be short. */
export function* cutInto(chunks: Iterable<Uint8Array>, length: number): Generator<Uint8Array> {
  let rest: Uint8Array = new Uint8Array()
  for (const chunk of chunks) {
    for (rest = Buffer.concat([rest, chunk]); rest.length >= length; rest = rest.subarray(length)) {
      yield rest.subarray(0, length)
    }
  }
  if (rest.length > 0) yield rest
}

function* chunksOf(paths: readonly string[]): Generator<Uint8Array> {
  for (const path of paths) yield* fileChunks(path)
}

/** Host files of bare bytes, end to end, as records. */
export function* streamRecords(
  paths: readonly string[],
  length: number = STREAM_RECORD_BYTES,
): Generator<FileRecord> {
  for (const data of cutInto(chunksOf(paths), length)) yield { data }
}

/** A key as text, or as `X'00FF'` if it is not text. */
export function keyText(key: Uint8Array, code: RecordCode): string {
  return /^[ -~]*$/.test(code.decode(key)) ? trimmedText(key, code) : hexLiteral(key)
}

/** Undoes `keyText`. */
export function typedKey(text: string, code: RecordCode): Uint8Array {
  return bytesOfHexLiteral(text) ?? code.encode(text)
}

// A sequential file as host text: a line for each record.
import { UserError } from '#media/errors'
import { expandTabs, faultError, punchCard } from '#media/text/cards'
import type { Encoding } from '#media/text/encoding'
import { withoutTrailingBlanks } from '#media/text/fields'
import { fileChunks, linesOfFile } from '#media/text/textFile'
import { fromEbcdic, isPrintable, toEbcdic } from '../characters'
import { type Format, recordsOf, slotsOf, type StoredRecord } from '../dataManagement/blocks'
import { DataError } from '../dataManagement/dataError'
import { READER_RULES } from '../unitRecord/cardImages'

const TEXT_RULES = { ...READER_RULES, columns: Infinity }

function misfit(path: string, cause: string): DataError {
  return new DataError('BAD BLOCK LENGTH OR HEADER', `${path}: ${cause}`)
}

/** `isExact` keeps the blanks that end a variable record, for a file that a job wrote. */
export function* recordsOfText(
  path: string,
  encoding: Encoding,
  { recordSize, isVariable }: Format,
  isExact: boolean,
): Generator<StoredRecord> {
  let number = 0
  for (const line of linesOfFile(path, encoding)) {
    const { text, fault } = punchCard(line, ++number, TEXT_RULES)
    if (fault) throw new UserError(`${path}: ${faultError(fault).message}`)
    if (text.length > recordSize) {
      throw misfit(
        path,
        `line ${number} has ${text.length} characters, and RECSIZ is ${recordSize}`,
      )
    }
    const length = isExact ? expandTabs(line.normalize('NFC')).length : text.length
    // A record cannot be empty.
    yield { data: toEbcdic(text, isVariable ? Math.min(length || 1, recordSize) : recordSize) }
  }
}

/** A host file that is neither text nor blocks is cut into records as it stands. */
export function* recordsOfBytes(path: string, format: Format): Generator<StoredRecord> {
  const { recordSize, isVariable } = format
  let rest = Buffer.alloc(0)
  for (const chunk of fileChunks(path)) {
    for (rest = Buffer.concat([rest, chunk]); rest.length >= recordSize;) {
      yield { data: rest.subarray(0, recordSize) }
      rest = rest.subarray(recordSize)
    }
  }
  if (rest.length === 0) return
  if (!isVariable) throw misfit(path, `it is not text, nor whole records of ${recordSize} bytes`)
  yield { data: rest }
}

/** Undefined if text would lose something. */
export function textOfBlock(block: Uint8Array, { isVariable }: Format): string | undefined {
  const { slots, isSound } = slotsOf(block)
  const lines = recordsOf(block, slots).map(fromEbcdic)
  if (!isSound || !lines.every((line) => isPrintable(line.replaceAll('\f', '')))) return undefined
  return lines.map((line) => `${isVariable ? line : withoutTrailingBlanks(line)}\n`).join('')
}

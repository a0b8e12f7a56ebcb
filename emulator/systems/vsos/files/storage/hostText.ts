// Lines of host text as R records, and back.
import { LATIN_1 } from '#media/charsets/ascii'
import { UnmappableCharacter } from '#media/charsets/charset'
import { UserError } from '#media/errors'
import { bytesOf, textOf } from '../records/codec'
import {
  compressBlanks,
  COUNT_BIAS,
  FILE_SEPARATOR,
  GROUP_SEPARATOR,
  UNIT_SEPARATOR,
} from '../records/markedRecords'

/** The line that stands for a group delimiter. */
export const GROUP_LINE = '~eor'
const LONGEST_LINE = 65_535
const BEYOND_LATIN_1 = /[\u0100-\uffff]/
/* eslint-disable no-control-regex */
const BLANK_RUN = /\x1b([\x33-\xff])/g
const ITEM = /\x1d|[^\x1d\x1f]*\x1f/y
const PRINTABLE = /^[\x0c\x20-\x7e\xa0-\xff]*$/
/* eslint-enable no-control-regex */

/** One line as a record with its mark. Throws UnmappableCharacter. */
export function encodeLine(line: string): Uint8Array {
  if (line === GROUP_LINE) return Uint8Array.of(GROUP_SEPARATOR)
  const unmapped = line.search(BEYOND_LATIN_1)
  if (unmapped >= 0) throw UnmappableCharacter.at(LATIN_1.name, line, unmapped)
  const record = Buffer.allocUnsafe(line.length + 1)
  const length = compressBlanks(bytesOf(line), record)
  record[length] = UNIT_SEPARATOR
  return record.subarray(0, length + 1)
}

/** What follows the last line. */
export const END_OF_TEXT = Uint8Array.of(FILE_SEPARATOR)

export class NotText extends UserError {
  constructor() {
    super('the file is not text')
  }
}

function decodeItem(item: string): string {
  if (item.charCodeAt(0) === GROUP_SEPARATOR) return GROUP_LINE
  const line = item
    .slice(0, -1)
    .replace(BLANK_RUN, (_, count: string) => ' '.repeat(count.charCodeAt(0) - COUNT_BIAS))
  const isExact = line.length <= LONGEST_LINE && PRINTABLE.test(line)
  if (!isExact || textOf(encodeLine(line)) !== item) throw new NotText()
  return line
}

/**
 * The lines that each piece of an R file completes. Throws NotText unless they would encode to the
 * same bytes again.
 */
export function* decodeLines(pieces: Iterable<Uint8Array>): Generator<string[]> {
  let rest: string | undefined
  for (const piece of pieces) {
    const text: string = (rest ?? '') + textOf(piece)
    const lines: string[] = []
    let end = 0
    ITEM.lastIndex = 0
    for (let item = ITEM.exec(text); item; item = ITEM.exec(text)) {
      lines.push(decodeItem(item[0]))
      end = ITEM.lastIndex
    }
    rest = text.slice(end)
    if (rest.length > LONGEST_LINE) throw new NotText()
    yield lines
  }
  if (rest !== undefined && rest !== textOf(END_OF_TEXT)) throw new NotText()
}

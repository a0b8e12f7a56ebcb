// Free-field and binary I/O: lists without a format.
import { WORD_BYTES } from '../../../word'
import { Double } from '../doubles'
import { bitsOf, charactersOf, codesOf, Pointer, textOf } from '../pointers'
import { MAX_STRING_LENGTH } from '../strings'
import { freeText, readTruth } from './fields'
import { DataError, type Item } from './items'
import { wordsPerRecord } from './media'
import type { Script, Transfer } from './transfer'

export interface FreeStyle {
  /** Each value follows its name and an equals sign. */
  isNamed: boolean
  /** Blanks take the place of the commas. */
  isSpaced: boolean
  /** The most items to a record, and the least width of each. Zero is no rule. */
  columns?: number
  width?: number
}

export function* writeFreeField(transfer: Transfer, style: FreeStyle): Script {
  const { isNamed, isSpaced, columns = 0, width = 0 } = style
  const { process, medium } = transfer
  const [separator, blank] = [process.internal(isSpaced ? ' ' : ','), process.internal(' ')]
  let line = ''
  let count = 0
  for (let item = yield* transfer.takeItem(); item; item = yield* transfer.takeItem()) {
    const name = isNamed && item.name ? process.internal(`${item.name}=`) : ''
    const value = name + freeValue(transfer, item)
    const text = (value + separator).padEnd(Math.min(width + 1, medium.length), blank)
    const isFull = line.length + text.length > medium.length || count === columns
    if (line !== '' && isFull) {
      yield* medium.write(line, false)
      line = ''
      count = 0
    }
    count++
    line += text + blank
    for (; line.length > medium.length + 1; line = line.slice(Math.max(medium.length, 1))) {
      yield* medium.write(line.slice(0, medium.length), false)
    }
  }
  yield* medium.write(line.slice(0, -1), true)
}

function freeValue({ process }: Transfer, item: Item): string {
  const { value } = item
  if (typeof value === 'string') return value
  if (!(value instanceof Pointer)) return process.internal(freeText(item))
  return process.internal(process.readable(textOf(value.codes(value.room))).replace(/[ \0]+$/, ''))
}

/** Nothing more on this record: it is blank, or a slash or a comment follows. */
const END_OF_RECORD = /^[ \0]*([/%]|$)/
const NUMBER_FIELD = /^ *(?:"([^"]*)"|([^ ,/\0]*)) *,?/
const TEXT_FIELD = /^ *(?:"([^"]*)"|([^,\0]*)) *,?/

/** An empty field leaves its variable as it was, and an asterisk leaves the rest of the list. */
export function* readFreeField(transfer: Transfer): Script {
  const { process, medium } = transfer
  let rest = process.readable(yield* medium.read())
  for (let item = yield* transfer.takeItem(); item; item = yield* transfer.takeItem()) {
    while (END_OF_RECORD.test(rest)) rest = process.readable(yield* medium.read())
    const [whole = '', quoted, bare] = (item.isText ? TEXT_FIELD : NUMBER_FIELD).exec(rest) ?? []
    const text = quoted ?? bare.trimEnd()
    rest = rest.slice(whole.length)
    if (quoted === undefined && text === '*') return
    if (quoted !== undefined || (item.isText && text)) item.fillWithText(process.internal(text))
    else if (item.kind === 'boolean' && /^\.?[TF]/i.test(text)) readTruth(item, text)
    else if (text) item.fillWithNumber(text)
  }
}

const wordText = (bits: number): string => textOf(charactersOf(bits, 8))

function inWords(text: string): string[] {
  return (text.match(/[^]{1,6}/g) ?? []).map((piece) => piece.padEnd(WORD_BYTES, '\0'))
}

/** A string variable's length goes before its characters. A pointer gives the rest of its row. */
function binaryWords(item: Item): string[] {
  const { value, name } = item
  if (value instanceof Pointer) return inWords(textOf(restOfRow(value)))
  if (value instanceof Double) return value.toWords().map(wordText)
  if (typeof value === 'string' && name) return [wordText(value.length), ...inWords(value)]
  return typeof value === 'string' && value.length > WORD_BYTES
    ? inWords(value)
    : [wordText(item.bits)]
}

function restOfRow({ row, offset, size }: Pointer): Uint8Array {
  return row.bytes.subarray(Math.floor((offset * size) / 8))
}

export function* writeBinary(transfer: Transfer): Script {
  const { medium } = transfer
  const capacity = wordsPerRecord(medium)
  const words: string[] = []
  for (let item = yield* transfer.takeItem(); item; item = yield* transfer.takeItem()) {
    for (const word of binaryWords(item)) {
      if (words.length === capacity) yield* medium.write(words.splice(0).join(''), false)
      words.push(word)
    }
  }
  yield* medium.write(words.join(''), true)
}

export function* readBinary(transfer: Transfer): Script {
  let record = yield* transfer.medium.read()
  function* nextText(): Script<string> {
    while (record.length < WORD_BYTES) record = yield* transfer.medium.read()
    const text = record.slice(0, WORD_BYTES)
    record = record.slice(WORD_BYTES)
    return text
  }
  function* nextCharacters(count: number): Script<string> {
    let text = ''
    while (text.length < count) text += yield* nextText()
    return text.slice(0, count)
  }
  const bits = (text: string): number => bitsOf(codesOf(text), 8)

  for (let item = yield* transfer.takeItem(); item; item = yield* transfer.takeItem()) {
    const { kind, value } = item
    if (value instanceof Pointer) {
      const text = yield* nextCharacters(restOfRow(value).length)
      value.row.writableBytes.set(codesOf(text), value.row.bytes.length - text.length)
      continue
    }
    const first = bits(yield* nextText())
    if (kind === 'double') item.fill(Double.fromWords(first, bits(yield* nextText())))
    else if (kind !== 'string') item.fillWithBits(first)
    else if (first <= MAX_STRING_LENGTH) item.fill(yield* nextCharacters(first))
    else throw new DataError()
  }
}

// What each type of right-hand side accepts, and the words that it returns for it.
import { isPoolName, userNumberOf } from '../files/names'
import { INTEGER_LIMIT, setInteger } from '../memory/numbers'
import { roundUp, WORD_BYTES } from '../memory/taskMemory'
import { numberOf } from '../statements/parameters'
import type { RightSide } from './syntaxTables'

export const LONGEST_VALUE = 255
const NUMBER_FLAGS = { decimal: 1, hexadecimal: 2, address: 4 }
const FILE_FLAGS = { dropFile: 1, length: 2, PR: 4, PU: 8 }
const USER_FLAGS = { binary: 1, ascii: 2 }

export interface Element {
  words: Buffer
  chars: number
}

export function textElement(text: string): Element {
  const filled = text.padEnd(roundUp(text.length, WORD_BYTES))
  return { words: Buffer.from(filled, 'latin1'), chars: text.length }
}

function integerWord(value: number): Buffer {
  const word = Buffer.alloc(WORD_BYTES)
  setInteger(new DataView(word.buffer, word.byteOffset), 0, value)
  return word
}

function fixedElement(...parts: Buffer[]): Element {
  const words = Buffer.concat(parts)
  return { words, chars: words.length }
}

function isWithin(value: number, [least, most]: [number, number]): boolean {
  return value >= least && value <= most
}

function numberElement(text: string, { flags, range }: RightSide): Element | undefined {
  const forms = flags || NUMBER_FLAGS.decimal | NUMBER_FLAGS.hexadecimal
  const digits = text.replace(/^[-+]/, '')
  const isAddress = (forms & NUMBER_FLAGS.address) !== 0
  const form = digits.startsWith('#') ? NUMBER_FLAGS.hexadecimal : NUMBER_FLAGS.decimal
  const size = isAddress || forms & form ? numberOf(digits, isAddress) : undefined
  if (size === undefined) return undefined
  const value = text.startsWith('-') ? -size : size
  return isWithin(value, range ?? [0, INTEGER_LIMIT - 1])
    ? fixedElement(integerWord(value))
    : undefined
}

/** With attributes allowed, a second word holds PR or PU at its left, and the length at its right. */
function fileElement(text: string, { flags }: RightSide): Element | undefined {
  const [name, ...attributes] = text.split('/')
  const isDropFile = flags & FILE_FLAGS.dropFile && /^\d{1,2}[A-Z][A-Z0-9]*$/.test(name)
  if (!isPoolName(name) && !(isDropFile && name.length <= WORD_BYTES)) return undefined
  let [length, disposition] = [0, '  ']
  for (const attribute of attributes) {
    const blocks = numberOf(attribute)
    if (blocks !== undefined && flags & FILE_FLAGS.length) length = blocks
    else if ((attribute === 'PR' || attribute === 'PU') && flags & FILE_FLAGS[attribute]) {
      disposition = attribute
    } else return undefined
  }
  const second = integerWord(length)
  second.write(disposition, 'latin1')
  return fixedElement(textElement(name).words, ...(flags > FILE_FLAGS.dropFile ? [second] : []))
}

function userElement(text: string, { flags }: RightSide): Element | undefined {
  const user = userNumberOf(text)
  if (user === undefined) return undefined
  const ascii = flags & USER_FLAGS.ascii ? [textElement(user).words] : []
  return fixedElement(...ascii, ...(flags & USER_FLAGS.binary ? [integerWord(Number(user))] : []))
}

/** Each string has a word before it that gives its length. */
function stringElement(written: string, { range }: RightSide): Element | undefined {
  const quoted = /^"((?:[^"]|"")*)"$/.exec(written)
  if (!quoted && written.includes('"')) return undefined
  const text = quoted ? quoted[1].replaceAll('""', '"') : written
  if (text.length > LONGEST_VALUE || (range && !isWithin(text.length, range))) return undefined
  const words = Buffer.concat([integerWord(text.length), textElement(text).words])
  return { words, chars: text.length }
}

function listElement(text: string, { flags }: RightSide): Element | undefined {
  return isWithin(text.length, [1, flags]) ? fixedElement(textElement(text).words) : undefined
}

/** The types that take lists. All but files and strings may be separated by slashes too. */
export const LIST_TYPES = {
  elements: { read: listElement, splits: true },
  numbers: { read: numberElement, splits: true },
  users: { read: userElement, splits: true },
  files: { read: fileElement, splits: false },
  strings: { read: stringElement, splits: false },
}

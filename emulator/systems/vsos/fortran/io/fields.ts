// One element and one data edit descriptor.
import { WORD_BYTES } from '../../memory/taskMemory'
import type { Element } from './element'
import { ioError } from './errors'
import type { DataEdit } from './format'
import {
  badData,
  integerText,
  readInteger,
  readLogical,
  readReal,
  realText,
  type Modes,
} from './numberText'

function checkType({ type }: Element, { code }: DataEdit): void {
  if (type === 'CHARACTER' && !'ARZG'.includes(code)) {
    throw ioError('wrong type', `THE ${code} EDIT DESCRIPTOR CANNOT TAKE A CHARACTER ITEM`)
  }
}

/** G stands for whichever descriptor suits an item that is not a real number. */
function codeFor({ type }: Element, { code }: DataEdit): DataEdit['code'] {
  if (code !== 'G') return code
  if (type === 'LOGICAL' || type === 'BIT') return 'L'
  return type === 'CHARACTER' ? 'A' : type === 'INTEGER' ? 'I' : code
}

function hexadecimalText(bytes: string, { width = 0, digits }: DataEdit): string {
  const all = Buffer.from(bytes, 'latin1').toString('hex').toUpperCase()
  const text = all.replace(/^0+/, '').padStart(digits ?? 1, '0')
  // Without a least number of digits, those that do not fit are simply left out.
  if (digits === undefined) return text.slice(-width).padStart(width)
  return text.length > width ? '*'.repeat(width) : text.padStart(width)
}

/** A word that is not an INTEGER is taken as one, bit for bit. */
function integerIn(element: Element): number {
  if (element.type !== 'REAL') return Math.trunc(element.number)
  return Buffer.from(element.text, 'latin1').readIntBE(2, WORD_BYTES - 2)
}

export function writeField(element: Element, edit: DataEdit, modes: Modes): string {
  checkType(element, edit)
  const { width = element.length } = edit
  switch (codeFor(element, edit)) {
    case 'A':
      return element.text.slice(0, width).padStart(width)
    case 'R':
      return element.text.slice(-width).padStart(width)
    case 'Z':
      return hexadecimalText(element.text, edit)
    case 'L':
      return (element.number === 0 ? 'F' : 'T').padStart(width)
    case 'B':
      return (element.number === 0 ? '0' : '1').padStart(width)
    case 'I':
      return integerText(
        integerIn(element),
        edit.code === 'G' ? { ...edit, digits: 1 } : edit,
        modes,
      )
    default:
      return realText(element.number, edit, modes)
  }
}

function readHexadecimal(field: string, length: number, { blanksAreZeros }: Modes): string {
  const digits = field.trimStart().replaceAll(' ', blanksAreZeros ? '0' : '')
  if (!/^[0-9A-F]*$/i.test(digits)) throw badData(field, 'HEXADECIMAL')
  return Buffer.from(digits.padStart(2 * length, '0').slice(-2 * length), 'hex').toString('latin1')
}

/** The field is short if the record ended in it. */
export function readField(field: string, element: Element, edit: DataEdit, modes: Modes): void {
  checkType(element, edit)
  const { length } = element
  const { width = length, digits = 0 } = edit
  const padded = field.padEnd(width)
  switch (codeFor(element, edit)) {
    case 'A':
      element.text = padded.slice(-length)
      break
    case 'R':
      element.text = padded.slice(-length).padStart(length, '\0')
      break
    case 'Z':
      element.text = readHexadecimal(padded, length, modes)
      break
    case 'L':
      element.number = Number(readLogical(field))
      break
    case 'B':
      element.number = Number(readInteger(field, modes) !== 0)
      break
    case 'I':
      element.number = readInteger(padded, modes)
      break
    default:
      element.number = readReal(padded, digits, modes)
  }
}

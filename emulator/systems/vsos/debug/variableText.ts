import { hexOf } from '#media/dump'
import { freeText } from '../fortran/io/numberText'
import { viewOf } from '../look/formats'
import { NUMBER_FORMATS } from '../memory/dataTypes'
import { asciiText, hexText } from '../memory/hexadecimal'
import { getInteger, getReal } from '../memory/numbers'
import { BITS_PER_BYTE, WORD_BYTES } from '../memory/taskMemory'
import type { DumpedVariable } from '../tasks/dropFile'

const DIGITS = { REAL: 14, 'DOUBLE PRECISION': 16, 'HALF PRECISION': 7 }
const MOST_BITS_SHOWN = 64

function realText(value: number, digits: number): string {
  return Number.isNaN(value) ? 'INDEFINITE' : freeText(value, digits)
}

function elementText({ type, isDescriptor }: DumpedVariable, bytes: Buffer): string {
  if (type === 'CHARACTER') return `'${asciiText(bytes)}'`
  const view = viewOf(Buffer.concat([bytes], 2 * WORD_BYTES))
  if (isDescriptor) return `${view.getUint16(0)} AT ${hexText(getInteger(view, 0))}`
  if (type === 'INTEGER') {
    // Hollerith text and the like are in an integer's place without being integers.
    return view.getUint16(0) === 0 ? String(getInteger(view, 0)) : `#${hexOf(bytes)}`
  }
  if (type === 'LOGICAL' || type === 'BIT') return bytes.some(Boolean) ? 'T' : 'F'
  if (type !== 'COMPLEX') return realText(NUMBER_FORMATS[type].get(view, 0), DIGITS[type])
  return `(${[0, WORD_BYTES].map((at) => realText(getReal(view, at), DIGITS.REAL)).join(',')})`
}

/** The values of up to `most` elements, with an ellipsis if there are more. */
export function variableText(variable: DumpedVariable, most: number): string {
  const { type, isDescriptor, bitAddress, elementBits, elements } = variable
  const bytes = Buffer.from(variable.hex, 'hex')
  if (type === 'BIT' && !isDescriptor) {
    const bits = [...bytes].map((byte) => byte.toString(2).padStart(BITS_PER_BYTE, '0')).join('')
    const shown = bits
      .slice(bitAddress % BITS_PER_BYTE)
      .slice(0, Math.min(elements || 1, MOST_BITS_SHOWN))
    return shown.length === elements ? shown : `${shown} ...`
  }
  const size = isDescriptor ? WORD_BYTES : Math.ceil(elementBits / BITS_PER_BYTE)
  const values: string[] = []
  for (let at = 0; at < bytes.length && size > 0 && values.length < most; at += size) {
    values.push(elementText(variable, bytes.subarray(at, at + size)))
  }
  return [...values, ...(values.length === elements ? [] : ['...'])].join(' ')
}

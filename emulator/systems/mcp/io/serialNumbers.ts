import { zeroFilled } from '#media/text/fields'
import { EBCDIC, toEbcdic } from '../characters'
import { readWord, WORD_BYTES, writeWord } from '../word'
import type { AttributeValue } from './attributes/attribute'
import { SERIAL_LENGTH } from './equipment'

const GREATEST_NUMBER = 999_999

/** Six characters, left-justified in blanks. */
export function wordOfSerial(serial: string): number {
  return readWord(toEbcdic(serial, SERIAL_LENGTH), 0)
}

/** The serial that a word or a text stands for: `''` for none, and undefined if it cannot be one. */
export function serialOfValue(value: AttributeValue): string | undefined {
  if (value === 0 || value === '') return ''
  if (typeof value === 'string') {
    const serial = value.trimEnd().toUpperCase()
    return /^[A-Z0-9]{1,6}$/.test(serial) ? serial : undefined
  }
  if (typeof value !== 'number' || value < 0) return undefined
  if (value <= GREATEST_NUMBER) return serialOfValue(zeroFilled(value, SERIAL_LENGTH))
  const bytes = new Uint8Array(WORD_BYTES)
  writeWord(bytes, 0, value)
  return serialOfValue(EBCDIC.decode(bytes))
}

import { CODES_PER_WORD } from './tape/iFormat'

export const HEX_ROW_BYTES = 16
export const OCTAL_ROW_CODES = 3 * CODES_PER_WORD
const HEX_COLUMNS = 35

function inGroups(text: string, size: number): string {
  return text.replace(new RegExp(`.{${size}}(?=.)`, 'g'), '$& ')
}

export function hexOf(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString('hex').toUpperCase()
}

/** One row of a dump: the digits, and beside them the characters that the bytes stand for. */
export function hexRow(bytes: Uint8Array, characters: string): string {
  return `${inGroups(hexOf(bytes), 8).padEnd(HEX_COLUMNS)}  ${characters.replace(/[^ -~]/g, '·')}`
}

/** Six-bit codes as words of twenty octal digits. */
export function octalRow(codes: Uint8Array): string {
  const digits = Array.from(codes, (code) => code.toString(8).padStart(2, '0')).join('')
  return inGroups(digits, 2 * CODES_PER_WORD)
}

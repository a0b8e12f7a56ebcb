import { EBCDIC_037 } from '#media/charsets/ebcdic'
import { hexOf } from '#media/dump'
import { hexadecimal } from '#media/text/fields'

export const BLANK = EBCDIC_037.blank
export const CARD_COLUMNS = 80

const UNPRINTABLE = /[^ -~\u00a0-\u00ff]/g

/** Filled with blanks to `width`, or cut to it. */
export function toEbcdic(text: string, width: number = text.length): Uint8Array {
  return EBCDIC_037.encode(text.slice(0, width), width)
}

export function fromEbcdic(bytes: Uint8Array): string {
  return EBCDIC_037.decode(bytes)
}

/** As a printer or the console types it: a code with no graphic leaves a blank. */
export function printable(bytes: Uint8Array): string {
  return fromEbcdic(bytes).replace(UNPRINTABLE, ' ')
}

export function isPrintable(text: string): boolean {
  return text.search(UNPRINTABLE) < 0
}

export function hexWord(value: number): string {
  return hexadecimal(value & 0xffff, 4)
}

/** In groups of two bytes, such as `C1C2 C3`. */
export function hexBytes(bytes: Uint8Array): string {
  return hexOf(bytes).replace(/(....)(?=.)/g, '$1 ')
}

// The machine's character sets, and the tables that translate between them.
import { LATIN_1 } from '#media/charsets/ascii'
import { EBCDIC_500 } from '#media/charsets/ebcdic'

/** Code page 500 has the brackets, `!` and `^` where Burroughs had them. */
export const EBCDIC = EBCDIC_500

export type CharacterSet = 'EBCDIC' | 'ASCII' | 'BCL' | 'HEX'

/** Each set's characters, in the order of their codes. BCL is the internal code. */
const CHARACTERS: Record<CharacterSet, string> = {
  EBCDIC: LATIN_1.decode(EBCDIC.toLatin1),
  ASCII: LATIN_1.decode(LATIN_1.toLatin1),
  BCL: '0123456789#@?:>}+ABCDEFGHI.[&(<~|JKLMNOPQR$*-);{ /STUVWXYZ,%!=]"',
  HEX: '0123456789ABCDEF',
}

const tables = new Map<string, Uint8Array>()

/** 256 codes. A character that `to` lacks becomes `?`, or F in HEX. Do not change the result. */
export function translateTable(from: CharacterSet, to: CharacterSet): Uint8Array {
  const name = `${from}TO${to}`
  const target = CHARACTERS[to]
  const unknown = target.indexOf(to === 'HEX' ? 'F' : '?')
  const table =
    tables.get(name) ??
    Uint8Array.from({ length: 256 }, (_, code) => {
      const found = code < CHARACTERS[from].length ? target.indexOf(CHARACTERS[from][code]) : -1
      return found < 0 ? unknown : found
    })
  tables.set(name, table)
  return table
}

/** Never fails: a character that EBCDIC lacks becomes `?`. Blanks fill up to `width`. */
export function toEbcdic(text: string, width: number = 0): Uint8Array {
  return EBCDIC.encode(text.replace(/[\u0100-\u{10ffff}]/gu, '?'), width)
}

/** As a printer or a screen shows the bytes: nulls as blanks, and other controls as `?`. */
export function visibleText(bytes: Uint8Array): string {
  return EBCDIC.decode(bytes)
    .replaceAll('\0', ' ')
    .replace(/\p{Cc}/gu, '?')
}

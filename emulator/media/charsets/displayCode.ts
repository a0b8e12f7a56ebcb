// CDC's six-bit codes. Here each code takes one byte; sixBit.ts packs and unpacks them.
import { Charset, UnmappableCharacter } from './charset'

/** The 64-character set, in the order of its codes. */
export const DISPLAY_CHARACTERS =
  ':ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-*/()$= ,.#[]%"_!&\'?<>@\\^;'

export const DISPLAY_CODE = new Charset('display code', Buffer.from(DISPLAY_CHARACTERS, 'latin1'))

const CONTROLS = String.fromCharCode(...Array(32).keys())

/** In 6/12 code, 74 and 76 each join the next code to make the rest of ASCII. */
const ESCAPES = new Map<number, Map<number, string>>([
  [
    0o74,
    new Map([
      [0o01, '@'],
      [0o02, '^'],
      [0o04, ':'],
      [0o07, '`'],
    ]),
  ],
  [
    0o76,
    new Map(
      [...`abcdefghijklmnopqrstuvwxyz{|}~\x7f${CONTROLS}`].map((each, index) => [index + 1, each]),
    ),
  ],
])

const CODES_612 = new Map<string, number[]>([...DISPLAY_CHARACTERS].map((c, code) => [c, [code]]))
for (const [escape, characters] of ESCAPES) {
  for (const [code, character] of characters) CODES_612.set(character, [escape, code])
}

/** 6/12 display code: all of ASCII, in one code or two. */
export const DISPLAY_CODE_612 = {
  name: '6/12 display code',

  has(character: string): boolean {
    return CODES_612.has(character)
  },

  /** An escape that joins nothing stands for its own display code character. */
  decode(codes: Uint8Array): string {
    let text = ''
    for (let index = 0; index < codes.length; index++) {
      const joined = ESCAPES.get(codes[index])?.get(codes[index + 1])
      text += joined ?? DISPLAY_CHARACTERS[codes[index]]
      if (joined !== undefined) index++
    }
    return text
  },

  /** Throws UnmappableCharacter. */
  encode(text: string): Uint8Array {
    const codes: number[] = []
    for (let index = 0; index < text.length; index++) {
      const own = CODES_612.get(text[index])
      if (!own) throw UnmappableCharacter.at(DISPLAY_CODE_612.name, text, index)
      codes.push(...own)
    }
    return Uint8Array.from(codes)
  },
}

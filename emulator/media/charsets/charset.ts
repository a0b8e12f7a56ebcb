import { UserError } from '../errors'
import { UNREADABLE, UNREADABLE_MESSAGE } from '../text/encoding'
import { hexadecimal } from '../text/fields'

/** The caller puts the file's name and the line in front of the message. */
export class UnmappableCharacter extends UserError {
  constructor(
    characterSet: string,
    readonly character: string,
    /** From 1. */
    readonly column: number,
  ) {
    const code = hexadecimal(character.codePointAt(0) ?? 0, 4)
    const shown = /\p{C}/u.test(character) ? `U+${code}` : `"${character}" (U+${code})`
    const lack = `${characterSet} has no character ${shown}`
    super(`column ${column}: ${character === UNREADABLE ? UNREADABLE_MESSAGE : lack}`)
  }

  /** For the character at a UTF-16 index of a text whose earlier characters were all mapped. */
  static at(characterSet: string, text: string, index: number): UnmappableCharacter {
    const character = String.fromCodePoint(text.codePointAt(index) ?? 0)
    return new UnmappableCharacter(characterSet, character, index + 1)
  }
}

const UNMAPPED = -1

/** A character set with one code, of eight bits or fewer, for each character. */
export class Charset {
  /** The code of a space. */
  readonly blank: number
  private readonly codes = new Int16Array(256).fill(UNMAPPED)

  /** `toLatin1` gives each code's character. Only the first `size` codes are used to encode. */
  constructor(
    readonly name: string,
    readonly toLatin1: Uint8Array,
    size: number = toLatin1.length,
  ) {
    for (let code = 0; code < size; code++) this.codes[toLatin1[code]] = code
    this.blank = this.codes[' '.charCodeAt(0)]
  }

  has(character: string): boolean {
    return this.codeOf(character) !== undefined
  }

  codeOf(character: string): number | undefined {
    const code = this.codes[character.charCodeAt(0)] ?? UNMAPPED
    return code === UNMAPPED ? undefined : code
  }

  decode(codes: Uint8Array): string {
    const { toLatin1 } = this
    const text = Buffer.allocUnsafe(codes.length)
    for (let index = 0; index < codes.length; index++) text[index] = toLatin1[codes[index]]
    return text.toString('latin1')
  }

  /** Fills with blanks up to `width`, and never cuts. Throws UnmappableCharacter. */
  encode(text: string, width: number = 0): Uint8Array {
    const codes = new Uint8Array(Math.max(text.length, width)).fill(this.blank, text.length)
    for (let index = 0; index < text.length; index++) {
      const code = this.codes[text.charCodeAt(index)] ?? UNMAPPED
      if (code === UNMAPPED) throw UnmappableCharacter.at(this.name, text, index)
      codes[index] = code
    }
    return codes
  }
}

import { characterOf, displayCodeOf } from '../text'
import { Setting } from './setting'

/** Octal, decimal, or mixed: octal except for counts of bits, characters and lines. */
type NumberBase = 'O' | 'D' | 'M'

/** ASCII's six-bit subset, display code, external BCD, internal BCD, or the one that CHAR makes. */
type CharacterCode = 'A' | 'D' | 'E' | 'I' | 'O'

const INTERNAL_BCD = '0123456789:="@%[+ABCDEFGHI<.)\\^;-JKLMNOPQR!$*\'?> /STUVWXYZ],(_#&'
const EXTERNAL_BCD = ':1234567890="@%[ /STUVWXYZ],(_#&-JKLMNOPQR!$*\'?>+ABCDEFGHI<.)\\^;'
const FIRST_ASCII_GRAPHIC = 32

/** How the numbers and characters of the source turn into bits. */
export class Notation {
  readonly base = new Setting<NumberBase>('D')
  readonly code = new Setting<CharacterCode>('D')
  /** By display code. */
  readonly otherCodes = new Map<number, number>()

  radix(use: 'value' | 'count'): 8 | 10 {
    const base = this.base.current
    return base === 'D' || (base === 'M' && use === 'count') ? 10 : 8
  }

  codeOf(character: string): number {
    const display = displayCodeOf(character) ?? 0
    switch (this.code.current) {
      case 'D':
        return display
      case 'A':
        return characterOf(display).charCodeAt(0) - FIRST_ASCII_GRAPHIC
      case 'E':
        return EXTERNAL_BCD.indexOf(characterOf(display))
      case 'I':
        return INTERNAL_BCD.indexOf(characterOf(display))
      case 'O':
        return this.otherCodes.get(display) ?? display
    }
  }
}

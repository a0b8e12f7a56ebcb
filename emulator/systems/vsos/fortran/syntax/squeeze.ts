// Blanks and case mean nothing outside constants, so statements are parsed without them.
import { SourceError } from '#compiler/diagnostics'
import type { SourceStatement } from './source'

/** Stands in the squeezed text for a whole quoted or Hollerith constant. */
export const QUOTED = "'"

export interface Quoted {
  /** H is left-justified and blank-filled, R right-justified and zero-filled. */
  kind: 'string' | 'H' | 'R'
  text: string
  /** Where it ends in the source statement. */
  end: number
}

export interface Squeezed {
  text: string
  /** For each character, where it is in the source statement. */
  origins: number[]
  quoted: Map<number, Quoted>
}

const BEFORE_A_CONSTANT = '(),=/*.+-;'
/** In `REAL*8 H` the digits are a length. */
const TYPE_WITH_LENGTH = /^(INTEGER|REAL|COMPLEX|LOGICAL|CHARACTER)\*\d+$/

function readString(source: SourceStatement, start: number): Quoted {
  const quote = source.text[start]
  let end = start
  do {
    end = source.text.indexOf(quote, end + 1) + 1
    if (end === 0) throw new SourceError(source.span(start, start + 1), 'the string is not closed')
  } while (source.text[end] === quote)
  const text = source.text.slice(start + 1, end - 1).replaceAll(quote + quote, quote)
  return { kind: 'string', text, end }
}

export function squeeze(source: SourceStatement): Squeezed {
  const characters: string[] = []
  const origins: number[] = []
  const quoted = new Map<number, Quoted>()
  let digits = 0
  const addQuoted = (start: number, constant: Quoted): number => {
    quoted.set(characters.length, constant)
    characters.push(QUOTED)
    origins.push(start)
    digits = 0
    return constant.end - 1
  }
  const countPrecedes = (): boolean =>
    digits > 0 &&
    BEFORE_A_CONSTANT.includes(characters[characters.length - digits - 1]) &&
    !TYPE_WITH_LENGTH.test(characters.join(''))

  for (let at = 0; at < source.text.length; at++) {
    const typed = source.text[at]
    if (typed === ' ') continue
    const character = typed >= 'a' && typed <= 'z' ? typed.toUpperCase() : typed
    if (character === "'" || character === '"') at = addQuoted(at, readString(source, at))
    else if ((character === 'H' || character === 'R') && countPrecedes()) {
      const count = Number(characters.splice(-digits).join(''))
      const [start] = origins.splice(-digits)
      const end = at + 1 + count
      if (count === 0 || end > source.text.length) {
        throw new SourceError(source.span(start, at + 1), 'the Hollerith count does not fit')
      }
      at = addQuoted(start, { kind: character, text: source.text.slice(at + 1, end), end })
    } else {
      digits = character >= '0' && character <= '9' ? digits + 1 : 0
      characters.push(character)
      origins.push(at)
    }
  }
  return { text: characters.join(''), origins, quoted }
}

import { MAX_INTEGER, WORD_BITS } from '../../../word'
import { parseDecimal } from '../../runtime/doubles'
import { Fault } from '../../runtime/faults'
import { bitsOf, textOf } from '../../runtime/pointers'
import { fromBits } from '../../runtime/words'
import { joinLiterals } from '../../source/literals'
import type { AlgolToken, Literal } from '../../source/token'
import { doubleConstant } from '../conversions'
import type { Parser } from '../parser'
import { constant, refuse, type Value } from '../value'

/** A word holds not quite twelve. */
const WORD_DIGITS = 12

export function numberValue(at: AlgolToken): Value {
  const { text } = at
  if (/^\d+$/.test(text) && Number(text) <= MAX_INTEGER)
    return constant('integer', at, Number(text))
  try {
    const exact = parseDecimal(text) ?? refuse(at, `${text} is not a number`)
    if (text.includes('@@')) return doubleConstant(at, exact)
    const digits = text.replace(/@.*|\./g, '').replace(/^0+/, '')
    const asDouble = digits.length >= WORD_DIGITS ? doubleConstant(at, exact) : undefined
    return { ...constant('real', at, exact.toSingle()), asDouble }
  } catch (error) {
    if (error instanceof Fault) refuse(at, `${text} is too large a number`)
    throw error
  }
}

/** Takes a string and any that follow it. */
export function takeLiteral(parser: Parser): Literal {
  const parts = []
  do parts.push(parser.expectKind('string', 'a string').literal as Literal)
  while (parser.peek().kind === 'string')
  return joinLiterals(parts)
}

export function stringValue(parser: Parser): Value {
  const at = parser.peek()
  const literal = takeLiteral(parser)
  const { codes, size, isLeftJustified } = literal
  const spare = WORD_BITS - codes.length * size
  const bits = bitsOf(codes, size) * 2 ** (isLeftJustified ? spare : 0)
  const asWord = spare >= 0 ? constant('integer', at, fromBits(bits)) : undefined
  return { kind: 'string', at, literal, asWord, emit: (code) => code.data(textOf(codes)) }
}

/** After an attribute, one of its mnemonics needs no VALUE, unless the program has declared the word. */
export function acceptMnemonic(parser: Parser, { mnemonics }: Value): Value | undefined {
  if (!mnemonics || parser.meaningOf(parser.peek())) return undefined
  const name = parser.accept(...Object.keys(mnemonics))
  return name && constant('integer', name, mnemonics[name.text])
}

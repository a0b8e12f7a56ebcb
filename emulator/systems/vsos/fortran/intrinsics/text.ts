import { textPlace, totalLength } from '../code/access'
import { toNumber, type At } from '../code/conversion'
import { constantOf, ONE } from '../code/fold'
import { relate, textOrder } from '../code/operations'
import {
  fail,
  fromInt,
  integerConstant,
  literalOf,
  lowBits,
  type TextValue,
  type Value,
} from '../code/values'
import type { Relation } from '../syntax/tree'
import { intrinsic, type Intrinsic } from './intrinsic'

const CHARACTER = 'CHARACTER'

function textOf(value: Value, at: At): TextValue {
  return value.type === CHARACTER ? value : fail(at, `expected text but found ${value.type}`)
}

function lexical(relation: Relation, words: string): Intrinsic {
  return intrinsic({
    syntax: `L${relation}(a,b)`,
    help: `Whether a ${words} b in ASCII order`,
    apply: (unit, values, at) =>
      relate(
        relation,
        textOrder(
          unit,
          values.map((value) => textOf(value, at)),
        ),
      ),
  })
}

export const TEXT: Intrinsic[] = [
  intrinsic({
    syntax: 'LEN(text)',
    help: 'The number of characters',
    specifics: { LEN: CHARACTER },
    apply: (_, [value], at) => fromInt(totalLength(textOf(value, at))),
  }),
  intrinsic({
    syntax: 'INDEX(text,part)',
    help: 'Where the part first occurs in the text, or 0',
    specifics: { INDEX: CHARACTER },
    apply(unit, values, at) {
      const places = values.map((value) => textPlace(unit, textOf(value, at)))
      return fromInt([
        'apply',
        'indexText',
        ...places.flatMap(({ address, extent }) => [address, extent]),
      ])
    },
  }),
  intrinsic({
    syntax: 'ICHAR(character)',
    help: 'The ASCII code',
    apply(unit, [value], at) {
      const literal = literalOf(textOf(value, at))
      if (literal) return integerConstant(literal.charCodeAt(0))
      return fromInt(['memory', 'Uint8', textPlace(unit, textOf(value, at)).address])
    },
  }),
  intrinsic({
    syntax: 'CHAR(code)',
    help: 'The character with an ASCII code',
    apply(unit, [value], at) {
      const code = lowBits(toNumber(unit, value, 'INTEGER', at))
      const constant = constantOf(code)
      if (constant !== undefined)
        return { type: CHARACTER, pieces: [String.fromCharCode(constant & 0xff)] }
      const address = unit.data.reserve(1)
      unit.code.set(['memory', 'Uint8', address], code)
      return { type: CHARACTER, pieces: [{ address, length: ONE }] }
    },
  }),
  lexical('GE', 'equals or follows'),
  lexical('GT', 'follows'),
  lexical('LE', 'equals or precedes'),
  lexical('LT', 'precedes'),
]

// Partial words and concatenation.
import { WORD_BITS } from '../../../word'
import type { Code } from '../code'
import { asBits, asInteger, computed } from '../conversions'
import type { Parser } from '../parser'
import { apply, refuse, type Location, type Value } from '../value'

const MANTISSA_BITS = 39

/** `[start:length]`, or `[destination:source:length]`. */
function fieldNumbers(parser: Parser, most: number): Value[] {
  const numbers = parser.within('[]', () =>
    parser.separated(':', () => asInteger(parser.expression())),
  )
  if (numbers.length < 2 || numbers.length > most) {
    refuse(numbers[0].at, 'expected a field such as [47:8]')
  }
  numbers.forEach(({ constant = 0, at }, index) => {
    const isLength = index === numbers.length - 1
    if (constant < 0 || constant > WORD_BITS - (isLength ? 0 : 1)) {
      refuse(at, isLength ? 'a field has 0 to 48 bits' : 'bits are numbered 47 to 0')
    }
  })
  return numbers
}

/** Reads the field after `word.` */
export function partialWord(parser: Parser, whole: Value): Value {
  const word = asBits(whole)
  const field = fieldNumbers(parser, 2)
  const isInteger = word.kind !== 'boolean' && (field[1].constant ?? WORD_BITS) <= MANTISSA_BITS
  const part = isInteger
    ? computed('integer', 'partialWord', [word, ...field], 'integer')
    : computed(word.kind, 'partialWord', [word, ...field])
  const value = { ...part, isResultWord: word.isResultWord }
  const { locate: locateWord } = word
  if (!locateWord) return value
  const locate = (code: Code): Location => {
    const location = locateWord(code)
    const place = field.map((number) => code.keep('float', number.emit(code)))
    return {
      load: () => apply('partialWord', location.load(), ...place),
      store(bits) {
        const held = code.keep('float', bits)
        location.store(apply('concatenation', location.load(), held, ...place))
      },
    }
  }
  return { ...value, locate, storesAs: word.kind }
}

/** Reads what follows `word &`. */
export function concatenation(parser: Parser, whole: Value): Value {
  const word = asBits(whole)
  const source = asBits(parser.expression())
  const [destination, second, third] = fieldNumbers(parser, 3)
  if (!third) return computed(word.kind, 'concatenation', [word, source, destination, second])
  if (third.constant !== undefined) {
    const bits = computed('real', 'partialWord', [source, second, third])
    return computed(word.kind, 'concatenation', [word, bits, destination, third])
  }
  return {
    kind: word.kind,
    at: word.at,
    emit(code) {
      const [left, right, to, from, count] = code.operands([
        word,
        source,
        destination,
        second,
        third,
      ])
      const length = code.temporary('float')
      const bits = apply('partialWord', right, from, ['assign', length, count])
      return apply('concatenation', left, bits, to, length)
    },
  }
}

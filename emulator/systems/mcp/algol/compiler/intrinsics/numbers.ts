import { float, int } from '#compiler/builder'
import type { FunctionName } from '../../runtime'
import {
  asArithmetic,
  asBits,
  asDouble,
  asInteger,
  asNumber,
  asPointer,
  asSingle,
  computed,
  convert,
} from '../conversions'
import { arithmetic, negated } from '../expressions/arithmetic'
import { locatorOf } from '../expressions/assignment'
import type { Intrinsic, Parser } from '../parser'
import { apply, combined, constant, type Kind, type Value, isWord, refuse } from '../value'
import { calling, intrinsic, takeArguments, type IntrinsicRow } from './intrinsic'

const SEED_RANGE = 2 ** 39

/** The same bits, as another type. */
function retyped(kind: Kind, value: Value): Value {
  const { at, emit, constant: word, known } = asBits(value)
  return { kind, at, emit, constant: word, known: known === 'truth' ? 'integer' : known }
}

function elementary(
  name: string,
  help: string,
  single: FunctionName,
  double?: FunctionName,
): IntrinsicRow[] {
  const ofReal = (x: Value): Value => computed('real', single, [asNumber(x)], 'number')
  const rows = [{ ...intrinsic(`${name}(x)`, help, ofReal), ofReal }]
  return double
    ? [
        ...rows,
        intrinsic(`D${name}(x)`, `${help}, as a DOUBLE`, calling('double', double, asDouble)),
      ]
    : rows
}

function absolute(value: Value): Value {
  if (value.kind === 'double') return computed('double', 'absoluteDouble', [value])
  const number = asNumber(value)
  return combined(number.kind, [number], (x) => ['float.absolute', x], number.known)
}

function whole(operator: 'float.floor' | 'float.truncate'): (value: Value) => Value {
  return (value) => {
    if (value.kind !== 'double') {
      return combined(
        'integer',
        [asNumber(value)],
        (x) => apply('checkedInteger', [operator, x]),
        'integer',
      )
    }
    return asInteger(
      computed('double', operator === 'float.floor' ? 'floorDouble' : 'truncateDouble', [value]),
    )
  }
}

function extreme(name: string, help: string, isDouble: boolean): IntrinsicRow {
  const isMaximum = name.endsWith('MAX')
  const value: Intrinsic['value'] = (parser, at) =>
    takeArguments(parser, at, 1, 100)
      .map(asArithmetic)
      .reduce((a, b) => {
        if (isDouble || a.kind === 'double' || b.kind === 'double') {
          return computed(
            'double',
            isMaximum ? 'greaterDouble' : 'lesserDouble',
            [a, b].map(asDouble),
          )
        }
        const operator = isMaximum ? 'float.maximum' : 'float.minimum'
        const operands = [a, b].map(asNumber)
        const kind = a.kind === 'integer' && b.kind === 'integer' ? 'integer' : 'real'
        const [first, second] = operands.map((operand) => operand.constant)
        if (first !== undefined && second !== undefined) {
          return constant(kind, at, isMaximum ? Math.max(first, second) : Math.min(first, second))
        }
        return combined(kind, operands, (x, y) => [operator, x, y], 'number')
      })
  return { name, syntax: `${name}(x, y, ...)`, help, value }
}

function random(seed: Value): Value {
  const locate = locatorOf(asSingle(seed))
  return {
    kind: 'real',
    at: seed.at,
    known: 'number',
    emit(code) {
      const location = locate(code)
      const next = code.hold('float', apply('nextSeed', location.load()))
      location.store(next)
      return ['float.divide', next, float(SEED_RANGE)]
    },
  }
}

/** A type's name as a function: of one value, or of a pointer and a count. */
function transfer(
  name: string,
  help: string,
  ofOne: (value: Value) => Value,
  ofTwo: (a: Value, b: Value) => Value,
): IntrinsicRow {
  const value: Intrinsic['value'] = (parser, at) => {
    const [first, second] = takeArguments(parser, at, 1, 2)
    return second ? ofTwo(first, second) : ofOne(first)
  }
  return { name, syntax: `${name}(x) | ${name}(pointer, count)`, help, value }
}

const tens = (power: Value): Value =>
  arithmetic('**', asDouble(constant('integer', power.at, 10)), asInteger(power))

function powerOfTen(parser: Parser): Value {
  return tens(parser.within('[]', () => parser.expression()))
}

function readLock(value: Value, variable: Value): Value {
  const { kind, at } = variable
  if (!isWord(kind)) refuse(at, 'READLOCK needs a variable of one word')
  const [locate, given] = [locatorOf(variable), convert(value, variable.kind)]
  return {
    kind,
    at,
    emit(code) {
      const replacement = code.keep('float', given.emit(code))
      const location = locate(code)
      const old = code.hold('float', location.load())
      location.store(replacement)
      return old
    },
  }
}

const wordOfDouble =
  (index: number) =>
  (value: Value): Value =>
    combined('real', [asDouble(value)], (x) => apply('wordOfDouble', x, int(index)))

export const NUMBER_INTRINSICS: IntrinsicRow[] = [
  transfer(
    'INTEGER',
    'Round to an integer, or read decimal digits',
    asInteger,
    calling('integer', 'integerAt', asPointer, asInteger),
  ),
  transfer(
    'REAL',
    'Retype a Boolean, or read characters right-justified',
    (x) => retyped('real', x),
    calling('real', 'wordAt', asPointer, asInteger),
  ),
  transfer('DOUBLE', 'Extend a number, join two words, or read decimal digits', asDouble, (a, b) =>
    a.kind === 'pointer' || a.array
      ? computed('double', 'doubleAt', [asPointer(a), asInteger(b)])
      : computed('double', 'doubleOfWords', [a, b].map(asBits)),
  ),
  intrinsic('BOOLEAN(x)', 'The same bits, as a Boolean', (x) => retyped('boolean', x)),
  intrinsic('SINGLE(x)', 'A DOUBLE as a REAL', (x) => convert(x, 'real')),
  intrinsic('FIRSTWORD(x)', 'The first word of a DOUBLE', wordOfDouble(0)),
  intrinsic('SECONDWORD(x)', 'The second word of a DOUBLE', wordOfDouble(1)),
  { ...intrinsic('ABS(x)', 'The absolute value', absolute), aliases: ['DABS'], ofReal: absolute },
  intrinsic('NABS(x)', 'The absolute value, made negative', (x) => negated(absolute(x))),
  intrinsic(
    'READLOCK(x, variable)',
    'The old value of a variable, which is given x in the same step',
    readLock,
  ),
  { name: 'POTL', syntax: 'POTL[n]', help: 'Ten to the n, as a DOUBLE', value: powerOfTen },
  intrinsic('SIGN(x)', '-1, 0 or 1', calling('integer', 'sign', asNumber)),
  intrinsic('ENTIER(x)', 'The greatest integer that is not above x', whole('float.floor')),
  intrinsic('INTEGERT(x)', 'The integer part, truncated toward zero', whole('float.truncate')),
  intrinsic(
    'DINTEGER(x)',
    'The nearest integer, as a DOUBLE',
    calling('double', 'wholeDouble', asDouble),
  ),
  ...elementary('SQRT', 'The square root', 'squareRoot', 'doubleSquareRoot'),
  ...elementary('SIN', 'The sine of an angle in radians', 'sine', 'doubleSine'),
  ...elementary('COS', 'The cosine of an angle in radians', 'cosine', 'doubleCosine'),
  ...elementary('TAN', 'The tangent of an angle in radians', 'tangent'),
  ...elementary('COTAN', 'The cotangent of an angle in radians', 'cotangent'),
  ...elementary('ARCSIN', 'The angle with this sine', 'arcsine'),
  ...elementary('ARCCOS', 'The angle with this cosine', 'arccosine'),
  ...elementary('ARCTAN', 'The angle with this tangent', 'arctangent', 'doubleArctangent'),
  ...elementary('SINH', 'The hyperbolic sine', 'hyperbolicSine'),
  ...elementary('COSH', 'The hyperbolic cosine', 'hyperbolicCosine'),
  ...elementary('TANH', 'The hyperbolic tangent', 'hyperbolicTangent'),
  ...elementary('LN', 'The natural logarithm', 'naturalLogarithm', 'doubleLogarithm'),
  ...elementary('LOG', 'The logarithm to base 10', 'commonLogarithm', 'doubleCommonLogarithm'),
  ...elementary('EXP', 'The exponential', 'exponential', 'doubleExponential'),
  intrinsic(
    'ARCTAN2(y, x)',
    'The angle of the point (x, y)',
    calling('real', 'arctangentOfRatio', asNumber, asNumber),
  ),
  extreme('MAX', 'The greatest', false),
  extreme('MIN', 'The least', false),
  extreme('DMAX', 'The greatest, as a DOUBLE', true),
  extreme('DMIN', 'The least, as a DOUBLE', true),
  intrinsic('RANDOM(seed)', 'A number from 0 up to 1; the seed, a variable, is changed', random),
  intrinsic('ONES(x)', 'How many bits are 1', calling('integer', 'ones', asBits)),
  intrinsic(
    'FIRSTONE(x)',
    'One more than the number of the leftmost bit that is 1',
    calling('integer', 'firstOne', asBits),
  ),
  intrinsic('SCALELEFT(x, n)', 'An integer times 10 to the n', (x, n) =>
    asInteger(arithmetic('*', asInteger(x), tens(n))),
  ),
  intrinsic('SCALERIGHT(x, n)', 'An integer over 10 to the n, rounded', (x, n) =>
    asInteger(arithmetic('/', asInteger(x), tens(n))),
  ),
  intrinsic('SCALERIGHTT(x, n)', 'An integer over 10 to the n, truncated', (x, n) =>
    asInteger(arithmetic('DIV', asInteger(x), tens(n))),
  ),
  intrinsic(
    'SCALERIGHTF(x, n)',
    'The last n decimal digits, packed from the left of a word',
    calling('real', 'packedDigits', asInteger, asInteger),
  ),
]

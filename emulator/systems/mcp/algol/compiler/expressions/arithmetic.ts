import type { FunctionName } from '../../runtime'
import { Double } from '../../runtime/doubles'
import {
  asArithmetic,
  asDouble,
  asInteger,
  asNumber,
  asPointer,
  computed,
  doubleConstant,
  isPointerLike,
} from '../conversions'
import { combined, constant, type Value } from '../value'

interface Operation {
  /** For two INTEGERs, if their result is one. */
  integers?: FunctionName
  reals: FunctionName
  doubles: FunctionName
  /** Its operands must not be boxed. */
  takesNumbers?: boolean
}

const MULTIPLY: Operation = {
  integers: 'multiplyIntegers',
  reals: 'multiply',
  doubles: 'multiplyDoubles',
}

const OPERATIONS: Readonly<Record<string, Operation>> = {
  '+': { integers: 'addIntegers', reals: 'add', doubles: 'addDoubles' },
  '-': { integers: 'subtractIntegers', reals: 'subtract', doubles: 'subtractDoubles' },
  '*': MULTIPLY,
  TIMES: MULTIPLY,
  MUX: MULTIPLY,
  '/': { reals: 'divideNumbers', doubles: 'divideDoubles', takesNumbers: true },
  DIV: { reals: 'quotientOfNumbers', doubles: 'quotientOfDoubles', takesNumbers: true },
  MOD: {
    integers: 'remainderOfNumbers',
    reals: 'remainderOfNumbers',
    doubles: 'remainderOfDoubles',
    takesNumbers: true,
  },
  '**': { reals: 'powerOfNumbers', doubles: 'powerOfDoubles', takesNumbers: true },
}

export function arithmetic(operator: string, left: Value, right: Value): Value {
  if (isPointerLike(left) && (operator === '+' || operator === '-')) {
    const count = asInteger(operator === '-' ? negated(right) : right)
    return computed('pointer', 'skip', [asPointer(left), count])
  }
  const { integers, reals, doubles, takesNumbers } = OPERATIONS[operator]
  const values = [left, right].map(asArithmetic)
  if (operator === 'MUX' || values.some(({ kind }) => kind === 'double')) {
    return computed('double', doubles, values.map(asDouble))
  }
  const operands = takesNumbers ? values.map(asNumber) : values
  if (operator === 'DIV') return computed('integer', reals, operands, 'integer')
  if (integers && values.every(({ kind }) => kind === 'integer')) {
    return computed('integer', integers, operands, 'number')
  }
  return computed('real', reals, operands, 'number')
}

export function negated(value: Value): Value {
  const [first, second] = value.words ?? []
  if (value.words) return doubleConstant(value.at, Double.fromWords(first, second).negated())
  if (value.kind === 'double') return computed('double', 'negateDouble', [value])
  const number = asNumber(value)
  const negative =
    number.constant === undefined
      ? combined(number.kind, [number], (operand) => ['float.negate', operand], number.known)
      : constant(number.kind === 'integer' ? 'integer' : 'real', value.at, 0 - number.constant)
  return { ...negative, asDouble: value.asDouble && negated(value.asDouble) }
}

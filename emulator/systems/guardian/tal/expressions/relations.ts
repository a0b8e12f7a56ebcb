import { int, type RoutineBuilder } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import type { OperatorName } from '#compiler/operators'
import { INT, INT32, valueTypeOf, type NumberType } from '../data/types'
import { CONDITION_CODE } from '../run/registers'
import type { Token } from '../source/sourceFile'
import { aligned } from './arithmetic'
import {
  conditionOf,
  emitAll,
  expectType,
  intValue,
  truthValue,
  unsigned,
  type Value,
} from './value'

/** Each relation as a test of the condition code, in generated code and at compile time. */
const TESTS: Readonly<Record<string, [OperatorName, (code: number) => boolean]>> = {
  '=': ['int.equal', (code) => code === 0],
  '<>': ['int.notEqual', (code) => code !== 0],
  '<': ['int.less', (code) => code < 0],
  '<=': ['int.lessOrEqual', (code) => code <= 0],
  '>': ['int.greater', (code) => code > 0],
  '>=': ['int.greaterOrEqual', (code) => code >= 0],
}

export const RELATIONS = Object.keys(TESTS).flatMap((text) => [text, `'${text}'`])
const testFor = ({ text }: Token): (typeof TESTS)[string] => TESTS[text.replaceAll("'", '')]

/** An int with the sign of a value. */
export function signOf(type: NumberType, code: Expression): Expression {
  const kind = valueTypeOf(type)
  return kind === 'int' ? code : ['apply', kind === 'ref' ? 'fixedSign' : 'realSign', code]
}

/** A relation whose operands `compare` turns into an int with the sign of their difference. */
export function comparison(
  at: Token,
  operator: Token,
  compare: (routine: RoutineBuilder) => Expression,
  hasEffects?: boolean,
): Value {
  const test = (routine: RoutineBuilder): Expression => {
    const code = routine.hold('int', compare(routine))
    routine.set(CONDITION_CODE, code)
    return [testFor(operator)[0], code, int(0)]
  }
  return truthValue(at, test, hasEffects)
}

/** A relation with no operands. */
export function conditionCodeTest(operator: Token): Value {
  return comparison(operator, operator, () => CONDITION_CODE)
}

function difference(
  type: NumberType,
  isUnsigned: boolean,
  a: Expression,
  b: Expression,
): Expression {
  if (type.name === 'FIXED') return ['apply', 'fixedCompare', a, b]
  if (type.name === 'INT')
    return isUnsigned ? ['int.subtract', unsigned(a), unsigned(b)] : ['int.subtract', a, b]
  const widen = isUnsigned ? 'float.fromUnsigned' : 'float.fromInt'
  const [left, right] = [a, b].map((code): Expression =>
    type.name === 'INT(32)' ? [widen, code] : code,
  )
  return ['apply', 'realSign', ['float.subtract', left, right]]
}

export function relation(operator: Token, first: Value, second: Value): Value {
  const [left, right] = aligned(first, expectType(second, first.type))
  const isUnsigned = operator.text.startsWith("'")
  if (isUnsigned) expectType(left, INT, INT32)
  const value = comparison(
    left.at,
    operator,
    (routine) => {
      const [a, b] = emitAll([left, right], routine)
      return difference(left.type, isUnsigned, a, b)
    },
    left.hasEffects || right.hasEffects,
  )
  const [a, b] = [left.constant, right.constant]
  if (a === undefined || b === undefined) return value
  const [x, y] = isUnsigned ? [Number(a) >>> 0, Number(b) >>> 0] : [a, b]
  const code = Number(x > y) - Number(x < y)
  return { ...value, constant: testFor(operator)[1](code) ? -1 : 0 }
}

export function not(operator: Token, operand: Value): Value {
  if (operand.constant !== undefined) return intValue(operator, operand.constant ? 0 : -1)
  return truthValue(
    operator,
    (routine) => ['not', conditionOf(operand, routine)],
    operand.hasEffects,
  )
}

/** AND and OR evaluate their second operand only if they need it. */
export function connective(operator: Token, left: Value, right: Value): Value {
  const isAnd = operator.text === 'AND'
  if (left.constant !== undefined && right.constant !== undefined) {
    const truth = isAnd ? left.constant && right.constant : left.constant || right.constant
    return intValue(left.at, truth ? -1 : 0)
  }
  const test = (routine: RoutineBuilder): Expression => {
    const truthOf = (value: Value): Expression => ['not', ['not', conditionOf(value, routine)]]
    const result = routine.hold('int', truthOf(left))
    routine.ifThen(isAnd ? result : ['not', result], () => routine.set(result, truthOf(right)))
    return result
  }
  return truthValue(left.at, test, left.hasEffects || right.hasEffects)
}

import { float, int, type RoutineBuilder } from '#compiler/builder'
import { SourceError } from '#compiler/diagnostics'
import type { Expression } from '#compiler/intermediate'
import type { OperatorName } from '#compiler/operators'
import { fixed, INT, INT32, MAX_SCALE, type NumberType } from '../data/types'
import { CARRY } from '../run/registers'
import type { Token } from '../source/sourceFile'
import {
  constantValue,
  emitAll,
  expectType,
  rescaled,
  signExtended,
  toInt16,
  unsigned,
  type Value,
} from './value'

/** An operator on operands of known types. */
interface Operation {
  type: NumberType
  /** Undefined where the operation would trap. */
  fold?(left: number, right: number): number | undefined
  code(left: Expression, right: Expression, routine: RoutineBuilder): Expression
}

export const OVERFLOW: Expression = ['apply', 'overflow']
const U16 = 0xffff

const SIGNED: Readonly<Record<string, [name: string, fold: (a: number, b: number) => number]>> = {
  '+': ['add', (a, b) => a + b],
  '-': ['subtract', (a, b) => a - b],
  '*': ['multiply', (a, b) => a * b],
  '/': ['divide', (a, b) => Math.trunc(a / b)],
}
const LOGICAL: Readonly<Record<string, [OperatorName, (a: number, b: number) => number]>> = {
  LOR: ['int.or', (a, b) => a | b],
  LAND: ['int.and', (a, b) => a & b],
  XOR: ['int.xor', (a, b) => a ^ b],
}

const wrapped = (type: NumberType, value: number): number =>
  type.name === 'INT' ? toInt16(value) : value | 0
const wrapCode = (type: NumberType, code: Expression): Expression =>
  type.name === 'INT' ? signExtended(code) : code

/** An exact result as an INT or INT(32), or a trap if it does not fit. */
export function fitting(type: NumberType, exact: Expression, routine: RoutineBuilder): Expression {
  const result = routine.scratch('float')
  const narrow = wrapCode(type, ['int.fromFloat', ['assign', result, exact]])
  const fits: Expression = ['float.equal', ['float.fromInt', narrow], result]
  return ['choose', fits, ['int.fromFloat', result], OVERFLOW]
}

function signedInteger(type: NumberType, symbol: string): Operation {
  const [name, compute] = SIGNED[symbol]
  return {
    type,
    fold: (a, b) =>
      wrapped(type, compute(a, b)) === compute(a, b) ? compute(a, b) | 0 : undefined,
    code(a, b, routine) {
      if (type.name === 'INT' && name !== 'divide') {
        // Two INTs cannot overflow the host's 32 bits.
        const result = routine.scratch('int')
        const exact: Expression = ['assign', result, [`int.${name}` as OperatorName, a, b]]
        return ['choose', ['int.equal', signExtended(exact), result], result, OVERFLOW]
      }
      const exact: Expression = [
        `float.${name}` as OperatorName,
        ['float.fromInt', a],
        ['float.fromInt', b],
      ]
      return fitting(type, name === 'divide' ? ['float.truncate', exact] : exact, routine)
    },
  }
}

function signed(type: NumberType, symbol: string): Operation {
  const [name, compute] = SIGNED[symbol]
  if (type.name.startsWith('INT')) return signedInteger(type, symbol)
  if (type.name === 'FIXED') return { type, code: (a, b) => ['apply', `fixed.${name}`, a, b] }
  return {
    type,
    fold(a, b) {
      const exact = symbol === '/' ? a / b : compute(a, b)
      const rounded = type.name === 'REAL' ? Math.fround(exact) : exact
      return Number.isFinite(rounded) ? rounded : undefined
    },
    code: (a, b) => ['apply', type.name, [`float.${name}` as OperatorName, a, b]],
  }
}

/** Unsigned addition sets the carry when it wraps; subtraction, when it does not borrow. */
function unsignedSum(type: NumberType, sign: 1 | -1): Operation {
  return {
    type,
    fold: (a, b) => wrapped(type, a + sign * b),
    code(a, b, routine) {
      const widened = (code: Expression): Expression => [
        'float.fromUnsigned',
        type === INT ? unsigned(code) : code,
      ]
      const exact = routine.hold('float', [
        sign > 0 ? 'float.add' : 'float.subtract',
        widened(a),
        widened(b),
      ])
      const limit = sign < 0 ? 0 : type === INT ? 2 ** 16 : 2 ** 32
      routine.set(CARRY, ['float.greaterOrEqual', exact, float(limit)])
      return wrapCode(type, ['int.fromFloat', exact])
    },
  }
}

function unsignedDivision(dividend: NumberType, wantsRemainder: boolean): Operation {
  return {
    type: INT,
    fold(a, b) {
      const [whole, divisor] = [dividend === INT ? a & U16 : a >>> 0, b & U16]
      if (divisor === 0 || (!wantsRemainder && whole / divisor >= 2 ** 16)) return undefined
      return toInt16(wantsRemainder ? whole % divisor : Math.floor(whole / divisor))
    },
    code(a, b) {
      const name = wantsRemainder ? 'unsignedRemainder' : 'unsignedQuotient'
      return signExtended(['apply', name, dividend === INT ? unsigned(a) : a, unsigned(b)])
    },
  }
}

function shift(type: NumberType, symbol: string): Operation {
  const bits = type === INT ? 16 : 32
  const sign = wrapped(type, 2 ** (bits - 1))
  const isLeft = symbol.includes('<')
  const isArithmetic = !symbol.startsWith("'")
  return {
    type,
    fold(a, count) {
      if (count < 0 || count >= bits) return undefined
      if (isLeft)
        return wrapped(type, isArithmetic ? (a & sign) | ((a << count) & ~sign) : a << count)
      return wrapped(type, isArithmetic ? a >> count : (type === INT ? a & U16 : a) >>> count)
    },
    code(a, b, routine) {
      const value = routine.hold('int', a)
      const count = routine.hold('int', b)
      let shifted: Expression = ['int.shiftLeft', value, count]
      if (!isLeft && isArithmetic) shifted = ['int.shiftRight', value, count]
      else if (!isLeft)
        shifted = ['int.shiftRightUnsigned', type === INT ? unsigned(value) : value, count]
      // Every bit has gone after a long shift, but the host would take its count modulo 32.
      const gone: Expression = isArithmetic && !isLeft ? ['int.shiftRight', value, int(31)] : int(0)
      const result: Expression = ['choose', ['int.lessUnsigned', count, int(bits)], shifted, gone]
      if (!isLeft || !isArithmetic) return wrapCode(type, result)
      // An arithmetic shift to the left keeps the sign.
      return ['int.or', ['int.and', value, int(sign)], ['int.and', result, int(~sign)]]
    },
  }
}

const integerType = (value: Value): NumberType =>
  expectType(value, INT, INT32).type.name === 'INT' ? INT : INT32

function operationFor(symbol: string, left: Value, right: Value): Operation {
  if (symbol in SIGNED) return signed(expectType(right, left.type).type, symbol)
  const type = integerType(left)
  if (/[<>/\\]/.test(symbol)) {
    expectType(right, INT)
    return /[<>]/.test(symbol) ? shift(type, symbol) : unsignedDivision(type, symbol !== "'/'")
  }
  expectType(right, type)
  if (symbol in LOGICAL) {
    const [name, fold] = LOGICAL[symbol]
    return { type, fold, code: (a, b) => [name, a, b] }
  }
  if (symbol !== "'*'") return unsignedSum(type, symbol === "'+'" ? 1 : -1)
  expectType(left, INT)
  return {
    type: INT32,
    fold: (a, b) => Math.imul(a & U16, b & U16),
    code: (a, b) => ['int.multiply', unsigned(a), unsigned(b)],
  }
}

/** FIXED operands with the same decimal places, for adding or comparing. */
export function aligned(left: Value, right: Value): [Value, Value] {
  if (left.type.name !== 'FIXED' || right.type.name !== 'FIXED') return [left, right]
  const scale = Math.max(left.type.scale ?? 0, right.type.scale ?? 0)
  return [rescaled(left, scale), rescaled(right, scale)]
}

function scaleOf(operator: Token, left: Value, right: Value): number {
  const [one = 0, other = 0] = [left.type.scale, right.type.scale]
  const scale = { '*': one + other, '/': one - other }[operator.text] ?? one
  if (Math.abs(scale) <= MAX_SCALE) return scale
  throw new SourceError(operator, `a FIXED cannot have ${scale} decimal places`)
}

const FIXED_FOLDS: Readonly<Record<string, (a: bigint, b: bigint) => bigint | undefined>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? undefined : a / b),
}

export function arithmetic(operator: Token, first: Value, second: Value): Value {
  const isSum = operator.text === '+' || operator.text === '-'
  const [left, right] = isSum ? aligned(first, second) : [first, second]
  const { fold, code, ...operation } = operationFor(operator.text, left, right)
  const type =
    operation.type.name === 'FIXED' ? fixed(scaleOf(operator, left, right)) : operation.type
  const emit = (routine: RoutineBuilder): Expression => {
    const [a, b] = emitAll([left, right], routine)
    return code(a, b, routine)
  }
  if (typeof left.constant === 'bigint' && typeof right.constant === 'bigint') {
    const folded = FIXED_FOLDS[operator.text](left.constant, right.constant)
    if (folded !== undefined && BigInt.asIntN(64, folded) === folded)
      return constantValue(left.at, type, folded)
  }
  if (typeof left.constant === 'number' && typeof right.constant === 'number') {
    const folded = fold?.(left.constant, right.constant)
    const value = folded === undefined ? undefined : constantValue(left.at, type, folded)
    // An unsigned sum of constants is a constant, but it still sets the carry.
    const setsCarry = operator.text === "'+'" || operator.text === "'-'"
    if (value) return setsCarry ? { ...value, emit } : value
  }
  return { at: left.at, type, hasEffects: left.hasEffects || right.hasEffects, emit }
}

export function negated(operator: Token, value: Value): Value {
  const { constant, type } = value
  if (constant === undefined) {
    const zero = constantValue(operator, type, type.name === 'FIXED' ? 0n : 0)
    return arithmetic({ ...operator, text: '-' }, zero, value)
  }
  // The lowest INT is written as minus its own bit pattern.
  const isInteger = typeof constant === 'number' && type.name.startsWith('INT')
  return constantValue(operator, type, isInteger ? wrapped(type, -constant) : -constant)
}

import { float, int, type RoutineBuilder } from '#compiler/builder'
import { SourceError } from '#compiler/diagnostics'
import type { Expression } from '#compiler/intermediate'
import { INT, valueTypeOf, type NumberType } from '../data/types'
import type { Token } from '../source/sourceFile'
import type { Place } from './place'

/** An expression that has been parsed and typed. No code is made until `emit` is called. */
export interface Value {
  /** Where it starts, for errors. */
  at: Token
  type: NumberType
  /** Adds any statements that it needs to the routine, and gives what is left to evaluate. */
  emit(routine: RoutineBuilder): Expression
  /** A BigInt for a FIXED. */
  constant?: number | bigint
  /** It calls a procedure or assigns, so what stands before it must be evaluated first. */
  hasEffects?: boolean
  /** For a string constant. */
  text?: string
  /** For a variable. */
  place?: Place
  /** For whatever can be assigned to: works out where, and gives the function that stores there. */
  target?(routine: RoutineBuilder): (value: Expression) => void
  /** For a relation: its truth as 1 or 0, which saves making -1 of it. */
  test?(routine: RoutineBuilder): Expression
}

export const signExtended = (value: Expression): Expression => [
  'int.shiftRight',
  ['int.shiftLeft', value, int(16)],
  int(16),
]
export const unsigned = (value: Expression): Expression => ['int.and', value, int(0xffff)]
export const toInt16 = (value: number): number => (value << 16) >> 16

export function plus(left: Expression, right: Expression | number): Expression {
  const added = typeof right === 'number' ? int(right) : right
  if (added[0] !== 'int') return ['int.add', left, added]
  if (left[0] === 'int') return int(left[1] + added[1])
  return added[1] === 0 ? left : ['int.add', left, added]
}

export function times(value: Expression, factor: number): Expression {
  if (value[0] === 'int') return int(value[1] * factor)
  return factor === 1 ? value : ['int.multiply', value, int(factor)]
}

export function constantValue(at: Token, type: NumberType, constant: number | bigint): Value {
  const emit = (): Expression => {
    if (typeof constant === 'number')
      return valueTypeOf(type) === 'int' ? int(constant) : float(constant)
    return [
      'apply',
      'fixedOfHalves',
      int(Number(constant >> 32n)),
      int(Number(BigInt.asIntN(32, constant))),
    ]
  }
  return { at, type, constant, emit }
}

export const intValue = (at: Token, value: number): Value => constantValue(at, INT, toInt16(value))

/** A truth value: -1 or 0. */
export function truthValue(
  at: Token,
  test: NonNullable<Value['test']>,
  hasEffects?: boolean,
): Value {
  return {
    at,
    type: INT,
    hasEffects,
    test,
    emit: (routine) => ['int.subtract', int(0), test(routine)],
  }
}

export function expectType(value: Value, ...types: NumberType[]): Value {
  if (types.some(({ name }) => name === value.type.name)) return value
  const wanted = types.map(({ name }) => name).join(' or ')
  throw new SourceError(value.at, `this is ${value.type.name} where ${wanted} is needed`)
}

/** Code that is not zero when an INT or INT(32) is true. */
export function conditionOf(value: Value, routine: RoutineBuilder): Expression {
  if (valueTypeOf(value.type) !== 'int') expectType(value, INT)
  return value.test?.(routine) ?? value.emit(routine)
}

/** Evaluates from left to right, whatever the later ones do to the earlier. */
export function emitAll(values: readonly Value[], routine: RoutineBuilder): Expression[] {
  const lastWithEffects = values.findLastIndex((value) => value.hasEffects)
  return values.map((value, index) => {
    const code = value.emit(routine)
    const isAtRisk = index < lastWithEffects && value.constant === undefined
    return isAtRisk ? routine.hold(valueTypeOf(value.type), code) : code
  })
}

/** A FIXED with another number of decimal places. Places that are lost are cut off. */
export function rescaled(value: Value, scale: number): Value {
  const shift = scale - (value.type.scale ?? 0)
  if (shift === 0) return value
  const { at, hasEffects, constant } = value
  const type: NumberType = { name: 'FIXED', scale }
  if (typeof constant === 'bigint') {
    const power = 10n ** BigInt(Math.abs(shift))
    const result = shift > 0 ? constant * power : constant / power
    if (BigInt.asIntN(64, result) === result) return constantValue(at, type, result)
  }
  const emit: Value['emit'] = (routine) => ['apply', 'fixedShift', value.emit(routine), int(shift)]
  return { at, type, hasEffects, emit }
}

/** As it must be to be assigned or passed to this type. */
export function convertedTo(type: NumberType, value: Value): Value {
  expectType(value, type)
  return type.name === 'FIXED' ? rescaled(value, type.scale ?? 0) : value
}

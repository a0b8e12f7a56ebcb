// Builds expressions of the intermediate form, working out at once those that are constant.
import { float, int } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import type { OperatorName } from '#compiler/operators'
import { RunTimeError } from '../../object/errors'
import { calculate, type CalculationName } from '../runtime/arithmetic'

export const ZERO = int(0)
export const ONE = int(1)

const FOLDS: Partial<Record<OperatorName, (a: number, b: number) => Expression>> = {
  'int.add': (a, b) => int(a + b),
  'int.subtract': (a, b) => int(a - b),
  'int.multiply': (a, b) => int(Math.imul(a, b)),
  'int.fromFloat': (a) => int(a),
  'float.fromInt': (a) => float(a),
  'float.add': (a, b) => float(a + b),
  'float.subtract': (a, b) => float(a - b),
  'float.multiply': (a, b) => float(a * b + 0),
  'float.divide': (a, b) => float(a / b + 0),
  'float.negate': (a) => float(0 - a),
  'float.absolute': (a) => float(Math.abs(a)),
  'float.truncate': (a) => float(Math.trunc(a) + 0),
  'float.minimum': (a, b) => float(Math.min(a, b)),
  'float.maximum': (a, b) => float(Math.max(a, b)),
  'float.equal': (a, b) => int(Number(a === b)),
  'float.notEqual': (a, b) => int(Number(a !== b)),
  'float.less': (a, b) => int(Number(a < b)),
  'float.lessOrEqual': (a, b) => int(Number(a <= b)),
  'float.greater': (a, b) => int(Number(a > b)),
  'float.greaterOrEqual': (a, b) => int(Number(a >= b)),
  'int.equal': (a, b) => int(Number(a === b)),
  'int.notEqual': (a, b) => int(Number(a !== b)),
  not: (a) => int(Number(!a)),
  and: (a, b) => int(a && b),
  or: (a, b) => int(a || b),
}

export function constantOf(code: Expression): number | undefined {
  return code[0] === 'int' || code[0] === 'float' ? code[1] : undefined
}

function constantsOf(operands: readonly Expression[]): number[] | undefined {
  const values = operands.map(constantOf)
  return values.every((value) => value !== undefined) ? values : undefined
}

export function operate(name: OperatorName, ...operands: Expression[]): Expression {
  const values = constantsOf(operands)
  return (values && FOLDS[name]?.(values[0], values[1])) ?? [name, ...operands]
}

/** A constant that would fault is left for the program to fault on, if it ever gets there. */
export function calculation(name: CalculationName, ...operands: Expression[]): Expression {
  const values = constantsOf(operands)
  try {
    if (values) return float(calculate(name, values) + 0)
  } catch (error) {
    if (!(error instanceof RunTimeError)) throw error
  }
  return ['apply', name, ...operands]
}

// These three are the 32-bit arithmetic of addresses.

export function plus(a: Expression, b: Expression): Expression {
  if (constantOf(a) === 0) return b
  return constantOf(b) === 0 ? a : operate('int.add', a, b)
}

export function minus(a: Expression, b: Expression): Expression {
  return constantOf(b) === 0 ? a : operate('int.subtract', a, b)
}

export function times(a: Expression, b: Expression): Expression {
  if (constantOf(a) === 0) return a
  if (constantOf(a) === 1) return b
  return constantOf(b) === 1 ? a : operate('int.multiply', a, b)
}

import type { Expression } from '#compiler/intermediate'
import { integerOf } from '../code/conversion'
import { constantOf, operate } from '../code/fold'
import type { Unit } from '../code/unit'
import { fail, type Place } from '../code/values'
import { MAX_VECTOR_LENGTH } from '../runtime/dynamicSpace'
import type { Formula, Operand } from '../syntax/tree'

/** Consecutive elements in memory. Its expressions are held, so may be used again and again. */
export interface Vector {
  start: Place
  length: Expression
}

export function isVector(unit: Unit, operand: Operand): boolean {
  switch (operand.kind) {
    case 'unary':
      return isVector(unit, operand.operand)
    case 'binary':
      return isVector(unit, operand.right) || isVector(unit, operand.left)
    case 'reference': {
      if (unit.bindings.has(operand.name)) return false
      const entity = unit.scope.find(operand)
      if (operand.tail || entity?.isDescriptor) return true
      if (entity?.dimensions) return !operand.operands
      const isElemental = unit.intrinsic(operand)?.apply !== undefined
      return isElemental && (operand.operands ?? []).some((each) => isVector(unit, each))
    }
    default:
      return false
  }
}

export function vectorLength(unit: Unit, formula: Formula): Expression {
  const { code } = integerOf(unit, formula)
  const length = constantOf(code)
  if (length === undefined) return unit.hold('int', ['apply', 'vectorLength', code])
  if (length >= 0 && length <= MAX_VECTOR_LENGTH) return operate('int.fromFloat', code)
  return fail(formula, `the length of a vector must be from 0 to ${MAX_VECTOR_LENGTH}`)
}

// The caller's side of the convention in object/calling.ts.
import { int } from '#compiler/builder'
import type { Expression, Local } from '#compiler/intermediate'
import { roundUp, WORD_BYTES } from '../../memory/taskMemory'
import {
  DESCRIPTOR_LENGTH,
  LENGTH_OFFSET,
  operandOffset,
  ROUTINE_LENGTH,
} from '../../object/calling'
import type { Association } from '../../object/objectModule'
import { isBareName, type Formula, type Reference } from '../syntax/tree'
import { describe } from '../vectors/descriptors'
import { withDynamicSpace } from '../vectors/dynamicSpace'
import { isVector, type Vector } from '../vectors/shape'
import { load, spill, store } from './access'
import { associationOf, TRUE_BITS } from './dataArea'
import { constantOf, plus, ZERO } from './fold'
import type { Entity } from './scope'
import type { Unit } from './unit'
import { fail, literalOf, type Place, type Value } from './values'
import { elementPlace, formulasOf } from './variables'
import { wrapIntrinsic } from './wrappers'

/** Writes an argument list, and gives its address. The first operand is the result, if any. */
export function argumentList(unit: Unit, operands: readonly (Place | undefined)[]): Expression {
  const list = unit.data.reserve(operandOffset(operands.length))
  const put = (offset: number, value: Expression): void => {
    if (constantOf(value) !== 0) unit.code.set(['memory', 'Int32', plus(list, int(offset))], value)
  }
  put(0, int(operands.length - 1))
  operands.forEach((operand, number) => {
    put(operandOffset(number), operand?.address ?? ZERO)
    put(operandOffset(number) + LENGTH_OFFSET, operand?.extent ?? ZERO)
  })
  return list
}

function routineNumber(unit: Unit, entity: Entity): Expression {
  if (entity.binding) return entity.binding.address
  if (entity.role === 'intrinsic function') return ['routine', wrapIntrinsic(unit, entity)]

  unit.data.formats.passed.push(entity.name)
  return ['routine', entity.name]
}

/** A constant is passed as a fresh copy, so that a routine which stores into it harms nothing. */
export function copyOf(unit: Unit, value: Value): Place {
  const literal = literalOf(value)
  if (literal === undefined) return spill(unit, value)
  const bytes = roundUp(literal.length, WORD_BYTES)
  const address = unit.data.reserve(bytes)
  const place = { type: 'CHARACTER', address, storage: TRUE_BITS, extent: int(bytes) } as const
  store(unit, place, value)
  return { ...place, extent: int(literal.length) }
}

function actualArgument(unit: Unit, formula: Formula): Place {
  const isFree = formula.kind === 'reference' && !unit.bindings.has(formula.name)
  const entity = isFree ? unit.scope.find(formula) : undefined
  if (
    isBareName(formula) &&
    (entity?.role === 'procedure' || entity?.role === 'intrinsic function')
  ) {
    const address = routineNumber(unit, entity)
    return { type: 'INTEGER', address, storage: TRUE_BITS, extent: int(ROUTINE_LENGTH) }
  }
  const extent = int(DESCRIPTOR_LENGTH)
  if (formula.kind === 'reference' && !formula.tail) {
    if (entity?.isDescriptor) return { ...elementPlace(unit, formula), extent }
    if (entity?.dimensions && !formula.operands) return elementPlace(unit, formula)
  }
  if (isVector(unit, formula)) return { ...describe(unit, unit.vector(formula)), extent }
  const value = unit.value(formula)
  return formula.kind === 'reference' && value.place ? value.place : copyOf(unit, value)
}

/** `into` receives the number of an alternate return. */
export function callProcedure(
  unit: Unit,
  reference: Reference,
  actuals: readonly Formula[],
  result: Place,
  into: Local | null = null,
): void {
  const entity = unit.scope.use(reference, 'procedure')
  if (unit.entries.some(({ name }) => name === entity.name)) {
    fail(reference, `${entity.name} cannot call itself`)
  }
  const call = (): void => {
    const operands = [result, ...actuals.map((actual) => actualArgument(unit, actual))]
    const list = argumentList(unit, operands)
    if (entity.binding) for (const operand of operands) unit.data.expose(operand)
    else {
      const associations: Association[] = operands.map(associationOf)
      unit.data.formats.calls.push({ name: entity.name, operands: associations })
    }
    unit.code.emit(['call', into, entity.binding?.address ?? entity.name, list])
  }
  if (actuals.some((actual) => !isBareName(actual) && isVector(unit, actual)))
    withDynamicSpace(unit, call)
  else call()
}

export function callFunction(unit: Unit, reference: Reference): Value {
  const { type, length } = unit.scope.typeOf(unit.scope.entity(reference))
  if (reference.tail) fail(reference, `expected a scalar but found the vector ${reference.name}`)
  if (length === '*') fail(reference, `the function ${reference.name} needs a length`)
  const result: Place =
    type === 'CHARACTER'
      ? { type, address: unit.data.reserve(length), storage: TRUE_BITS, extent: int(length) }
      : unit.data.temporary(type)
  callProcedure(unit, reference, formulasOf(reference), result)
  return load(result)
}

/** A vector function is told where its result is to go by a descriptor. */
export function callVectorFunction(unit: Unit, reference: Reference, result: Vector): void {
  callProcedure(unit, reference, formulasOf(reference), describe(unit, result))
}

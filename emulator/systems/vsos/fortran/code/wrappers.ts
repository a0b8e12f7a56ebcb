import { int } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import { LENGTH_OFFSET, operandOffset } from '../../object/calling'
import { load, store, trueBitsAt } from './access'
import { convert } from './conversion'
import { plus, ZERO } from './fold'
import type { Entity } from './scope'
import type { Unit } from './unit'
import { fail, type Place } from './values'

/** One part of an entry in the argument list of the routine that code now goes to. */
export function listEntry(unit: Unit, operand: number, offset: number = 0): Expression {
  return ['memory', 'Int32', plus(unit.code.parameters[0], int(operandOffset(operand) + offset))]
}

/** Gives an intrinsic function a routine, so that it can be passed as an argument. */
export function wrapIntrinsic(unit: Unit, entity: Entity): string {
  const routine = `intrinsic ${entity.name}`
  if (unit.wrapped.has(routine)) return routine
  const intrinsic = unit.intrinsic(entity)
  const type = intrinsic?.specifics?.[entity.name]
  if (!intrinsic?.apply || !type) fail(entity, `${entity.name} cannot be passed as an argument`)
  const { apply, operands } = intrinsic
  unit.wrapped.add(routine)
  unit.within({ code: unit.module.routine(routine, ['int']), loop: undefined }, () => {
    const values = Array.from({ length: operands[0] }, (_, index) => {
      const extent = type === 'CHARACTER' ? listEntry(unit, index + 1, LENGTH_OFFSET) : ZERO
      const place: Place = { ...trueBitsAt(type, listEntry(unit, index + 1)), extent }
      return load(place)
    })
    const result = apply(unit, values, entity)
    const resultType = result.type === 'TYPELESS' ? type : result.type
    store(
      unit,
      trueBitsAt(resultType, listEntry(unit, 0)),
      convert(unit, result, resultType, entity),
    )
  })
  return routine
}

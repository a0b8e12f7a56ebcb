import type { Unit } from '../code/unit'
import { fail, type Value } from '../code/values'
import { formulasOf } from '../code/variables'
import type { Name } from '../syntax/scanner'
import type { Reference } from '../syntax/tree'
import type { Intrinsic } from './intrinsic'

/** Whether `name(...)` is sure to call no external procedure. */
export function isInlineReference(unit: Unit, name: Name): boolean {
  const entity = unit.scope.find(name)
  if (entity?.definition) return entity.definition.isInline
  return entity?.declarators !== undefined || unit.intrinsic(name) !== undefined
}

export function checkOperands(
  unit: Unit,
  { operands: [least, most] }: Intrinsic,
  reference: Reference,
): void {
  const { name, span, operands = [] } = reference
  unit.intrinsicsUsed.push({ name, span })
  if (operands.length >= least && operands.length <= most) return
  const count =
    least === most ? least : most === Infinity ? `at least ${least}` : `${least} to ${most}`
  fail(reference, `${name} takes ${count} argument${most === 1 ? '' : 's'}, not ${operands.length}`)
}

export function applyIntrinsic(unit: Unit, intrinsic: Intrinsic, reference: Reference): Value {
  const { name, tail } = reference
  checkOperands(unit, intrinsic, reference)
  const operands = formulasOf(reference)
  if (tail) fail(reference, `expected a scalar but found the vector ${name}`)
  if (intrinsic.reduce) return intrinsic.reduce(unit, operands, reference)
  if (!intrinsic.apply) fail(reference, `${name} needs its result or a length after a semicolon`)
  const wanted = name === intrinsic.name ? undefined : intrinsic.specifics?.[name]
  const values = operands.map((operand) => {
    const value = unit.value(operand)
    const type = value.type === 'HALF PRECISION' ? 'REAL' : value.type
    const fits = !wanted || type === wanted || type === 'TYPELESS'
    return fits ? value : fail(operand, `${name} takes ${wanted}, not ${value.type}`)
  })
  return intrinsic.apply(unit, values, reference)
}

import { load, store } from '../code/access'
import { convert, truthOf } from '../code/conversion'
import type { Unit } from '../code/unit'
import { fail } from '../code/values'
import type { Formula, Reference } from '../syntax/tree'
import { withDynamicSpace } from './dynamicSpace'
import { overLanes, requireVector, vectorOf } from './lanes'
import type { Vector } from './shape'

export interface Masking {
  mask?: Vector
  isInverted: boolean
}

/** As if the whole of the source were worked out before any of the target is stored. */
export function assignVector(
  unit: Unit,
  target: Reference,
  source: Formula,
  masking?: Masking,
): void {
  requireVector(unit, target)
  if (unit.scope.find(target)?.role !== 'variable') fail(target, `${target.name} is not an array`)
  withDynamicSpace(unit, () => {
    const vector = vectorOf(unit, target)
    overLanes(unit, vector, (lanes) => {
      const assignElement = (): void =>
        store(
          unit,
          lanes.placeIn(vector),
          convert(unit, unit.value(source), vector.start.type, target),
        )
      if (!masking?.mask) return assignElement()
      const bit = truthOf(load(lanes.placeIn(masking.mask)), target)
      unit.code.ifThen(masking.isInverted ? ['not', bit] : bit, assignElement)
    })
  })
}

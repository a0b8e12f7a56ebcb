import { int } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import { BITS_OF, type DataType } from '../../memory/dataTypes'
import { ZERO } from '../code/fold'
import type { Unit } from '../code/unit'
import type { Vector } from './shape'

/** Whatever dynamic space the code takes is given back after it. */
export function withDynamicSpace<Result>(unit: Unit, build: () => Result): Result {
  const mark = unit.hold('int', ['apply', 'dynamicMark'])
  const result = build()
  unit.perform('release', mark)
  return result
}

export function allocateVector(unit: Unit, type: DataType, length: Expression): Vector {
  unit.usesVectors = true
  const address = unit.hold('int', ['apply', 'allocate', length, int(BITS_OF[type])])
  return { start: { type, address, storage: unit.data.newClass(), extent: ZERO }, length }
}

/** The source, or a copy of it if storing into the target would change what has yet to be read. */
export function protect(unit: Unit, source: Vector, target: Vector, isInStep: boolean): Vector {
  unit.usesVectors = true
  const operands = [source, target].flatMap(({ start, length }) => [
    start.address,
    start.extent,
    length,
    int(BITS_OF[start.type]),
  ])
  const address = unit.hold('int', ['apply', 'protect', ...operands, int(Number(isInStep))])
  return { ...source, start: { ...source.start, address } }
}

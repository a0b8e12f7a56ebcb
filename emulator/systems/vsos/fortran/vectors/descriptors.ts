// A descriptor's own word is always true bits. Its type and storage class are those of its vector.
import { ZERO } from '../code/fold'
import type { Unit } from '../code/unit'
import type { Place } from '../code/values'
import { WORD_BYTES } from '../../memory/taskMemory'
import type { Vector } from './shape'

export function vectorAt(unit: Unit, descriptor: Place): Vector {
  const word = unit.hold('int', descriptor.address)
  const address = unit.hold('int', ['apply', 'describedAddress', word])
  const extent =
    descriptor.type === 'BIT' ? unit.hold('int', ['apply', 'describedBit', word]) : ZERO
  return {
    start: { ...descriptor, address, extent },
    length: unit.hold('int', ['memory', 'Uint16', word]),
  }
}

export function pointDescriptor(unit: Unit, descriptor: Place, { start, length }: Vector): void {
  unit.data.share(descriptor, start)
  if (descriptor.type !== start.type) unit.data.expose(start)
  unit.perform('setDescriptor', descriptor.address, start.address, start.extent, length)
}

/** A new descriptor, to pass as an argument. */
export function describe(unit: Unit, vector: Vector): Place {
  const descriptor = { ...vector.start, address: unit.data.reserve(WORD_BYTES), extent: ZERO }
  pointDescriptor(unit, descriptor, vector)
  return descriptor
}

// From a reference to a variable, array element or substring to its place in memory.
import { int } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import { BITS_PER_BYTE, WORD_BYTES } from '../../memory/taskMemory'
import { LOCAL_DATA } from '../../object/objectModule'
import type { Formula, Reference } from '../syntax/tree'
import { advance, isCopy, load, store } from './access'
import { convert, indexOf, type At } from './conversion'
import { addressIn } from './dataArea'
import { constantOf, minus, ONE, plus, times, ZERO } from './fold'
import type { Entity } from './scope'
import type { Unit } from './unit'
import { fail, isNumber, settled, type Place, type Value } from './values'

/** How many elements it has; undefined for an assumed size. */
export function elementCount({ dimensions = [] }: Entity): Expression | undefined {
  const extents = dimensions.map(({ extent }) => extent)
  return extents.every((extent) => extent !== undefined) ? extents.reduce(times, ONE) : undefined
}

/** Of a variable that is not a dummy. Unlike `elementCount`, it cannot overflow. */
export function bitsIn(unit: Unit, entity: Entity): number {
  const extents = (entity.dimensions ?? []).map(({ extent = ONE }) => constantOf(extent) ?? 1)
  return extents.reduce((product, extent) => product * extent, unit.scope.elementBits(entity))
}

/** A variable that is in no common block or equivalence is given room when it is first used. */
export function homeOf(unit: Unit, entity: Entity): NonNullable<Entity['home']> {
  if (entity.home) return entity.home
  const bytes = entity.isDummy ? WORD_BYTES : bitsIn(unit, entity) / BITS_PER_BYTE
  entity.home = { block: LOCAL_DATA, bitOffset: unit.data.allocate(bytes) * BITS_PER_BYTE }
  return entity.home
}

export function homeAddress(unit: Unit, entity: Entity): Expression {
  const { block, bitOffset } = homeOf(unit, entity)
  return addressIn(block, Math.floor(bitOffset / BITS_PER_BYTE))
}

/** Of the variable, or of the array's first element. */
export function placeOf(unit: Unit, entity: Entity): Place {
  const { type, length } = unit.scope.typeOf(entity)
  const { binding, storage } = entity
  const address = binding?.address ?? homeAddress(unit, entity)
  if (type === 'BIT' && !entity.isDescriptor) {
    const extent = binding?.extent ?? int(homeOf(unit, entity).bitOffset % BITS_PER_BYTE)
    return { type, address, storage, extent }
  }
  if (type !== 'CHARACTER') return { type, address, storage, extent: ZERO }
  if (length !== '*') return { type, address, storage, extent: int(length) }
  if (!binding) fail(entity, `only a dummy argument or a constant can have length (*)`)
  return { type, address, storage, extent: binding.extent }
}

export function formulasOf({ operands = [] }: Reference): Formula[] {
  return operands.map((operand) => {
    if (operand.kind === 'label') fail(operand, 'only CALL can pass a label')
    return operand.kind === 'omitted' ? fail(operand, 'expected an expression') : operand
  })
}

/** How many elements precede the one that the subscripts select. */
export function elementNumber(unit: Unit, entity: Entity, reference: Reference): Expression {
  if (!reference.operands) return ZERO
  const { name, dimensions } = entity
  if (!dimensions) fail(reference, `${name} is not an array`)
  const subscripts = formulasOf(reference)
  if (subscripts.length !== dimensions.length) {
    const wanted = dimensions.length === 1 ? '1 subscript' : `${dimensions.length} subscripts`
    fail(reference, `${name} takes ${wanted}, not ${subscripts.length}`)
  }
  const indexes = unit.within({ lanes: undefined }, () =>
    subscripts.map((one) => indexOf(unit, one)),
  )
  return dimensions.reduceRight(
    (later, { lower, extent }, at) =>
      plus(minus(indexes[at], lower), extent ? times(later, extent) : ZERO),
    ZERO,
  )
}

export function substringOf(unit: Unit, place: Place, reference: Reference): Place {
  if (!reference.substring) return place
  if (place.type !== 'CHARACTER') fail(reference, `${reference.name} is not of type CHARACTER`)
  const { from, to } = reference.substring
  const first = from ? unit.hold('int', indexOf(unit, from)) : ONE
  const last = to ? indexOf(unit, to) : place.extent
  const [start, end] = [first, last].map(constantOf)
  // A dummy is often declared shorter than what it is given.
  const whole = unit.scope.entity(reference).isDummy ? undefined : constantOf(place.extent)
  if ((start ?? 1) < 1 || (end ?? 0) > (whole ?? Infinity) || (start ?? 1) > (end ?? Infinity)) {
    fail(reference, `the substring is not within ${reference.name}`)
  }
  const address = plus(place.address, minus(first, ONE))
  const length = unit.hold('int', plus(minus(last, first), ONE))
  const isKnown = constantOf(length) !== undefined
  return {
    ...place,
    address,
    extent: isKnown ? length : ['choose', ['int.less', length, ZERO], ZERO, length],
  }
}

/** An array's name alone gives its first element. */
export function elementPlace(unit: Unit, reference: Reference): Place {
  const entity = unit.scope.use(reference, 'variable')
  const element = advance(placeOf(unit, entity), elementNumber(unit, entity, reference))
  const place = substringOf(unit, element, reference)
  return unit.loop ? { ...place, address: unit.loop.address(place.address) } : place
}

/** The brand only keeps the type checker from concluding that other references are not references. */
type WholeArray = Reference & { isWholeArray: true }

export function isWholeArray(unit: Unit, formula: Formula): formula is WholeArray {
  if (formula.kind !== 'reference' || formula.operands || unit.bindings.has(formula.name))
    return false
  return unit.scope.find(formula)?.dimensions !== undefined
}

export function scalarPlace(unit: Unit, reference: Reference): Place {
  if (isWholeArray(unit, reference)) fail(reference, `the array ${reference.name} needs subscripts`)
  if (reference.tail || unit.scope.find(reference)?.isDescriptor) {
    fail(reference, `expected a scalar but found the vector ${reference.name}`)
  }
  return elementPlace(unit, reference)
}

export function variableValue(unit: Unit, reference: Reference): Value {
  const value = load(scalarPlace(unit, reference))
  return unit.loop?.cached(unit.scope.entity(reference), value) ?? value
}

export function assign(unit: Unit, target: Reference, given: Value, at: At): void {
  const place = scalarPlace(unit, target)
  const value = convert(unit, given, place.type, at)
  const cache = unit.loop?.cacheOf(unit.scope.entity(target), load(place))
  if (!cache) return store(unit, place, value)
  if (isNumber(value) && !isCopy(value)) {
    unit.code.set(cache, settled(value))
    return store(unit, place, { type: value.type, code: cache })
  }
  store(unit, place, value)
  const stored = load(place)
  if (isNumber(stored)) unit.code.set(cache, stored.code)
}

// Loads and stores. Each names its storage class, and the linker picks the code for its format.
import { float, int } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import { BITS_OF, type DataType, type NumberType } from '../../memory/dataTypes'
import { BITS_PER_BYTE, WORD_BYTES } from '../../memory/taskMemory'
import { hostFlag } from '../../object/linkNames'
import { TRUE_BITS } from './dataArea'
import { constantOf, operate, plus, times, ZERO } from './fold'
import type { Unit } from './unit'
import { lengthOf, literalOf, partsOf, settled } from './values'
import type { Piece, Place, TextValue, TypelessValue, Value } from './values'

export const MAX_CHARACTER_LENGTH = 65535

function loadNumber(type: NumberType, { address, storage }: Place, offset: number = 0): Expression {
  return ['apply', `load ${type}`, plus(address, int(offset)), hostFlag(storage)]
}

export function load(place: Place): Value {
  const { type, address, extent } = place
  switch (type) {
    case 'CHARACTER':
      return { type, pieces: [{ address, length: extent }], place }
    case 'BIT':
      return { type, code: ['apply', 'loadBit', address, extent], place }
    case 'LOGICAL':
      return { type, code: ['float.notEqual', loadNumber('INTEGER', place), float(0)], place }
    case 'COMPLEX': {
      const imaginary = loadNumber('REAL', place, WORD_BYTES)
      return { type, real: loadNumber('REAL', place), imaginary, place }
    }
    default:
      return { type, code: loadNumber(type, place), place }
  }
}

/** The place so many elements further on. */
export function advance(place: Place, elements: Expression): Place {
  const { type, address, extent } = place
  if (type === 'BIT') return { ...place, extent: plus(extent, elements) }
  const bytes = type === 'CHARACTER' ? extent : int(BITS_OF[type] / BITS_PER_BYTE)
  return { ...place, address: plus(address, times(elements, bytes)) }
}

export function holdPlace(unit: Unit, place: Place): Place {
  const address = unit.hold('int', place.address)
  return { ...place, address, extent: unit.hold('int', place.extent) }
}

/** Evaluates now. What it gives no longer depends on memory, unless it is text. */
export function holdValue(unit: Unit, value: Value): Value {
  switch (value.type) {
    case 'CHARACTER':
    case 'TYPELESS':
      return value
    case 'COMPLEX': {
      const [real, imaginary] = [value.real, value.imaginary].map((one) => unit.hold('float', one))
      return { type: value.type, real, imaginary }
    }
    case 'LOGICAL':
    case 'BIT':
      return { type: value.type, code: unit.hold('int', value.code) }
    default:
      return { type: value.type, code: unit.hold('float', value.code), isRough: value.isRough }
  }
}

export function pieceOperands(unit: Unit, pieces: readonly Piece[]): Expression[] {
  return pieces.flatMap((piece) => [unit.data.addressOf(piece), lengthOf(piece)])
}

export function totalLength({ pieces }: TextValue): Expression {
  return pieces.map(lengthOf).reduce(plus)
}

/** The text in one piece, joined in a temporary if need be. */
export function textPlace(unit: Unit, value: TextValue | TypelessValue): Place {
  const literal = literalOf(value)
  const pieces = value.type === 'TYPELESS' ? [value.piece] : literal ? [literal] : value.pieces
  const place = { type: 'CHARACTER', storage: TRUE_BITS } as const
  if (pieces.length === 1) {
    return { ...place, address: unit.data.addressOf(pieces[0]), extent: lengthOf(pieces[0]) }
  }
  const length = totalLength({ type: 'CHARACTER', pieces })
  const room = Math.min(constantOf(length) ?? Infinity, MAX_CHARACTER_LENGTH)
  const address = unit.data.reserve(room)
  const extent = unit.hold('int', ['apply', 'checkLength', length, int(room)])
  unit.perform('assignText', address, extent, ...pieceOperands(unit, pieces))
  return { ...place, address, extent }
}

function copyWords(unit: Unit, to: Place, from: Place): void {
  unit.data.share(to, from)
  if (to.type === 'HALF PRECISION') {
    return unit.code.set(['memory', 'Int32', to.address], ['memory', 'Int32', from.address])
  }
  const words = BITS_OF[to.type] > WORD_BYTES * BITS_PER_BYTE ? [0, WORD_BYTES] : [0]
  for (const offset of words.map(int)) {
    const addresses = [plus(to.address, offset), plus(from.address, offset)]
    unit.perform('copyWord', ...addresses, hostFlag(to.storage))
  }
}

/** Whether storing this value is a copy of words, which keeps text and unnormalised numbers. */
export function isCopy(value: Value): value is Value & { place: Place } {
  return value.place !== undefined && value.type !== 'CHARACTER' && value.type !== 'BIT'
}

/** The value must be typeless, or already of the place's type. */
export function store(unit: Unit, place: Place, value: Value): void {
  const { address, extent } = place
  const storeNumber = (type: NumberType, code: Expression, offset: number = 0): void =>
    unit.perform(`store ${type}`, plus(address, int(offset)), code, hostFlag(place.storage))
  if (isCopy(value)) return copyWords(unit, place, value.place)
  switch (value.type) {
    case 'TYPELESS': {
      unit.data.expose(place)
      const length = place.type === 'CHARACTER' ? extent : int(BITS_OF[place.type] / BITS_PER_BYTE)
      return unit.perform('assignText', address, length, ...pieceOperands(unit, [value.piece]))
    }
    case 'CHARACTER':
      return unit.perform('assignText', address, extent, ...pieceOperands(unit, value.pieces))
    case 'BIT':
      return unit.perform('storeBit', address, extent, value.code)
    case 'LOGICAL':
      return storeNumber('INTEGER', operate('float.fromInt', value.code))
    case 'COMPLEX': {
      const parts = partsOf(value).map((part) => unit.hold('float', settled(part)))
      return parts.forEach((part, index) => storeNumber('REAL', part, index * WORD_BYTES))
    }
    default:
      return storeNumber(value.type, settled(value))
  }
}

/** A copy of the value in memory, for what needs an address. */
export function spill(unit: Unit, value: Value, storage?: number): Place {
  if (value.type === 'CHARACTER' || value.type === 'TYPELESS') return textPlace(unit, value)
  const place = unit.data.temporary(value.type, storage)
  store(unit, place, value)
  return place
}

/** The address of the value's true bits. */
export function bitsOf(unit: Unit, value: Value): Expression {
  const place = value.place ?? spill(unit, value)
  unit.data.expose(place)
  return place.address
}

export function trueBitsAt(type: DataType, address: Expression): Place {
  return { type, address, storage: TRUE_BITS, extent: ZERO }
}

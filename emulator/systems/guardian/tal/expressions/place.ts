import { int, type RoutineBuilder } from '#compiler/builder'
import { SourceError } from '#compiler/diagnostics'
import type { Expression, Place as Cell } from '#compiler/intermediate'
import { MEMORY_BYTES } from '../../procedures/memory'
import {
  bytesOf,
  INT,
  INT32,
  isByteAddressed,
  numberTypeOf,
  WORD_BITS,
  type DataType,
  type Item,
  type ScalarType,
} from '../data/types'
import type { Token } from '../source/sourceFile'
import { plus, signExtended, times, unsigned, type Value } from './value'

/** Something in memory. */
export interface Place {
  at: Token
  item: Item
  /** Its byte address, before wrapping. */
  rawAddress(routine: RoutineBuilder): Expression
  /** How it was reached, which says where its address wraps and what `@` gives. */
  reach: 'direct' | NonNullable<Item['pointer']>
  /** The pointer, while no index or field has been applied: `@p := ...` stores there. */
  pointerCell?: Place
  /** From the start of the outermost structure, while that is a constant. */
  offset?: number
  /** For an element of an UNSIGNED array. */
  bitIndex?: Value
  hasEffects?: boolean
}

const CELLS = { STRING: 'Uint8', INT: 'Int16', 'INT(32)': 'Int32' } as const
const FLOAT_CELLS = { REAL: 'Float32', 'REAL(64)': 'Float64' } as const

/** Addresses wrap as the machine's do: a 16-bit byte pointer reaches only the lower half. */
export function addressOf(place: Place, routine: RoutineBuilder): Expression {
  const raw = place.rawAddress(routine)
  if (place.reach === 'extended') return raw
  const mask = (place.reach === 'byte' ? MEMORY_BYTES / 2 : MEMORY_BYTES) - 1
  return raw[0] === 'int' ? int(raw[1] & mask) : ['int.and', raw, int(mask)]
}

/** A variable or field, given where its frame or structure is. */
export function placeOf(at: Token, item: Item, within: Omit<Place, 'at' | 'item'>): Place {
  const { reach, hasEffects } = within
  const cell = {
    at,
    reach,
    hasEffects,
    offset: within.offset === undefined ? undefined : within.offset + item.offset,
    rawAddress: (routine: RoutineBuilder) => plus(within.rawAddress(routine), item.offset),
  }
  const { pointer } = item
  if (!pointer) return { ...cell, item }
  const pointerType = pointer === 'extended' ? INT32 : INT
  const pointerCell: Place = { ...cell, item: { type: pointerType, offset: 0, count: 1 } }
  const rawAddress = (routine: RoutineBuilder): Expression => {
    const held = fetch(pointerType, addressOf(pointerCell, routine))
    return pointer === 'extended' ? held : times(unsigned(held), pointer === 'word' ? 2 : 1)
  }
  return { at, item, reach: pointer, hasEffects, pointerCell, offset: cell.offset, rawAddress }
}

export function indexed(place: Place, index: Value): Place {
  const { item, offset } = place
  const size = bytesOf(item.type)
  const hasEffects = place.hasEffects || index.hasEffects
  if (item.type.name === 'UNSIGNED') return { ...place, bitIndex: index, hasEffects }
  const step = typeof index.constant === 'number' ? index.constant * size : undefined
  return {
    ...place,
    hasEffects,
    pointerCell: undefined,
    offset: offset === undefined || step === undefined ? undefined : offset + step,
    rawAddress(routine) {
      const start = place.rawAddress(routine)
      const kept = index.hasEffects ? routine.hold('int', start) : start
      return plus(kept, times(index.emit(routine), size))
    },
  }
}

function fetch(type: Exclude<ScalarType, { name: 'UNSIGNED' }>, address: Expression): Expression {
  if (type.name === 'FIXED') return ['apply', 'fixedLoad', address]
  return cellAt(type.name, address)
}

function cellAt(name: keyof typeof CELLS | keyof typeof FLOAT_CELLS, address: Expression): Cell {
  return ['memory', { ...CELLS, ...FLOAT_CELLS }[name], address]
}

/** Some bits of a word or doubleword. `shift` is how many lie to their right. */
export function bitsOf(whole: Expression, shift: Expression, width: number): Expression {
  return ['int.and', ['int.shiftRightUnsigned', whole, shift], int(2 ** width - 1)]
}

export function withBits(
  whole: Expression,
  shift: Expression,
  width: number,
  value: Expression,
): Expression {
  const mask: Expression = ['int.shiftLeft', int(2 ** width - 1), shift]
  const others: Expression = ['int.and', whole, ['int.xor', mask, int(-1)]]
  return ['int.or', others, ['int.and', ['int.shiftLeft', value, shift], mask]]
}

function unsignedValue(place: Place, bits: number): Pick<Value, 'emit' | 'target'> {
  const { firstBit = 0 } = place.item
  const locate = (routine: RoutineBuilder): [Cell, Expression] => {
    const start = routine.hold('int', addressOf(place, routine))
    const bit = routine.hold(
      'int',
      plus(times(place.bitIndex?.emit(routine) ?? int(0), bits), firstBit),
    )
    const word = plus(start, times(['int.shiftRight', bit, int(4)], 2))
    const inWord: Expression = ['int.and', bit, int(WORD_BITS - 1)]
    const isLong = bits > WORD_BITS
    const shift: Expression = ['int.subtract', int((isLong ? 2 : 1) * WORD_BITS - bits), inWord]
    return [cellAt(isLong ? 'INT(32)' : 'INT', word), shift]
  }
  return {
    emit(routine) {
      const field = bitsOf(...locate(routine), bits)
      return bits === WORD_BITS ? signExtended(field) : field
    },
    target(routine) {
      const [cell, shift] = locate(routine)
      return (value) => routine.set(cell, withBits(cell, shift, bits, value))
    },
  }
}

/** A structure used as a value is its first word, or its first byte if it has a byte address. */
function scalarOf(type: DataType, reach: Place['reach']): ScalarType {
  if (type.name !== 'STRUCT') return type
  return type.isInner || reach === 'byte' ? { name: 'STRING' } : INT
}

/** The unit in which a move or comparison counts this place. */
export function elementBytes({ item, reach, pointerCell }: Place): number {
  const isBytePointer = reach === 'byte' && pointerCell !== undefined
  return bytesOf(scalarOf(item.type, isBytePointer ? 'byte' : 'word'))
}

export function valueAt(place: Place): Value {
  const { at, item, hasEffects } = place
  const type = scalarOf(item.type, place.reach)
  const common = { at, place, hasEffects, type: numberTypeOf(type) }
  if (type.name === 'UNSIGNED') return { ...common, ...unsignedValue(place, type.bits) }
  return {
    ...common,
    emit: (routine) => fetch(type, addressOf(place, routine)),
    target(routine) {
      checkWritable(place)
      const found = addressOf(place, routine)
      const address = found[0] === 'int' ? found : routine.hold('int', found)
      return (value) => {
        if (type.name === 'FIXED')
          routine.emit(['evaluate', ['apply', 'fixedStore', address, value]])
        else routine.set(cellAt(type.name, address), value)
      }
    },
  }
}

export function checkWritable({ item, at }: Place): void {
  if (item.isReadOnly) throw new SourceError(at, `${at.text} is a read-only array`)
}

/** What a pointer to this place would hold. */
export function pointerKindOf({ item, reach }: Place): NonNullable<Item['pointer']> {
  if (reach === 'extended') return reach
  const isByteStructure = item.type.name === 'STRUCT' && reach === 'byte'
  return isByteAddressed(item.type) || isByteStructure ? 'byte' : 'word'
}

/** A byte address as a pointer of some kind holds it. */
export function asPointer(address: Expression, kind: NonNullable<Item['pointer']>): Expression {
  if (kind === 'extended') return address
  return signExtended(kind === 'word' ? ['int.shiftRight', address, int(1)] : address)
}

/** `@place`. */
export function addressValue(at: Token, place: Place): Value {
  if (place.pointerCell) return { ...valueAt(place.pointerCell), at, place: undefined }
  const kind = pointerKindOf(place)
  return {
    at,
    type: kind === 'extended' ? INT32 : INT,
    hasEffects: place.hasEffects,
    emit: (routine) => asPointer(addressOf(place, routine), kind),
  }
}

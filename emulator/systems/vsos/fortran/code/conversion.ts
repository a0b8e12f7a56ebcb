import { float } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import type { Span } from '#protocol/deck'
import { isNumberType, NUMBER_FORMATS, type DataType } from '../../memory/dataTypes'
import type { NumberType } from '../../memory/dataTypes'
import { WORD_BYTES } from '../../memory/taskMemory'
import type { Formula } from '../syntax/tree'
import { load, trueBitsAt } from './access'
import { constantOf, operate } from './fold'
import type { Unit } from './unit'
import { fail, isNumber, isTruth, literalOf, lowBits, partsOf, settled } from './values'
import type { ComplexValue, NumberValue, TypelessValue, Value } from './values'

export type At = { span: Span }
export type Arithmetic = NumberValue | ComplexValue

/** In an operation on two types, the later one wins. */
const RANKS: readonly Value['type'][] = [
  'TYPELESS',
  'INTEGER',
  'HALF PRECISION',
  'REAL',
  'DOUBLE PRECISION',
  'COMPLEX',
]

export function dominantType(values: readonly Value[], at: At): Arithmetic['type'] {
  const ranks = values.map(({ type }) =>
    RANKS.includes(type) ? RANKS.indexOf(type) : fail(at, `expected a number but found ${type}`),
  )
  return RANKS[Math.max(1, ...ranks)] as Arithmetic['type']
}

/** Takes the bits as they are. DOUBLE PRECISION and COMPLEX take them as a REAL. */
function reinterpret(unit: Unit, value: TypelessValue, wanted: DataType): NumberValue {
  const type = wanted === 'INTEGER' ? wanted : 'REAL'
  const literal = literalOf(value)
  if (literal === undefined) {
    const { code } = load(trueBitsAt(type, unit.data.addressOf(value.piece))) as NumberValue
    return { type, code }
  }
  const bytes = Uint8Array.from(Buffer.from(literal.padEnd(WORD_BYTES), 'latin1'))
  return { type, code: float(NUMBER_FORMATS[type].get(new DataView(bytes.buffer), 0)) }
}

export function toNumber(unit: Unit, value: Value, type: NumberType, at: At): NumberValue {
  if (value.type === 'TYPELESS') return toNumber(unit, reinterpret(unit, value, type), type, at)
  if (value.type === 'COMPLEX') return toNumber(unit, partsOf(value)[0], type, at)
  if (!isNumber(value)) return fail(at, `expected a number but found ${value.type}`)
  if (value.type === type) return value
  const code = settled(value)
  if (type === 'INTEGER') return { type, code: operate('float.truncate', code), isRough: true }
  const isWider = RANKS.indexOf(type) > RANKS.indexOf(value.type) && type !== 'HALF PRECISION'
  return { type, code, isRough: !isWider }
}

export function toComplex(unit: Unit, value: Value, at: At): ComplexValue {
  if (value.type === 'COMPLEX') return value
  return { type: 'COMPLEX', real: toNumber(unit, value, 'REAL', at).code, imaginary: float(0) }
}

/** A character constant stands for a Hollerith one wherever text would make no sense. */
export function asHollerith(value: Value): Value {
  const literal = literalOf(value)
  return literal === undefined ? value : { type: 'TYPELESS', piece: literal }
}

/** As for assignment. A typeless value stays as it is. */
export function convert(unit: Unit, given: Value, type: DataType, at: At): Value {
  const value = type === 'CHARACTER' ? given : asHollerith(given)
  if (value.type === type || (value.type === 'TYPELESS' && type !== 'BIT')) return value
  if (isTruth(value) && (type === 'LOGICAL' || type === 'BIT')) return { type, code: value.code }
  if (RANKS.includes(value.type)) {
    if (type === 'COMPLEX') return toComplex(unit, value, at)
    if (isNumberType(type)) return toNumber(unit, value, type, at)
    const bit = type === 'BIT' && value.type === 'INTEGER' ? constantOf(value.code) : undefined
    if (bit === 0 || bit === 1) return { type: 'BIT', code: ['int', bit] }
  }
  return fail(at, `${withType(given.type)} cannot be given to ${withType(type, 'variable')}`)
}

function withType(type: Value['type'], noun: string = 'value'): string {
  return `${type === 'INTEGER' ? 'an' : 'a'} ${type} ${noun}`
}

/** A value of any arithmetic type is truncated. */
export function integerOf(unit: Unit, formula: Formula): NumberValue {
  return toNumber(unit, unit.value(formula), 'INTEGER', formula)
}

/** For subscripts and lengths. */
export function indexOf(unit: Unit, formula: Formula): Expression {
  return lowBits(integerOf(unit, formula))
}

export function truthOf(value: Value, at: At): Expression {
  return isTruth(value) ? value.code : fail(at, `expected a LOGICAL value but found ${value.type}`)
}

export function constantInteger(unit: Unit, formula: Formula): number {
  const value = unit.value(formula)
  const isInteger = value.type === 'INTEGER' || value.type === 'TYPELESS'
  const constant = isInteger
    ? constantOf(toNumber(unit, value, 'INTEGER', formula).code)
    : undefined
  return constant ?? fail(formula, 'expected an INTEGER constant')
}

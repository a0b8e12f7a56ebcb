import type { ValueType } from '#compiler/operators'

/** What an expression can be. A STRING is an INT once it has been fetched. */
export interface NumberType {
  name: 'INT' | 'INT(32)' | 'FIXED' | 'REAL' | 'REAL(64)'
  /** Decimal places of a FIXED. */
  scale?: number
}

export interface Structure {
  name: 'STRUCT'
  fields: Map<string, Item>
  bytes: number
  /** One inside another, which has a byte address. */
  isInner: boolean
}

export type ScalarType = NumberType | { name: 'STRING' } | { name: 'UNSIGNED'; bits: number }
export type DataType = ScalarType | Structure

/** A declared variable or field, apart from where its frame or structure is. */
export interface Item {
  type: DataType
  /** In bytes: of element 0 if it is direct, and else of the pointer. */
  offset: number
  /** What its pointer holds, if it is reached through one. */
  pointer?: 'word' | 'byte' | 'extended'
  /** Where an UNSIGNED starts in its word, from the left. */
  firstBit?: number
  count: number
  isReadOnly?: boolean
}

export const INT: NumberType = { name: 'INT' }
export const INT32: NumberType = { name: 'INT(32)' }
export const REAL: NumberType = { name: 'REAL' }
export const REAL64: NumberType = { name: 'REAL(64)' }
export const STRING: ScalarType = { name: 'STRING' }
export const fixed = (scale: number = 0): NumberType => ({ name: 'FIXED', scale })

/** The most decimal places of a FIXED, either way. */
export const MAX_SCALE = 19
export const WORD_BITS = 16
const BYTES = { STRING: 1, INT: 2, 'INT(32)': 4, REAL: 4, FIXED: 8, 'REAL(64)': 8 }

export function bytesOf(type: DataType): number {
  if (type.name === 'STRUCT') return type.bytes
  if (type.name === 'UNSIGNED') return type.bits > WORD_BITS ? 4 : 2
  return BYTES[type.name]
}

export function numberTypeOf(type: ScalarType): NumberType {
  if (type.name === 'UNSIGNED') return type.bits > WORD_BITS ? INT32 : INT
  return type.name === 'STRING' ? INT : type
}

/** The bits of a type that is narrower than the number which it makes in an expression. */
export function narrowBitsOf(type: ScalarType): number | undefined {
  if (type.name === 'STRING') return WORD_BITS / 2
  return type.name === 'UNSIGNED' && type.bits !== WORD_BITS ? type.bits : undefined
}

/** A FIXED needs all 64 bits, so it travels as a BigInt. */
export function valueTypeOf({ name }: NumberType): ValueType {
  if (name === 'FIXED') return 'ref'
  return name.startsWith('INT') ? 'int' : 'float'
}

export function isByteAddressed(type: DataType): boolean {
  return type.name === 'STRING' || (type.name === 'STRUCT' && type.isInner)
}

export const evenBytes = (bytes: number): number => bytes + (bytes % 2)

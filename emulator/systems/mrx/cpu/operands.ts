import type { Field } from './storage'

/** What an operand hands to its instruction, and so where a result can be put. */
type Access = 'register' | 'pair' | 'byte' | 'word' | 'double' | 'address' | 'immediate' | 'field'

export interface OperandKind<Value = unknown> {
  /** How it is written: register, memory address, value, immediate or field. */
  form: 'r' | 'm' | 'v' | 'i' | 'f'
  access: Access
  /** For a field. */
  maxLength?: number
  /** Never set: it only gives an instruction's effect the types of its operands. */
  value?: Value
}

export const REGISTER_COUNT = 8
export const MAX_IMMEDIATE = 15
/** In an operand's four-bit field, the bit above the register number. */
export const INDIRECT = 8

export const REGISTER: OperandKind<number> = { form: 'r', access: 'register' }
export const REGISTER_PAIR: OperandKind<number> = { form: 'r', access: 'pair' }
export const BYTE: OperandKind<number> = { form: 'm', access: 'byte' }
export const WORD: OperandKind<number> = { form: 'm', access: 'word' }
export const DOUBLE: OperandKind<number> = { form: 'm', access: 'double' }
export const ADDRESS: OperandKind<number> = { form: 'm', access: 'address' }
export const VALUE: OperandKind<number> = { form: 'v', access: 'address' }
export const IMMEDIATE: OperandKind<number> = { form: 'i', access: 'immediate' }
export const FIELD: OperandKind<Field> = { form: 'f', access: 'field', maxLength: 255 }
export const LONG_FIELD: OperandKind<Field> = { form: 'f', access: 'field', maxLength: 65535 }
/** 31 digits and a sign. */
export const PACKED_FIELD: OperandKind<Field> = { form: 'f', access: 'field', maxLength: 16 }

/** The address and length words that follow an instruction's first word. */
export const WORDS_OF_FORM = { r: 0, i: 0, m: 1, v: 1, f: 2 } as const

/** An operand as it stands in an instruction. */
export interface Operand {
  kind: OperandKind
  /** The register, the index register (0 for none), or an immediate's value. */
  number: number
  indirect: boolean
  address: number
  length: number
}

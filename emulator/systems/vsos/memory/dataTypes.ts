import { getDouble, getHalf, getInteger, getReal } from './numbers'
import { setDouble, setHalf, setInteger, setReal } from './numbers'

export const DATA_TYPES = [
  'INTEGER',
  'REAL',
  'DOUBLE PRECISION',
  'HALF PRECISION',
  'COMPLEX',
  'LOGICAL',
  'CHARACTER',
  'BIT',
] as const
export type DataType = (typeof DATA_TYPES)[number]

/** Of one element; for CHARACTER, of one character. */
export const BITS_OF: Record<DataType, number> = {
  INTEGER: 64,
  REAL: 64,
  'DOUBLE PRECISION': 128,
  'HALF PRECISION': 32,
  COMPLEX: 128,
  LOGICAL: 64,
  CHARACTER: 8,
  BIT: 1,
}

/** The types that one host double stands for. A COMPLEX is two REALs. */
export type NumberType = 'INTEGER' | 'REAL' | 'DOUBLE PRECISION' | 'HALF PRECISION'

export interface NumberFormat {
  get(view: DataView, address: number): number
  set(view: DataView, address: number, value: number): void
}

export const NUMBER_FORMATS: Record<NumberType, NumberFormat> = {
  INTEGER: { get: getInteger, set: setInteger },
  REAL: { get: getReal, set: setReal },
  'DOUBLE PRECISION': { get: getDouble, set: setDouble },
  'HALF PRECISION': { get: getHalf, set: setHalf },
}

export function isNumberType(type: string): type is NumberType {
  return Object.hasOwn(NUMBER_FORMATS, type)
}

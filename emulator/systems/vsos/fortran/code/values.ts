// What the compiler knows of an expression once it has made code for it.
import { float, int } from '#compiler/builder'
import { SourceError } from '#compiler/diagnostics'
import type { Expression } from '#compiler/intermediate'
import type { Span } from '#protocol/deck'
import { isNumberType, type DataType, type NumberType } from '../../memory/dataTypes'
import { calculation, constantOf, operate } from './fold'

/** Somewhere in memory. */
export interface Place {
  type: DataType
  address: Expression
  /** The class that decides whether it holds true bits or host numbers. */
  storage: number
  /** For CHARACTER the length; for BIT, how many bits past the address it is. Otherwise 0. */
  extent: Expression
}

/** Bytes in memory, or a constant that is put there only if need be. */
export type Piece = string | { address: Expression; length: Expression }

interface Stored {
  /** Where it was read from, so that a copy or comparison can take all of its bits. */
  place?: Place
}

export interface NumberValue extends Stored {
  type: NumberType
  code: Expression
  /** An INTEGER's low 32 bits, worked out in 32-bit arithmetic. */
  low?: Expression
  /** It may have more bits than its type: see `settled`. */
  isRough?: boolean
}

export interface ComplexValue extends Stored {
  type: 'COMPLEX'
  real: Expression
  imaginary: Expression
}

export interface TruthValue extends Stored {
  type: 'LOGICAL' | 'BIT'
  /** 1 or 0. */
  code: Expression
}

export interface TextValue extends Stored {
  type: 'CHARACTER'
  /** More than one after `//`. */
  pieces: Piece[]
}

/** Bits that take the type of whatever they meet, with no conversion. */
export interface TypelessValue extends Stored {
  type: 'TYPELESS'
  piece: Piece
  /** It is written out as characters, not as a number. */
  isText?: boolean
}

export type Value = NumberValue | ComplexValue | TruthValue | TextValue | TypelessValue

export function fail(at: { span: Span }, message: string): never {
  throw new SourceError(at.span, message)
}

export function isNumber(value: Value): value is NumberValue {
  return isNumberType(value.type)
}

export function isTruth(value: Value): value is TruthValue {
  return value.type === 'LOGICAL' || value.type === 'BIT'
}

export function integerConstant(value: number): NumberValue {
  return { type: 'INTEGER', code: float(value) }
}

export function fromInt(low: Expression): NumberValue {
  return { type: 'INTEGER', code: operate('float.fromInt', low), low }
}

export function lowBits({ code, low }: NumberValue): Expression {
  return low ?? operate('int.fromFloat', code)
}

/**
 * Intermediate results keep the host's precision. Whatever is stored, compared or converted is
 * first brought to that of its type, so that it is the same wherever it is kept.
 */
export function settled({ type, code, isRough }: NumberValue): Expression {
  if (!isRough || type === 'DOUBLE PRECISION') return code
  if (type === 'INTEGER') return calculation('wrapInteger', code)
  return calculation(type === 'REAL' ? 'roundReal' : 'roundHalf', code)
}

export function partsOf({ real, imaginary, place }: ComplexValue): NumberValue[] {
  return [real, imaginary].map((code) => ({ type: 'REAL', code, isRough: !place }))
}

export function lengthOf(piece: Piece): Expression {
  return typeof piece === 'string' ? int(piece.length) : piece.length
}

/** The bytes of a CHARACTER or typeless constant. */
export function literalOf(value: Value): string | undefined {
  if (value.type === 'TYPELESS') return typeof value.piece === 'string' ? value.piece : undefined
  if (value.type !== 'CHARACTER') return undefined
  return value.pieces.every((piece) => typeof piece === 'string')
    ? value.pieces.join('')
    : undefined
}

export function isConstant(value: Value): boolean {
  if (value.type === 'CHARACTER' || value.type === 'TYPELESS') return literalOf(value) !== undefined
  const codes = value.type === 'COMPLEX' ? [value.real, value.imaginary] : [value.code]
  return codes.every((code) => constantOf(code) !== undefined)
}

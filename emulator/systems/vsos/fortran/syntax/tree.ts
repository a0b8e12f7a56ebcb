import type { Span } from '#protocol/deck'
import type { NumberType } from '../../memory/dataTypes'
import type { Name } from './scanner'
import type { Label } from './source'

export type Relation = 'LT' | 'LE' | 'EQ' | 'NE' | 'GT' | 'GE'
export type Connective = 'AND' | 'OR' | 'EQV' | 'NEQV'
export type ArithmeticOperator = '+' | '-' | '*' | '/' | '**'
export type BinaryOperator = ArithmeticOperator | '//' | Relation | Connective

/** `A`, `A(I,J)`, `A(I)(2:3)`, `A(I;N)` or `F(X)`: only the declarations tell which is what. */
export interface Reference extends Name {
  kind: 'reference'
  operands?: Operand[]
  /** After a semicolon: a vector's length, or a vector function's result. */
  tail?: Formula
  substring?: { from?: Formula; to?: Formula }
}

/** An expression of the source, as opposed to one of the intermediate form. */
export type Formula =
  | Reference
  | { kind: 'number'; span: Span; type: NumberType; value: number }
  | { kind: 'truth'; span: Span; type: 'LOGICAL' | 'BIT'; value: boolean }
  | { kind: 'string'; span: Span; text: string }
  /** A Hollerith or hexadecimal constant, as its bytes. */
  | { kind: 'typeless'; span: Span; text: string; isText?: boolean }
  | { kind: 'complex'; span: Span; real: Formula; imaginary: Formula }
  | { kind: 'unary'; span: Span; operator: '+' | '-' | 'NOT' | '()'; operand: Formula }
  | { kind: 'binary'; span: Span; operator: BinaryOperator; left: Formula; right: Formula }

/** Only a CALL may have the last two. */
export type Operand = Formula | ({ kind: 'label' } & Label) | { kind: 'omitted'; span: Span }

export interface LoopControl {
  variable: Name
  first: Formula
  last: Formula
  step?: Formula
}

export interface ImpliedDo extends LoopControl {
  kind: 'implied do'
  items: ListItem[]
}

export type ListItem = Formula | ImpliedDo

export function referenceTo({ name, span }: Name): Reference {
  return { kind: 'reference', name, span }
}

export function isBareName(operand: Operand | ListItem): operand is Reference {
  return operand.kind === 'reference' && !operand.operands && !operand.substring
}

import type { Expression, Label } from '#compiler/intermediate'
import type { Value } from '../expressions/value'
import type { Define } from '../source/defines'
import type { Token } from '../source/sourceFile'
import type { Item, NumberType } from './types'

export interface Variable extends Item {
  kind: 'variable'
  /** The byte address of its frame. Missing for a template, which has no storage. */
  base?: () => Expression
}

export interface Formal {
  name: Token
  /** Missing until the formal has been declared. */
  variable?: Variable
  /** For a procedure passed as an argument: what it returns. */
  procedure?: { result?: NumberType }
  /** It is the `string` of `string:length`. */
  isPaired: boolean
}

export interface Procedure {
  kind: 'procedure'
  name: Token
  /** The routine in the intermediate form. */
  routine: string
  result?: NumberType
  /** For a STRING or UNSIGNED function: the bits of its result that are kept. */
  resultBits?: number
  formals: Formal[]
  /** VARIABLE or EXTENSIBLE: calls may leave arguments out. */
  isVariable: boolean
  isSubprocedure: boolean
  state: 'forward' | 'external' | 'defined'
  firstUse?: Token
}

export interface ProcedureFormal {
  kind: 'procedure formal'
  result?: NumberType
  /** Holds the routine's number. */
  variable: Variable
}

export interface StatementLabel {
  kind: 'label'
  label: Label
  isPlaced: boolean
  firstUse?: Token
}

export type TalSymbol =
  | Variable
  | Procedure
  | ProcedureFormal
  | Define
  | { kind: 'literal'; value: Value }
  /** A name that has been reported as undeclared, and is not reported again. */
  | { kind: 'unknown' }

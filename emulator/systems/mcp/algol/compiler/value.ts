// The parser reads the source once, checking it as it goes, and leaves closures that generate the
// code. They run when the whole program has been read, and so know which variables inner routines
// reach and which blocks have something to close. The editor parses, and never runs them.
import { float } from '#compiler/builder'
import { SourceError } from '#compiler/diagnostics'
import type { Expression } from '#compiler/intermediate'
import type { ValueType } from '#compiler/operators'
import type { Span } from '#protocol/deck'
import { MAX_INTEGER } from '../../word'
import type { FunctionName } from '../runtime'
import { toNumber } from '../runtime/words'
import type { Literal } from '../source/token'
import type { Code } from './code'
import type { Variable } from './scope'

type WordKind = 'integer' | 'real' | 'boolean'
type ScalarKind = WordKind | 'double' | 'pointer' | 'string'
export type Kind =
  | ScalarKind
  | 'array'
  | 'file'
  | 'event'
  | 'task'
  | 'format'
  | 'list'
  | 'label'
  | 'switch'
  | 'truthset'
  | 'translatetable'
  | 'procedure'
  /** The call of a procedure that has no type. */
  | 'statement'

export type Action = (code: Code) => void

/** A variable whose subscripts have been evaluated. */
export interface Location {
  load(): Expression
  store(value: Expression): void
}

export interface ElementType {
  /** An element of a character array is a pointer. */
  kind: Kind
  /** In bits; zero for strings, events and tasks. */
  size: number
}

export interface ArrayView {
  element: ElementType
  /** One for each dimension that is left. */
  lowerBounds: readonly Value[]
}

export interface Value {
  kind: Kind
  at: Span
  /** May first emit statements, such as calls. */
  emit(code: Code): Expression
  /** A Boolean's bit 0 as the int 1 or 0, if that is quicker than the whole word. */
  test?(code: Code): Expression
  /** What it does as a statement, if it can be one. */
  perform?: Action
  locate?(code: Code): Location
  /** What assignment converts to, if not `kind`: a field of a REAL takes bits unrounded. */
  storesAs?: Kind
  /** A pointer to an element of an array of words, with characters of this size. */
  pointer?(size: number): Value

  /** A word known now, as it is held. */
  constant?: number
  /** The bits of a DOUBLE known now. */
  words?: number[]
  /** `number`: never boxed. `integer`: and whole and in range. `truth`: and 1 or 0. */
  known?: 'number' | 'integer' | 'truth'
  /** Text that can also be read as a word. */
  asWord?: Value
  /** A number written with more digits than a word holds. */
  asDouble?: Value
  literal?: Literal
  /** The codes of a truth set or translate table known now. */
  codes?: readonly number[]
  array?: ArrayView
  /** What a switch selects. */
  selects?: Kind
  isDirect?: boolean
  /** An I/O result held in an attribute, or a field of one: REAL, but it may be tested too. */
  isResultWord?: boolean
  /** It is just this simple variable. */
  variable?: Variable
  /** It is just the parameter called by name that this variable holds. */
  byName?: Variable
  /** An attribute whose values have names. */
  mnemonics?: Readonly<Record<string, number>>
  /** An attribute that takes text. */
  setText?(code: Code, text: Value, prefix: string): void
}

export const isWord = (kind: Kind): kind is WordKind =>
  kind === 'integer' || kind === 'real' || kind === 'boolean'
export const isArithmetic = (kind: Kind): boolean =>
  kind === 'integer' || kind === 'real' || kind === 'double'
export const isScalar = (kind: Kind): kind is ScalarKind =>
  isWord(kind) || kind === 'double' || kind === 'pointer' || kind === 'string'
export const typeOf = (kind: Kind): ValueType => (isWord(kind) ? 'float' : 'ref')

export const apply = (name: FunctionName, ...values: Expression[]): Expression => [
  'apply',
  name,
  ...values,
]

export function refuse(at: Span, message: string): never {
  throw new SourceError(at, message)
}

export function constant(kind: WordKind, at: Span, word: number): Value {
  const isWhole = Number.isInteger(word) && Math.abs(word) <= MAX_INTEGER
  const known = isWhole ? 'integer' : toNumber(word) === word ? 'number' : undefined
  return { kind, at, constant: word, known, emit: () => float(word) }
}

/** A value that generated code already has. */
export function given(kind: Kind, at: Span, expression: Expression): Value {
  return { kind, at, emit: () => expression }
}

/** A value made from others, which are evaluated from left to right. */
export function combined(
  kind: Kind,
  operands: readonly Value[],
  build: (...values: Expression[]) => Expression,
  known?: Value['known'],
): Value {
  return { kind, at: operands[0].at, known, emit: (code) => build(...code.operands(operands)) }
}

/** A Boolean that is the int 1 or 0. */
export function truth(at: Span, test: (code: Code) => Expression): Value {
  return {
    kind: 'boolean',
    at,
    known: 'truth',
    test,
    emit: (code) => ['float.fromInt', test(code)],
  }
}

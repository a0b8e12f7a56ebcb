// WFL's types, and the conversions between them.
import { SourceError } from '#compiler/diagnostics'
import { UserError } from '#media/errors'
import type { Span } from '#protocol/deck'
import { mnemonicOf } from '../io/attributes/mnemonics'
import type { Value } from '../tasks/attributeRow'
import { Fault } from '../tasks/endings'
import { MAX_INTEGER, wordOf } from '../word'
import type { Expression, ValueType } from './code'

export const MAX_STRING_LENGTH = 1800

export function literal<Result extends Value>(
  type: ValueType,
  at: Span,
  value: Result,
): Expression<Result> {
  return { type, at, constant: value, evaluate: () => value }
}

/** Stops a result that its type cannot hold. WFL truncates a real to make an integer. */
export function fitted(type: ValueType, value: Value): Value {
  if (typeof value === 'string' && value.length > MAX_STRING_LENGTH) {
    throw new Fault(`STRING LONGER THAN ${MAX_STRING_LENGTH} CHARACTERS`)
  }
  if (typeof value !== 'number') return value
  if (type === 'REAL') {
    if (Number.isNaN(wordOf(value))) throw new Fault('EXPONENT OVERFLOW')
    return value
  }
  if (!(Math.abs(value) < MAX_INTEGER + 1)) throw new Fault('INTEGER OVERFLOW')
  return Math.trunc(value) + 0
}

/** An operation on the values of its operands. With constants it is done by the compiler. */
export function derived<Operands extends Value[]>(
  type: ValueType,
  at: Span,
  operands: readonly Expression[],
  operation: (...values: Operands) => Value,
): Expression {
  const apply = (values: unknown[]): Value => fitted(type, operation(...(values as Operands)))
  if (operands.every((operand) => operand.constant !== undefined)) {
    try {
      return literal(type, at, apply(operands.map((operand) => operand.constant)))
    } catch (error) {
      // It is a fault only if the job comes to it.
      if (!(error instanceof UserError)) throw error
    }
  }
  return {
    type,
    at,
    async evaluate(frame) {
      const values: Value[] = []
      for (const operand of operands) values.push(await operand.evaluate(frame))
      return apply(values)
    },
  }
}

export function isNumeric(type: string): boolean {
  return type === 'INTEGER' || type === 'REAL'
}

/** The expression as one of a type. */
export function converted(expression: Expression, type: ValueType): Expression {
  const { at, mnemonics } = expression
  if (expression.type === type) return expression
  if (isNumeric(type) && isNumeric(expression.type))
    return derived(type, at, [expression], (value) => value)
  if (type === 'STRING' && mnemonics) {
    return derived(type, at, [expression], (value: number) => mnemonicOf(mnemonics, value))
  }
  const wanted = isNumeric(type) ? 'an arithmetic' : `a ${type}`
  throw new SourceError(at, `expected ${wanted} expression but this one is ${expression.type}`)
}

import { AssemblyError } from './assemblyError'

/** What an address is counted from: a section of this module, or an external symbol. */
export interface Base {
  readonly name: string
  /** Its place in the module, once that is known. Undefined for an external symbol. */
  origin: number | undefined
}

export interface Value {
  number: number
  /** Missing for a plain number. */
  base?: Base
  /** The bytes from here to the end of the field that it lies in. */
  length?: number
}

/** Evaluated late, so that it can name symbols that are defined further on. */
export interface Expression {
  text: string
  evaluate(): Value
}

export interface Range {
  least: number
  most: number
}

export const DOUBLE_RANGE: Range = { least: -0x80000000, most: 0xffffffff }

export function checkRange(number: number, { least, most }: Range, text: string): number {
  if (number >= least && number <= most) return number
  throw new AssemblyError('outOfRange', text, `it must be from ${least} to ${most}`)
}

/** The value of an expression that must not be an address. */
export function numberOf(expression: Expression, range: Range): number {
  const { number, base } = expression.evaluate()
  if (base) throw new AssemblyError('badOperand', expression.text, 'a number is needed here')
  return checkRange(number, range, expression.text)
}

/** Adds up signed terms. Addresses may cancel each other; at most one may be left. */
export function sum(terms: readonly { sign: number; value: Value }[], text: string): Value {
  const counts = new Map<Base, number>()
  let number = 0
  for (const { sign, value } of terms) {
    number += sign * value.number
    if (value.base) counts.set(value.base, (counts.get(value.base) ?? 0) + sign)
  }
  const left = [...counts].filter(([, count]) => count !== 0)
  if (left.length === 0) return { number }
  const [[base, count]] = left
  if (left.length > 1 || count !== 1) {
    throw new AssemblyError('badOperand', text, 'it is neither a number nor an address')
  }
  const field = terms.find(({ sign, value }) => sign > 0 && value.base === base)?.value
  if (field?.length === undefined) return { number, base }
  return { number, base, length: field.length - (number - field.number) }
}

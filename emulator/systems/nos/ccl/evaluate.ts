import { textToCodes } from '../text'
import { cclError, type BinaryOperator, type Expression } from './expression'

export type Value = bigint | boolean | string

/** What the names in an expression stand for. Each throws for a name that it does not know. */
export interface Scope {
  symbol(name: string): Value
  /** The scope of the second argument of FILE. */
  file(name: string): Scope
}

/** Results are 60-bit integers. */
const LARGEST = 2n ** 59n - 1n
const LARGEST_EXPONENT = 59n

/** True counts as 1. A literal counts as its display code, right-justified. */
export function integerOf(value: Value): bigint {
  if (typeof value !== 'string') return BigInt(value)
  return textToCodes(value).reduce((number, code) => number * 64n + BigInt(code), 0n)
}

export function isTrue(value: Value): boolean {
  return integerOf(value) !== 0n
}

/** Two literals are compared from the left, in display code order. */
function difference(left: Value, right: Value): bigint {
  if (typeof left !== 'string' || typeof right !== 'string') {
    return integerOf(left) - integerOf(right)
  }
  const length = Math.max(left.length, right.length)
  return integerOf(left.padEnd(length, ':')) - integerOf(right.padEnd(length, ':'))
}

function quotient(dividend: bigint, divisor: bigint): bigint {
  if (divisor === 0n) throw cclError('DIVISION BY ZERO')
  return dividend / divisor
}

function power(base: bigint, exponent: bigint): bigint {
  if (exponent < 0n) return quotient(1n, power(base, -exponent))
  // Any base but -1, 0 and 1 has overflowed by then, so only the exponent's parity still counts.
  return base ** (exponent > LARGEST_EXPONENT ? 60n + (exponent % 2n) : exponent)
}

type Operation = (left: Value, right: Value) => Value

function arithmetic(operation: (left: bigint, right: bigint) => bigint): Operation {
  return (left, right) => {
    const result = operation(integerOf(left), integerOf(right))
    if (result > LARGEST || result < -LARGEST) throw cclError('A RESULT DOES NOT FIT IN 60 BITS')
    return result
  }
}

const OPERATIONS: Record<BinaryOperator, Operation> = {
  '.EQV.': (left, right) => isTrue(left) === isTrue(right),
  '.XOR.': (left, right) => isTrue(left) !== isTrue(right),
  '.OR.': (left, right) => isTrue(left) || isTrue(right),
  '.AND.': (left, right) => isTrue(left) && isTrue(right),
  '.EQ.': (left, right) => difference(left, right) === 0n,
  '.NE.': (left, right) => difference(left, right) !== 0n,
  '.LE.': (left, right) => difference(left, right) <= 0n,
  '.GE.': (left, right) => difference(left, right) >= 0n,
  '.LT.': (left, right) => difference(left, right) < 0n,
  '.GT.': (left, right) => difference(left, right) > 0n,
  '+': arithmetic((left, right) => left + right),
  '-': arithmetic((left, right) => left - right),
  '*': arithmetic((left, right) => left * right),
  '/': arithmetic(quotient),
  '**': arithmetic(power),
}

export function evaluate(expression: Expression, scope: Scope): Value {
  switch (expression.kind) {
    case 'constant':
      return expression.value
    case 'symbol':
      return scope.symbol(expression.name)
    case 'isNumber':
      return /^([0-7]+B|[0-9]+D?)$/.test(expression.text)
    case 'file':
      return isTrue(evaluate(expression.test, scope.file(expression.name)))
    case 'unary': {
      const value = evaluate(expression.operand, scope)
      if (expression.operator === '.NOT.') return !isTrue(value)
      return expression.operator === '-' ? -integerOf(value) : integerOf(value)
    }
    case 'binary':
      return OPERATIONS[expression.operator](
        evaluate(expression.left, scope),
        evaluate(expression.right, scope),
      )
  }
}

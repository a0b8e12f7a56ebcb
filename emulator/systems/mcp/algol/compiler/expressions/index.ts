// The operators, from the one that binds least to the one that binds most.
import { int } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import type { FunctionName } from '../../runtime'
import { asArithmetic, computed, convert, testOf } from '../conversions'
import type { Parser } from '../parser'
import { refuse, truth, typeOf, type Value } from '../value'
import { arithmetic, negated } from './arithmetic'
import { primary } from './primaries'
import { relation } from './relations'

const MAX_OPERANDS = 300
/** A longer chain is evaluated in pieces, to keep the intermediate form shallow. */
const OPERANDS_IN_A_PIECE = 20

interface Connective {
  spellings: string[]
  name: FunctionName
  /** On the ints 1 and 0. */
  test(a: Expression, b: Expression): Expression
}

const CONNECTIVES: Connective[] = [
  { spellings: ['EQV'], name: 'equivalent', test: (a, b) => ['int.equal', a, b] },
  { spellings: ['IMP'], name: 'implies', test: (a, b) => ['int.lessOrEqual', a, b] },
  { spellings: ['OR', '|', '!'], name: 'or', test: (a, b) => ['int.or', a, b] },
  { spellings: ['AND'], name: 'and', test: (a, b) => ['int.and', a, b] },
]

function chain(
  parser: Parser,
  operators: string[],
  operand: () => Value,
  join: (operator: string, left: Value, right: Value) => Value,
): Value {
  let value = operand()
  for (let count = 1, operator; (operator = parser.accept(...operators)); count++) {
    if (count >= MAX_OPERANDS) refuse(operator, `more than ${MAX_OPERANDS} operands in a row`)
    value = join(operator.text, value, operand())
    if (count % OPERANDS_IN_A_PIECE === 0) value = evaluatedAtOnce(value)
  }
  return value
}

function evaluatedAtOnce(value: Value): Value {
  const { test } = value
  return {
    ...value,
    emit: (code) => code.keep(typeOf(value.kind), value.emit(code)),
    test: test && ((code) => code.keep('int', test(code))),
  }
}

function connected({ name, test }: Connective, left: Value, right: Value): Value {
  const operands = [left, right].map((operand) => convert(operand, 'boolean'))
  const tested = truth(left.at, (code) => {
    const [a, b] = code.inOrder(operands.map((operand) => ['int', () => testOf(code, operand)]))
    return test(a, b)
  })
  const staysTruth =
    (name === 'and' || name === 'or') && operands.every(({ known }) => known === 'truth')
  return staysTruth ? tested : { ...computed('boolean', name, operands), test: tested.test }
}

function logical(parser: Parser, level: number): Value {
  if (level === CONNECTIVES.length) return negation(parser)
  const connective = CONNECTIVES[level]
  const operand = (): Value => logical(parser, level + 1)
  return chain(parser, connective.spellings, operand, (_, a, b) => connected(connective, a, b))
}

function negation(parser: Parser): Value {
  if (!parser.accept('NOT', '^')) return relation(parser, () => joined(parser))
  const operand = convert(
    parser.nested(() => negation(parser)),
    'boolean',
  )
  return {
    ...computed('boolean', 'not', [operand]),
    test: (code) => ['int.xor', testOf(code, operand), int(1)],
  }
}

function joined(parser: Parser): Value {
  return chain(
    parser,
    ['CAT', '!!'],
    () => sum(parser),
    (_, ...both) =>
      computed(
        'string',
        'join',
        both.map((operand) => convert(operand, 'string')),
      ),
  )
}

function sum(parser: Parser): Value {
  const term = (): Value =>
    chain(
      parser,
      ['*', '/', 'DIV', 'MOD', 'MUX', 'TIMES'],
      () => signed(parser, factor),
      arithmetic,
    )
  const factor = (): Value =>
    chain(parser, ['**'], () => signed(parser, () => primary(parser)), arithmetic)
  return chain(parser, ['+', '-'], term, arithmetic)
}

function signed(parser: Parser, operand: () => Value): Value {
  const sign = parser.accept('+', '-')
  if (!sign) return operand()
  const value = asArithmetic(operand())
  return sign.text === '-' ? negated(value) : { ...value, locate: undefined, variable: undefined }
}

export function expression(parser: Parser): Value {
  return logical(parser, 0)
}

import { int } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import { UNCOUNTED } from '../../runtime/replace'
import {
  asArithmetic,
  asBits,
  asDouble,
  asInteger,
  asNumber,
  asPointer,
  convert,
  isPointerLike,
} from '../conversions'
import type { Parser } from '../parser'
import { apply, constant, refuse, truth, type Value } from '../value'
import { acceptMnemonic } from './literals'

export type Relation = 'less' | 'lessOrEqual' | 'equal' | 'notEqual' | 'greaterOrEqual' | 'greater'

const RELATIONS = new Map<string, Relation>([
  ['<', 'less'],
  ['LSS', 'less'],
  ['<=', 'lessOrEqual'],
  ['LEQ', 'lessOrEqual'],
  ['=', 'equal'],
  ['EQL', 'equal'],
  ['^=', 'notEqual'],
  ['NEQ', 'notEqual'],
  ['>=', 'greaterOrEqual'],
  ['GEQ', 'greaterOrEqual'],
  ['>', 'greater'],
  ['GTR', 'greater'],
])

export function relationAt(parser: Parser, distance: number = 0): Relation | undefined {
  const { text } = parser.peek(distance)
  return parser.at(text, distance) ? RELATIONS.get(text) : undefined
}

function tested(operands: Value[], test: (...values: Expression[]) => Expression): Value {
  return truth(operands[0].at, (code) => test(...code.operands(operands)))
}

/** `order` gives -1, 0 or 1. */
function ordered(
  relation: Relation,
  operands: Value[],
  order: (...values: Expression[]) => Expression,
): Value {
  return tested(operands, (...values) => [`int.${relation}`, order(...values), int(0)])
}

function pointerRelation(
  parser: Parser,
  relation: Relation,
  left: Value,
  right: Value,
  count?: Value,
): Value {
  if (right.kind === 'string') {
    const size = int(right.literal?.size ?? 8)
    const operands = [left, right, count ?? constant('integer', right.at, UNCOUNTED)]
    return ordered(relation, operands, (pointer, text, length) =>
      apply('compareWithText', pointer, text, size, length),
    )
  }
  const operands = [left, asPointer(right)]
  if (count)
    return ordered(relation, [...operands, count], (...all) => apply('compareCharacters', ...all))
  if (relation !== 'equal' && relation !== 'notEqual') parser.expected('FOR and a count')
  return ordered(relation, operands, (...both) => apply('comparePlaces', ...both))
}

export function compared(relation: Relation, left: Value, right: Value): Value {
  if (left.kind === 'boolean') refuse(left.at, 'Booleans are compared with EQV or IS')
  if (left.kind === 'string' && right.kind === 'string') {
    return ordered(relation, [left, right], (...both) => apply('compareStrings', ...both))
  }
  const operands = [left, right].map(asArithmetic)
  if (operands.some(({ kind }) => kind === 'double')) {
    return ordered(relation, operands.map(asDouble), (...both) => apply('compareDoubles', ...both))
  }
  return tested(operands.map(asNumber), (a, b) => [`float.${relation}`, a, b])
}

/** `side` reads an operand. */
export function relation(parser: Parser, side: () => Value): Value {
  const left = side()
  const isPointer = isPointerLike(left)
  const kind = relationAt(parser)
  if (kind) {
    parser.next()
    const right = acceptMnemonic(parser, left) ?? side()
    if (!isPointer) return compared(kind, left, right)
    const count = parser.accept('FOR') && asInteger(side())
    return pointerRelation(parser, kind, asPointer(left), right, count)
  }
  const identity = parser.accept('IS', 'ISNT')
  if (identity) {
    const test = identity.text === 'IS' ? 'float.equal' : 'float.notEqual'
    return tested([left, side()].map(asBits), (a, b) => [test, a, b])
  }
  if (!parser.accept('IN')) return left
  const set = convert(side(), 'truthset')
  if (!isPointer) return tested([asBits(left), set], (...both) => apply('isMember', ...both))
  const count = parser.accept('FOR') ? asInteger(side()) : constant('integer', set.at, 1)
  return tested([asPointer(left), set, count], (...all) => apply('areMembers', ...all))
}

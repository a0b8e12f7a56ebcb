import type { AlgolToken } from '../../source/token'
import { RESERVED_WORDS, type Parser } from '../parser'
import { unknownWordMessage } from '../unsupported'
import { constant, refuse, type Value } from '../value'
import { assignment } from './assignment'
import { attributeAssignments, attributeOwner, attributeValue, isAttributeNext } from './attributes'
import { caseExpression, ifExpression } from './conditionals'
import { concatenation, partialWord } from './fields'
import { numberValue, stringValue } from './literals'

const MAX_SUFFIXES = 100

function wordValue(parser: Parser, at: AlgolToken): Value {
  const meaning = parser.meaningOf(at)
  if (meaning) return meaning.use(parser, parser.next())
  if (parser.accept('TRUE', 'FALSE')) return constant('boolean', at, Number(at.text === 'TRUE'))
  if (parser.accept('IF')) return ifExpression(parser, at)
  if (parser.accept('CASE')) return caseExpression(parser, at)
  const { intrinsics, statements } = parser.grammar
  const value = parser.builtIn(intrinsics, at)?.value ?? parser.builtIn(statements, at)?.value
  if (value) return value(parser, parser.next())
  if (RESERVED_WORDS.has(at.text)) return parser.expected('an expression')
  return refuse(at, unknownWordMessage(at))
}

function operand(parser: Parser): Value {
  const at = parser.peek()
  const { updated } = parser
  parser.updated = undefined
  if (updated && parser.accept('*')) return updated
  if (at.kind === 'word') return wordValue(parser, at)
  if (at.kind === 'number') return numberValue(parser.next())
  if (at.kind === 'string') return stringValue(parser)
  if (!parser.at('(')) return parser.expected('an expression')
  const inner = parser.within('()', () => parser.expression())
  // In parentheses a variable is only a value.
  return { ...inner, locate: undefined, variable: undefined, byName: undefined }
}

/** An attribute of a file, task or direct array, or a list of assignments to them. */
function withAttribute(parser: Parser, object: Value): Value | undefined {
  const owner = attributeOwner(object)
  if (!owner) return undefined
  if (parser.accept('.')) return attributeValue(parser, object, owner, [])
  if (owner === 'buffer' || !parser.accept('(')) return undefined
  const isSetting = isAttributeNext(parser, owner) && !parser.meaningOf(parser.peek())
  if (isSetting || parser.at('=', 1)) return attributeAssignments(parser, object, owner)
  const indices = parser.separated(',', () => parser.expression())
  parser.expect(')')
  parser.expect('.')
  return attributeValue(parser, object, owner, indices)
}

function withSuffix(parser: Parser, value: Value): Value | undefined {
  if (parser.accept('&')) return concatenation(parser, value)
  if (!parser.at('.') || !parser.at('[', 1) || attributeOwner(value)) return undefined
  parser.next()
  return partialWord(parser, value)
}

export function primaryWithoutAssignment(parser: Parser): Value {
  let value = operand(parser)
  for (let count = 0; count < MAX_SUFFIXES; count++) {
    const longer = withAttribute(parser, value) ?? withSuffix(parser, value)
    if (!longer) return value
    value = longer
  }
  return refuse(value.at, `a primary may have only ${MAX_SUFFIXES} fields`)
}

export function primary(parser: Parser): Value {
  const value = primaryWithoutAssignment(parser)
  return parser.accept(':=') ? assignment(parser, value) : value
}

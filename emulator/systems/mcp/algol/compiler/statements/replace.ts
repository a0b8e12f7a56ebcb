// REPLACE and SCAN.
import { int, NOTHING } from '#compiler/builder'
import type { Expression, Local } from '#compiler/intermediate'
import { UNCOUNTED } from '../../runtime/replace'
import type { Code } from '../code'
import {
  asArithmetic,
  asBits,
  asInteger,
  asPointer,
  asText,
  computed,
  convert,
  isPointerLike,
} from '../conversions'
import { locatorOf } from '../expressions/assignment'
import { relationAt, type Relation } from '../expressions/relations'
import type { Parser, Statement } from '../parser'
import {
  apply,
  combined,
  constant,
  given,
  refuse,
  type Action,
  type Kind,
  type Value,
} from '../value'

/** Moves characters to the pointer in a local, and leaves it after them. */
type Part = (code: Code, to: Local) => void

/** Which of less, equal and greater each relation accepts, as the bits 1, 2 and 4. */
const OUTCOMES: Record<Relation, number> = {
  less: 1,
  equal: 2,
  lessOrEqual: 3,
  greater: 4,
  notEqual: 5,
  greaterOrEqual: 6,
}

/** `[variable:] expression`: the variable is given a new value afterwards. */
interface Updated {
  value: Value
  update?(code: Code, value: Expression): void
}

function takeUpdated(parser: Parser, kind: Kind): Updated {
  const first = parser.expression()
  if (!parser.accept(':')) return { value: first }
  const locate = locatorOf(first)
  convert(given(kind, first.at, NOTHING), first.kind)
  return {
    value: parser.expression(),
    update: (code, value) =>
      locate(code).store(convert(given(kind, first.at, value), first.kind).emit(code)),
  }
}

/** The UNTIL of a DO statement is not followed by a relation. */
function isConditionNext(parser: Parser): boolean {
  const isTest = (): boolean => relationAt(parser, 1) !== undefined || parser.at('IN', 1)
  return (parser.at('WHILE') || parser.at('UNTIL')) && isTest()
}

/** A set of characters, and whether to go on while they are in it. */
function takeCondition(parser: Parser): [set: Value, wanted: Expression] {
  if (!isConditionNext(parser)) parser.expected('WHILE or UNTIL and a condition')
  const wanted = int(Number(parser.next().text === 'WHILE'))
  const relation = relationAt(parser)
  parser.next()
  if (!relation) return [convert(parser.expression(), 'truthset'), wanted]
  const character = asBits(parser.expression())
  const outcomes = int(OUTCOMES[relation])
  return [combined('truthset', [character], (word) => apply('relationSet', outcomes, word)), wanted]
}

function takeCount(parser: Parser): Updated {
  const at = parser.peek()
  if (!parser.accept('FOR') || parser.accept('*'))
    return { value: constant('integer', at, UNCOUNTED) }
  const count = takeUpdated(parser, 'integer')
  return { ...count, value: asInteger(count.value) }
}

function afterwards(code: Code, source: Updated, count: Updated): void {
  const residue = count.update && code.hold('float', apply('residue'))
  const pointer = source.update && code.hold('ref', apply('updatedSource'))
  if (pointer) source.update?.(code, pointer)
  if (residue) count.update?.(code, residue)
}

/** A count in WORDS moves the destination to a word boundary first. */
function inCharacters(code: Code, to: Local, count: Expression, isWords: boolean): Expression {
  if (!isWords) return count
  code.set(to, apply('aligned', to))
  return apply('charactersInWords', to, count)
}

function pointerPart(parser: Parser, source: Updated, count: Updated): Part {
  const from = asPointer(source.value)
  if (isConditionNext(parser)) {
    const [set, wanted] = takeCondition(parser)
    return (code, to) => {
      code.set(to, apply('replaceWhile', to, ...code.operands([from, count.value, set]), wanted))
      afterwards(code, source, count)
    }
  }
  if (count.value.constant === UNCOUNTED) parser.expected('FOR, WHILE or UNTIL after a pointer')
  const isWords = parser.accept('WORDS', 'WORD') !== undefined
  const table = parser.accept('WITH')
    ? convert(parser.expression(), 'translatetable')
    : given('translatetable', from.at, NOTHING)
  const start = isWords ? computed('pointer', 'aligned', [from]) : from
  return (code, to) => {
    const [pointer, length, codes] = code.operands([start, count.value, table])
    code.set(
      to,
      apply('replaceByPointer', to, pointer, inCharacters(code, to, length, isWords), codes),
    )
    afterwards(code, source, count)
  }
}

function valuePart(parser: Parser, value: Value, count: Value): Part {
  if (parser.accept('DIGITS', 'DIGIT')) {
    const number = asArithmetic(value)
    const name = number.kind === 'double' ? 'replaceByDoubleDigits' : 'replaceByDigits'
    return (code, to) => code.set(to, apply(name, to, ...code.operands([number, count])))
  }
  const isWords = parser.accept('WORDS', 'WORD') !== undefined
  const table =
    value.kind === 'string' &&
    parser.accept('WITH') &&
    convert(parser.expression(), 'translatetable')
  const source = table
    ? computed('string', 'translate', [value, table])
    : value.kind === 'string'
      ? value
      : asBits(value)
  return (code, to) => {
    const [what, length] = code.operands([source, count])
    const characters = inCharacters(code, to, length, isWords)
    if (source.kind !== 'string') return code.set(to, apply('replaceByWord', to, what, characters))
    code.set(to, apply('replaceByText', to, what, int(source.literal?.size ?? 8), characters))
  }
}

function takePart(parser: Parser, source: Updated = takeUpdated(parser, 'pointer')): Part {
  const { value } = source
  const count = takeCount(parser)
  const isPointer = value.kind === 'array' || isPointerLike(value) || source.update !== undefined
  if (isPointer || (value.pointer && (isConditionNext(parser) || parser.at('WITH')))) {
    return pointerPart(parser, source, count)
  }
  if (count.update) refuse(value.at, 'only a pointer leaves a count over')
  return valuePart(parser, value, count.value)
}

function partsInto(parts: Part[], destination: Value): Value {
  return {
    kind: 'pointer',
    at: destination.at,
    emit(code) {
      const to = code.hold('ref', destination.emit(code))
      for (const part of parts) part(code, to)
      return to
    },
  }
}

/** A string or a pointer alone is the attribute's text. Parts are first put together in a row. */
function attributeText(parser: Parser): Value {
  const first = takeUpdated(parser, 'pointer')
  const { at } = first.value
  if (!parser.at(',') && !parser.at('FOR') && !isConditionNext(parser)) return asText(first.value)
  const parts = [takePart(parser, first)]
  while (parser.accept(',')) parts.push(takePart(parser))
  return {
    kind: 'pointer',
    at,
    emit(code) {
      const start = code.hold('ref', apply('scratchPointer'))
      partsInto(parts, given('pointer', at, start)).emit(code)
      return start
    },
  }
}

function replaceStatement(parser: Parser): Action {
  const destination = takeUpdated(parser, 'pointer')
  const { setText } = destination.value
  parser.expect('BY')
  if (setText) {
    const prefix = parser.accept('*')
      ? (parser.accept('+', '-') ?? parser.expected('"+" or "-"')).text
      : ''
    const text = attributeText(parser)
    return (code) => setText(code, text, prefix)
  }
  const to = asPointer(destination.value)
  const end = partsInto(
    parser.separated(',', () => takePart(parser)),
    to,
  )
  return (code) => {
    const pointer = end.emit(code)
    destination.update?.(code, pointer)
  }
}

function scanStatement(parser: Parser): Action {
  const source = takeUpdated(parser, 'pointer')
  const from = asPointer(source.value)
  const count = takeCount(parser)
  const [set, wanted] = takeCondition(parser)
  return (code) => {
    code.evaluate(apply('scan', ...code.operands([from, count.value, set]), wanted))
    afterwards(code, source, count)
  }
}

export const CHARACTER_STATEMENTS: Omit<Statement, 'origin'>[] = [
  {
    name: 'REPLACE',
    syntax: 'REPLACE [P:] destination BY part, ...',
    help: 'Put characters into an array, or text into an attribute',
    parameters: [
      { name: '"text" [FOR n]', help: 'A literal or string, repeated to fill the count' },
      { name: '[Q:] pointer FOR n [WORDS] [WITH table]', help: 'A copy, or a translation' },
      {
        name: '[Q:] pointer [FOR [left:] n] WHILE | UNTIL condition',
        help: 'A copy as far as a condition allows',
      },
      {
        name: 'e FOR n DIGITS, e FOR * DIGITS',
        help: 'An integer, zero-filled or in its fewest digits',
      },
      { name: 'e [FOR n [WORDS]]', help: 'The characters of a word, from its left' },
    ],
    parse: replaceStatement,
  },
  {
    name: 'SCAN',
    syntax: 'SCAN [P:] pointer [FOR [left:] n] WHILE | UNTIL relation "c" | IN set',
    help: 'Find where a run of characters ends',
    parse: scanStatement,
  },
]

// IF and CASE expressions.
import { int } from '#compiler/builder'
import type { Expression, Label } from '#compiler/intermediate'
import type { Span } from '#protocol/deck'
import type { Code } from '../code'
import { asArithmetic, asInteger, convert, isPointerLike, testOf } from '../conversions'
import type { Parser } from '../parser'
import { apply, isArithmetic, typeOf, type Kind, type Value } from '../value'

function commonKind(values: readonly Value[]): Kind {
  if (values.some(isPointerLike)) return 'pointer'
  if (!values.some(({ kind }) => isArithmetic(kind))) return values[0].kind
  const kinds = values.map((value) => asArithmetic(value).kind)
  return (['double', 'real'] as const).find((kind) => kinds.includes(kind)) ?? 'integer'
}

/** One of several values. If all are short strings, it can be read as a word too. */
function oneOf(
  at: Span,
  values: readonly Value[],
  choose: (code: Code, kind: Kind, values: Value[]) => Expression,
): Value {
  const kind = commonKind(values)
  const converted = values.map((one) =>
    kind === 'integer' ? asArithmetic(one) : convert(one, kind),
  )
  const words = values.flatMap(({ asWord }) => asWord ?? [])
  return {
    kind,
    at,
    array: values[0].array,
    known: kind === 'integer' && converted.every(({ known }) => known) ? 'number' : undefined,
    asWord: words.length === values.length ? oneOf(at, words, choose) : undefined,
    emit: (code) => choose(code, kind, converted),
  }
}

export function ifExpression(parser: Parser, at: Span): Value {
  const condition = convert(parser.expression(), 'boolean')
  parser.expect('THEN')
  const ifTrue = parser.expression()
  parser.expect('ELSE')
  return oneOf(at, [ifTrue, parser.expression()], (code, kind, values) => {
    const test = testOf(code, condition)
    const [first, second] = values.map((value) => code.collect(() => value.emit(code)))
    if (first[0].length + second[0].length === 0) return ['choose', test, first[1], second[1]]
    const result = code.temporary(typeOf(kind))
    const [then, otherwise] = [first, second].map(([statements, value]) => () => {
      code.emitAll(statements)
      code.set(result, value)
    })
    code.ifThen(test, then, otherwise)
    return result
  })
}

/** Jumps by an integer that is `first` for the first label, or goes on if there is no such label. */
export function select(code: Code, index: Expression, first: number, labels: Label[]): void {
  const position = code.hold('float', ['float.subtract', index, ['float', first]])
  const isSmall: Expression = ['float.less', ['float.absolute', position], ['float', 2 ** 31]]
  code.emit(['select', ['choose', isSmall, ['int.fromFloat', position], int(-1)], labels])
}

export function caseExpression(parser: Parser, at: Span): Value {
  const index = asInteger(parser.expression())
  parser.expect('OF')
  const cases = parser.listIn('()', () => parser.expression())
  return oneOf(at, cases, (code, kind, values) => {
    const [result, end] = [code.temporary(typeOf(kind)), code.newLabel()]
    const labels = values.map(() => code.newLabel())
    select(code, index.emit(code), 0, labels)
    code.evaluate(apply('invalidIndex'))
    values.forEach((value, position) => {
      code.place(labels[position])
      code.set(result, value.emit(code))
      code.jump(end)
    })
    code.place(end)
    return result
  })
}

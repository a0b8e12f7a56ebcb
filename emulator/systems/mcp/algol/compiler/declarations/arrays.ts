import { float, int } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import type { Span } from '#protocol/deck'
import { WORD_BITS } from '../../../word'
import type { ArrayPlan, Contents } from '../../runtime/arrays'
import { bitsOf } from '../../runtime/pointers'
import { toBits } from '../../runtime/words'
import { regroup } from '../../source/literals'
import type { AlgolToken } from '../../source/token'
import type { Code } from '../code'
import { asInteger, constantOf, convert } from '../conversions'
import { checkArray, heldValue, subscripted, variableValue } from '../expressions/variables'
import type { Parser } from '../parser'
import type { Meaning, Variable } from '../scope'
import { apply, constant, refuse, type Action, type ElementType, type Value } from '../value'
import { inTurn, isCharacters, NO_ACTION, REAL, type Prefix } from './types'
import { initialisation } from './variables'

const MAX_DIMENSIONS = 16
const MAX_CONSTANT_WORDS = 1_000_000

/** A lower bound that is not a constant is kept in a variable. */
export type Bound = number | Variable

interface ArrayShape {
  element: ElementType
  lowerBounds: readonly Bound[]
  isDirect?: boolean
}

function viewed(
  parser: Parser,
  whole: Value,
  { element, lowerBounds, isDirect }: ArrayShape,
): Value {
  const bounds = lowerBounds.map((bound) =>
    typeof bound === 'number'
      ? constant('integer', whole.at, bound)
      : heldValue(parser, whole.at, 'integer', bound),
  )
  return subscripted(parser, { ...whole, isDirect, array: { element, lowerBounds: bounds } })
}

export function arrayMeaning(variable: Variable, shape: ArrayShape, isReference = false): Meaning {
  const whole = isReference ? variableValue : heldValue
  return { use: (parser, at) => viewed(parser, whole(parser, at, 'array', variable), shape) }
}

interface Dimension {
  lower: Value
  upper?: Value
}

function dimensionsOf(parser: Parser): Dimension[] {
  const dimensions = parser.listIn('[]', () => ({
    lower: asInteger(parser.expression()),
    upper: parser.accept(':') && asInteger(parser.expression()),
  }))
  if (dimensions.length > MAX_DIMENSIONS) {
    refuse(dimensions[0].lower.at, `an array may have only ${MAX_DIMENSIONS} dimensions`)
  }
  return dimensions
}

/** Evaluates the bounds, keeps the lower ones, and gives the lengths. */
function lengthsOf(code: Code, dimensions: Dimension[], bounds: Bound[]): Expression[] {
  return dimensions.map(({ lower, upper }, level) => {
    const first = code.keep('float', lower.emit(code))
    const bound = bounds[level]
    if (typeof bound !== 'number') code.set(code.placeOf(bound), first)
    if (!upper) return float(0)
    return code.hold('float', ['float.add', ['float.subtract', upper.emit(code), first], float(1)])
  })
}

/** `A, B[1:N]`, or `H[0] = A`, or for a reference `R, S[0]`. */
function arrayGroup(parser: Parser, prefix: Prefix, isReference: boolean): Action {
  const { isOwn, isDirect, type: element = REAL } = prefix
  const names = parser.separated(',', () => parser.newName())
  const dimensions = dimensionsOf(parser)
  const original = isReference ? undefined : parser.accept('=') && parser.expression()
  if (original) checkArray(original, element, dimensions.length)
  const isNew = !isReference && !original
  if (dimensions.some(({ upper }) => isNew !== (upper !== undefined))) {
    refuse(
      names[0],
      isNew ? 'expected bounds such as [0:9]' : 'expected lower bounds only, such as [0]',
    )
  }
  if (isNew && !isOwn) parser.scope.hasResources = true

  const lowerBounds = dimensions.map(
    ({ lower }) => lower.constant ?? parser.newVariable('float', isOwn),
  )
  const shape = { element, lowerBounds, isDirect: isDirect || original?.isDirect }
  const variables = names.map((name) => {
    const variable = parser.newVariable('ref', isOwn)
    parser.declare(name, arrayMeaning(variable, shape, isReference))
    return variable
  })
  const plan: ArrayPlan = { contents: element.size || (element.kind as Contents), isDirect, isOwn }
  const isRow = dimensions.length === 1 && element.size > 0
  return (code) => {
    code.atLine(names[0].line)
    const lengths = lengthsOf(code, dimensions, lowerBounds)
    const array = (): Expression =>
      original?.emit(code) ??
      (isNew
        ? apply('newArray', code.data(plan), ...lengths)
        : apply('emptyArray', int(Number(isRow))))
    for (const variable of variables) initialisation(variable, isOwn, array)(code)
  }
}

export function arrays(parser: Parser, prefix: Prefix): Action {
  const { type = REAL } = prefix
  if (type.kind === 'pointer' && !isCharacters(type))
    refuse(parser.peek(), 'there are no arrays of pointers')
  parser.peekNewName()
  const isReference = parser.accept('REFERENCE') !== undefined
  return inTurn(parser.separated(',', () => arrayGroup(parser, prefix, isReference)))
}

function wordsOfLiteral(codes: readonly number[], size: number): number[] {
  const digits = regroup(codes, size, 4)
  const perWord = WORD_BITS / 4
  return Array.from({ length: Math.ceil(digits.length / perWord) }, (_, index) => {
    const part = digits.slice(index * perWord, (index + 1) * perWord)
    return bitsOf(part, 4) * 16 ** (perWord - part.length)
  })
}

function tooMany(at: Span): never {
  return refuse(at, `a list of constants may have only ${MAX_CONSTANT_WORDS} words`)
}

/** The bits of constants such as `1, 2, 3(0), "TEXT"`. A long string takes as many words as it needs. */
export function constantWords(parser: Parser, element: ElementType): number[] {
  let total = 0
  const items = parser.separated(',', () => {
    const value = parser.expression()
    const words = parser.at('(') ? repeated(parser, value, element) : wordsOf(value, element)
    return (total += words.length) > MAX_CONSTANT_WORDS ? tooMany(value.at) : words
  })
  return items.flat()
}

function repeated(parser: Parser, count: Value, element: ElementType): number[] {
  const times = Math.max(constantOf(asInteger(count)), 0)
  const words = parser.nested(() => parser.within('()', () => constantWords(parser, element)))
  if (times * Math.max(words.length, 1) > MAX_CONSTANT_WORDS) tooMany(count.at)
  return Array.from({ length: times }, () => words).flat()
}

function wordsOf(value: Value, element: ElementType): number[] {
  const { literal, asWord } = value
  if (literal && (!asWord || isCharacters(element)))
    return wordsOfLiteral(literal.codes, literal.size)
  if (element.kind === 'double')
    return (value.asDouble ?? value).words ?? [toBits(constantOf(value)), 0]
  return [toBits(constantOf(element.kind === 'integer' ? convert(value, 'integer') : value))]
}

function valueArray(parser: Parser, name: AlgolToken, element: ElementType): void {
  const words = parser.within('()', () => constantWords(parser, element))
  const use: Meaning['use'] = (reader, at) => {
    const emit = (code: Code): Expression => apply('valueArray', code.data(words))
    const value = viewed(reader, { kind: 'array', at, emit }, { element, lowerBounds: [0] })
    return { ...value, locate: undefined }
  }
  parser.declare(name, { use })
}

export function valueArrays(parser: Parser, { type = REAL }: Prefix): Action {
  if (type.size === 0) refuse(parser.peek(), 'a VALUE ARRAY holds words or characters')
  parser.separated(',', () => valueArray(parser, parser.newName(), type))
  return NO_ACTION
}

// Simple variables, parameters called by name, and the elements of arrays.
import { int } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import type { Span } from '#protocol/deck'
import type { FunctionName } from '../../runtime'
import type { Code } from '../code'
import { asSingle, computed } from '../conversions'
import { quickly, storeWord } from '../fastPaths'
import type { Parser } from '../parser'
import type { Variable } from '../scope'
import {
  apply,
  combined,
  isWord,
  refuse,
  typeOf,
  type Action,
  type ElementType,
  type Kind,
  type Location,
  type Value,
} from '../value'

/** One that the program can read but not assign to. */
export function heldValue(parser: Parser, at: Span, kind: Kind, variable: Variable): Value {
  parser.reach(variable)
  return { kind, at, emit: (code) => code.placeOf(variable) }
}

export function variableValue(
  parser: Parser,
  at: Span,
  kind: Kind,
  variable: Variable,
  afterStore?: Action,
): Value {
  const locate = (code: Code): Location => ({
    load: () => code.placeOf(variable),
    store(value) {
      code.set(code.placeOf(variable), value)
      afterStore?.(code)
    },
  })
  const value = heldValue(parser, at, kind, variable)
  return { ...value, locate, variable: afterStore ? undefined : variable }
}

/** A thunk takes whether to store, and what. */
export function loadName(code: Code, kind: Kind, name: Expression): Expression {
  const result = code.temporary(typeOf(kind))
  code.ifThen(
    hasNoThunk(name),
    () => code.set(result, apply(isWord(kind) ? 'wordOfName' : 'objectOfName', name)),
    () => code.set(result, code.callClosure(typeOf(kind), name, int(0))),
  )
  return result
}

const hasNoThunk = (name: Expression): Expression => ['int.less', apply('routineOf', name), int(0)]

export function nameValue(parser: Parser, at: Span, kind: Kind, byName: Variable): Value {
  parser.reach(byName)
  const emit = (code: Code): Expression => loadName(code, kind, code.placeOf(byName))
  const locate = (code: Code): Location => ({
    load: () => emit(code),
    store(value) {
      const [name, held] = [code.placeOf(byName), code.keep(typeOf(kind), value)]
      code.ifThen(
        hasNoThunk(name),
        () => code.evaluate(apply('storeInName', name, held)),
        () => code.callClosure(typeOf(kind), name, int(1), held),
      )
    },
  })
  return { kind, at, emit, locate, byName }
}

function accessorsOf({ kind }: ElementType): [get: FunctionName, set?: FunctionName] {
  if (isWord(kind)) return ['element', 'setElement']
  if (kind === 'double') return ['doubleElement', 'setDoubleElement']
  return kind === 'string' ? ['item', 'setItem'] : ['item']
}

/** `operands` are the row, the subscript and the lower bound. */
function elementValue(element: ElementType, operands: Value[], isDirect?: boolean): Value {
  const pointer = (size: number): Value => ({
    ...combined('pointer', operands, (...parts) =>
      apply('pointerTo', ...parts, int(element.size), int(size)),
    ),
    isDirect,
  })
  if (element.kind === 'pointer') return pointer(element.size)
  const [get, set] = accessorsOf(element)
  const value = computed(element.kind, get, operands)
  if (!set) return value
  const locate = (code: Code): Location => {
    const parts = operands.map((operand) => code.keep(typeOf(operand.kind), operand.emit(code)))
    return {
      load: () => quickly(code, get, ...parts),
      store: (stored) =>
        set === 'setElement'
          ? storeWord(code, parts, stored)
          : code.evaluate(apply(set, ...parts, stored)),
    }
  }
  return { ...value, locate, pointer: element.size > 0 ? pointer : undefined }
}

/** Reads the subscripts of an array, if it has any. Asterisks at the end leave a row or subarray. */
export function subscripted(parser: Parser, whole: Value): Value {
  const { array, at, isDirect } = whole
  if (!array || !parser.at('[')) return whole
  const { element, lowerBounds } = array
  const written = parser.listIn('[]', () =>
    parser.accept('*') ? undefined : asSingle(parser.expression()),
  )
  if (written.length !== lowerBounds.length) {
    refuse(at, `the array has ${lowerBounds.length} dimension(s), not ${written.length}`)
  }
  const subscripts = written.filter((subscript) => subscript !== undefined)
  if (written.slice(0, subscripts.length).includes(undefined)) {
    refuse(at, 'only the last subscripts may be asterisks')
  }
  return subscripts.reduce((outer, subscript, level) => {
    const operands = [outer, subscript, lowerBounds[level]]
    if (level === lowerBounds.length - 1) return elementValue(element, operands, isDirect)
    const inner = computed('array', 'item', operands)
    return { ...inner, isDirect, array: { element, lowerBounds: lowerBounds.slice(level + 1) } }
  }, whole)
}

/** Refuses an array of another shape than the one that is to stand for it. */
export function checkArray(value: Value, element: ElementType, dimensions: number): void {
  const found = value.array ?? refuse(value.at, 'expected an array')
  if (found.lowerBounds.length !== dimensions) {
    refuse(value.at, `expected an array of ${dimensions} dimension(s)`)
  }
  const isObjects = element.size === 0 || found.element.size === 0
  if (isObjects && found.element.kind !== element.kind) {
    refuse(value.at, 'the elements of the array are of the wrong type')
  }
}

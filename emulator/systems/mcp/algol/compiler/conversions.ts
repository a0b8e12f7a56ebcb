// A value as the kind that its context needs. Each refuses one that will not do.
import { int } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import type { Span } from '#protocol/deck'
import { WORD_BITS } from '../../word'
import { runtime, type FunctionName } from '../runtime'
import type { Double } from '../runtime/doubles'
import { Fault } from '../runtime/faults'
import { fromBits, wordFunctions } from '../runtime/words'
import type { Code } from './code'
import { quickly } from './fastPaths'
import { apply, combined, constant, isWord, refuse, type Kind, type Value } from './value'

const DESCRIPTIONS: Record<Kind, string> = {
  integer: 'an arithmetic expression',
  real: 'an arithmetic expression',
  double: 'an arithmetic expression',
  boolean: 'a Boolean expression',
  pointer: 'a pointer',
  string: 'a string',
  array: 'an array',
  file: 'a file',
  event: 'an event',
  task: 'a task',
  format: 'a format',
  list: 'a list',
  label: 'a label',
  switch: 'a switch',
  truthset: 'a truth set',
  translatetable: 'a translate table',
  procedure: 'a procedure',
  statement: 'a procedure without a type',
}

export function mismatch(value: Value, wanted: Kind): never {
  const isLong = value.literal && !value.asWord && isWord(wanted)
  const found = isLong ? 'a string longer than a word' : DESCRIPTIONS[value.kind]
  return refuse(value.at, `expected ${DESCRIPTIONS[wanted]} but found ${found}`)
}

/** The result of a runtime function. Arithmetic on constants is done now, unless it faults. */
export function computed(
  kind: Kind,
  name: FunctionName,
  operands: readonly Value[],
  known?: Value['known'],
): Value {
  const constants = operands.map((operand) => operand.constant)
  if (isWord(kind) && Object.hasOwn(wordFunctions, name) && !constants.includes(undefined)) {
    try {
      const word = runtime.functions[name].run(undefined as never, ...(constants as never[]))
      return constant(kind, operands[0].at, word as number)
    } catch (error) {
      if (!(error instanceof Fault)) throw error
    }
  }
  const emit = (code: Code): Expression => quickly(code, name, ...code.operands(operands))
  return { kind, at: operands[0].at, known, emit }
}

export function doubleConstant(at: Span, value: Double): Value {
  const words = value.toWords()
  const halves = words.map((bits) => constant('real', at, fromBits(bits)))
  return { ...computed('double', 'doubleOfWords', halves), words }
}

/** An INTEGER, REAL or DOUBLE. */
export function asArithmetic(value: Value): Value {
  const { kind, asWord } = value
  if (kind === 'integer' || kind === 'real' || kind === 'double') return value
  return asWord ?? mismatch(value, 'real')
}

/** An INTEGER or REAL, with all its bits. */
export function asSingle(value: Value): Value {
  const arithmetic = asArithmetic(value)
  if (arithmetic.kind !== 'double') return arithmetic
  return computed('real', 'singleOf', [arithmetic], 'number')
}

/** A word of any kind, for its bits. */
export function asBits(value: Value): Value {
  return value.kind === 'boolean' ? value : asSingle(value)
}

/** Never boxed. */
export function asNumber(value: Value): Value {
  const single = asSingle(value)
  return single.known ? single : computed(single.kind, 'toNumber', [single], 'number')
}

export function asInteger(value: Value): Value {
  const arithmetic = asArithmetic(value)
  if (arithmetic.known === 'integer') return { ...arithmetic, kind: 'integer' }
  const name = arithmetic.kind === 'double' ? 'integerOfDouble' : 'toInteger'
  return computed('integer', name, [arithmetic], 'integer')
}

export function asDouble(value: Value): Value {
  if (value.kind === 'double') return value
  return value.asDouble ?? computed('double', 'doubleOf', [asNumber(value)])
}

/** With no size, an array of characters keeps its own and one of words has eight bits. */
export function asPointer(value: Value, size?: number): Value {
  const { array, kind, at } = value
  if (value.pointer) return value.pointer(size ?? 8)
  if (kind === 'pointer') {
    return size ? combined(kind, [value], (old) => apply('resizedPointer', old, int(size))) : value
  }
  if (!array || array.element.size === 0) return mismatch(value, 'pointer')
  if (array.lowerBounds.length > 1) refuse(at, 'a pointer needs one row of the array')
  const own = array.element.size
  const sizes = [int(own), int(size ?? (own < WORD_BITS ? own : 8))]
  const zero = constant('integer', at, 0)
  return combined('pointer', [value, zero, zero], (...row) => apply('pointerTo', ...row, ...sizes))
}

export function isPointerLike({ kind, array }: Value): boolean {
  return kind === 'pointer' || (kind === 'array' && array?.element.kind === 'pointer')
}

/** A string as it is, and anything else as a pointer. */
export function asText(value: Value): Value {
  return value.kind === 'string' ? value : asPointer(value)
}

function asTable(value: Value, kind: Kind, bitsPerEntry: number): Value {
  if (!value.pointer) return mismatch(value, kind)
  return combined(kind, [asPointer(value)], (at) => apply('tableIn', at, int(bitsPerEntry)))
}

/** As assignment converts. One INTEGER is copied to another with all its bits. */
export function convert(value: Value, kind: Kind): Value {
  if (kind === 'integer') {
    const arithmetic = asArithmetic(value)
    return arithmetic.kind === 'integer' && !arithmetic.known ? arithmetic : asInteger(arithmetic)
  }
  if (value.kind === kind) return value
  if (kind === 'boolean' && value.isResultWord) return { kind, at: value.at, emit: value.emit }
  if (kind === 'real') return asSingle(value)
  if (kind === 'double') return asDouble(value)
  if (kind === 'pointer') return asPointer(value)
  if (kind === 'truthset') return asTable(value, kind, 1)
  if (kind === 'translatetable') return asTable(value, kind, 8)
  return mismatch(value, kind)
}

/** Bit 0 of a Boolean, as the int 1 or 0. */
export function testOf(code: Code, value: Value): Expression {
  return value.test?.(code) ?? quickly(code, 'isTrue', value.emit(code))
}

export function constantOf(value: Value): number {
  return asBits(value).constant ?? refuse(value.at, 'expected a constant')
}

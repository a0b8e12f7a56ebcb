// IF and CASE as expressions.
import type { RoutineBuilder } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import type { Compilation } from '../compilation'
import { fixed, INT, valueTypeOf } from '../data/types'
import type { Token } from '../source/sourceFile'
import { OVERFLOW } from './arithmetic'
import type { Grammar } from './grammar'
import { conditionOf, convertedTo, expectType, type Value } from './value'

/** The alternatives in one type: for FIXED, the one with the most decimal places. */
function unified(values: Value[]): Value[] {
  const [{ type }] = values
  const scale = Math.max(...values.map((value) => value.type.scale ?? 0))
  return values.map((value) => convertedTo(type.name === 'FIXED' ? fixed(scale) : type, value))
}

export function ifExpression({ cursor }: Compilation, grammar: Grammar, at: Token): Value {
  const condition = grammar.expression()
  cursor.expect('THEN')
  const first = grammar.expression()
  cursor.expect('ELSE')
  const [then, otherwise] = unified([first, grammar.expression()])
  const chosen = condition.constant ? then : otherwise
  if (condition.constant !== undefined && chosen.constant !== undefined) return { ...chosen, at }
  const emit = (routine: RoutineBuilder): Expression => {
    const result = routine.temporary(valueTypeOf(then.type))
    routine.ifThen(
      conditionOf(condition, routine),
      () => routine.set(result, then.emit(routine)),
      () => routine.set(result, otherwise.emit(routine)),
    )
    return result
  }
  const hasEffects = [condition, then, otherwise].some((value) => value.hasEffects)
  return { at, type: then.type, hasEffects, emit }
}

export function caseExpression({ cursor }: Compilation, grammar: Grammar, at: Token): Value {
  const selector = expectType(grammar.expression(), INT)
  cursor.expect('OF')
  cursor.expect('BEGIN')
  const given: Value[] = []
  let hasOtherwise = false
  do {
    hasOtherwise = cursor.accept('OTHERWISE') !== undefined
    given.push(grammar.expression())
  } while (cursor.accept(';') && !hasOtherwise && !cursor.at('END'))
  cursor.expect('END')
  const values = unified(given)
  const chosen = values[Number(selector.constant)] ?? (hasOtherwise ? values.at(-1) : undefined)
  if (selector.constant !== undefined && chosen?.constant !== undefined) return { ...chosen, at }
  const emit = (routine: RoutineBuilder): Expression => {
    const result = routine.temporary(valueTypeOf(values[0].type))
    const labels = values.map(() => routine.newLabel())
    const end = routine.newLabel()
    routine.emit(['select', selector.emit(routine), labels])
    if (hasOtherwise) routine.jump(labels[labels.length - 1])
    else routine.emit(['evaluate', OVERFLOW])
    values.forEach((value, index) => {
      routine.place(labels[index])
      routine.set(result, value.emit(routine))
      routine.jump(end)
    })
    routine.place(end)
    return result
  }
  const hasEffects = [selector, ...values].some((value) => value.hasEffects)
  return { at, type: values[0].type, hasEffects, emit }
}

import { int, NOTHING, type RoutineBuilder } from '#compiler/builder'
import { SourceError } from '#compiler/diagnostics'
import type { Expression, Local } from '#compiler/intermediate'
import type { Compilation } from '../compilation'
import type { Formal, Procedure, ProcedureFormal, Variable } from '../data/symbols'
import { INT, INT32, numberTypeOf, valueTypeOf, type NumberType } from '../data/types'
import { JUMP_TARGET } from '../run/registers'
import type { Token } from '../source/sourceFile'
import type { Grammar } from './grammar'
import { addressOf, asPointer, placeOf, valueAt, type Place } from './place'
import { convertedTo, emitAll, expectType, times, unsigned, type Value } from './value'

export interface Call {
  result: NumberType | undefined
  emit(routine: RoutineBuilder, into: Local | null): void
}

export function variablePlace(at: Token, variable: Variable): Place {
  const rawAddress = (): Expression => {
    if (!variable.base) throw new SourceError(at, `${at.text} is a template, which has no storage`)
    return variable.base()
  }
  // A field's offset is counted from its structure, not from the frame.
  return { ...placeOf(at, variable, { reach: 'direct', rawAddress }), offset: 0 }
}

function procedureArgument(compilation: Compilation): Value {
  const at = compilation.expectName('a procedure')
  const symbol = compilation.find(at.text)
  if (symbol?.kind === 'procedure formal') return valueAt(variablePlace(at, symbol.variable))
  if (symbol?.kind !== 'procedure' || symbol.isSubprocedure || symbol.state === 'external') {
    throw new SourceError(at, `${at.text} is not one of this program's procedures`)
  }
  symbol.firstUse ??= at
  return { at, type: INT, emit: () => ['routine', symbol.routine] }
}

/** A system procedure takes a byte address whatever its formal; any other takes the pointer's value. */
function referenceArgument(
  compilation: Compilation,
  value: Value,
  { pointer = 'word' }: Variable,
  isSystem: boolean,
): Value {
  const { at, place, hasEffects } = value
  if (place?.item.type.name === 'UNSIGNED' || (!place && value.constant !== undefined)) {
    throw new SourceError(at, 'this argument is passed by reference, so it must be a variable')
  }
  if (!place) {
    expectType(value, pointer === 'extended' ? INT32 : INT)
    compilation.diagnostics.warning(at, 'this is no variable, so its value is taken as the address')
  }
  const emit = (routine: RoutineBuilder): Expression => {
    const held = place ? asPointer(addressOf(place, routine), pointer) : value.emit(routine)
    if (!isSystem || pointer === 'extended') return held
    return times(unsigned(held), pointer === 'word' ? 2 : 1)
  }
  return { at, type: INT32, hasEffects, emit }
}

function argumentFor(
  compilation: Compilation,
  grammar: Grammar,
  { procedure, variable }: Formal,
  isSystem: boolean,
): Value {
  if (procedure) return procedureArgument(compilation)
  const value = grammar.expression()
  if (variable?.pointer) return referenceArgument(compilation, value, variable, isSystem)
  // Either of these is a fault in the heading, which has been reported.
  return !variable || variable.type.name === 'STRUCT'
    ? value
    : convertedTo(numberTypeOf(variable.type), value)
}

/** One entry for each formal; undefined for an argument that was left out. */
function argumentsFor(
  compilation: Compilation,
  grammar: Grammar,
  at: Token,
  { formals, state, isVariable }: Procedure,
): (Value | undefined)[] {
  const { cursor } = compilation
  const values: (Value | undefined)[] = []
  const take = (): void => {
    const formal = formals.at(values.length)
    const isLeftOut = cursor.at(',') || cursor.at(')')
    if (!formal && !(isLeftOut && formals.length === 0)) {
      throw new SourceError(cursor.peek(), `${at.text} takes only ${formals.length} arguments`)
    }
    if (!formal) return
    values.push(
      isLeftOut ? undefined : argumentFor(compilation, grammar, formal, state === 'external'),
    )
    if (!formal.isPaired) return
    if (!isLeftOut) cursor.expect(':')
    take()
  }
  if (cursor.accept('(')) {
    cursor.separated(',', take)
    cursor.expect(')')
  }
  const missing = formals.find((_, index) => !values[index])
  if (missing && !isVariable)
    throw new SourceError(at, `${at.text} needs its argument ${missing.name.text}`)
  return formals.map((_, index) => values[index])
}

function emitArguments(
  values: readonly (Value | undefined)[],
  routine: RoutineBuilder,
): Expression[] {
  const codes = emitAll(
    values.filter((value) => value !== undefined),
    routine,
  )
  return values.map((value) => (value && codes.shift()) ?? NOTHING)
}

const maskOf = (values: readonly unknown[]): Expression =>
  int(values.reduce<number>((mask, value, index) => (value ? mask | (1 << index) : mask), 0))

/** After a subprocedure: it may have left for a label of its procedure. */
function carryOnJump({ level }: Compilation, routine: RoutineBuilder): void {
  routine.jumpIf(JUMP_TARGET, level.procedure?.isSubprocedure ? level.exit : level.afterJump)
}

function callOfFormal(
  compilation: Compilation,
  grammar: Grammar,
  at: Token,
  formal: ProcedureFormal,
): Call {
  const { cursor } = compilation
  const values = cursor.accept('(') ? cursor.separated(',', () => grammar.expression()) : []
  if (values.length > 0) cursor.expect(')')
  return {
    result: formal.result,
    emit(routine, into) {
      const codes = emitAll(values, routine)
      const number = valueAt(variablePlace(at, formal.variable)).emit(routine)
      routine.emit(['call', into, number, maskOf(values), ...codes])
    },
  }
}

/** The arguments that follow a procedure's name. */
export function parseCall(
  compilation: Compilation,
  grammar: Grammar,
  at: Token,
  callee: Procedure | ProcedureFormal,
): Call {
  if (callee.kind === 'procedure formal') return callOfFormal(compilation, grammar, at, callee)
  callee.firstUse ??= at
  const values = argumentsFor(compilation, grammar, at, callee)
  return {
    result: callee.result,
    emit(routine, into) {
      const codes = emitArguments(values, routine)
      if (callee.state === 'external') {
        const given = codes.slice(0, values.findLastIndex(Boolean) + 1)
        const name = compilation.module.data(callee.name.text)
        const isInt =
          into === null || callee.result === undefined || valueTypeOf(callee.result) === 'int'
        if (!isInt) throw new SourceError(at, `${at.text} does not return ${callee.result?.name}`)
        return routine.emit(['service', into, 'system', name, ...given])
      }
      if (!callee.isSubprocedure)
        return routine.emit(['call', into, callee.routine, maskOf(values), ...codes])
      const { level } = compilation
      const owner = (level.procedure?.isSubprocedure && level.outer) || level
      routine.emit(['call', into, callee.routine, maskOf(values), owner.frame.base(), ...codes])
      carryOnJump(compilation, routine)
    },
  }
}

export function functionValue(at: Token, { result, emit }: Call): Value {
  if (!result) throw new SourceError(at, `${at.text} returns no value`)
  return {
    at,
    type: result,
    hasEffects: true,
    emit(routine) {
      const into = routine.temporary(valueTypeOf(result))
      emit(routine, into)
      return into
    },
  }
}

// What the standard functions are made with.
import { float, type RoutineBuilder } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import type { ReferenceEntry } from '#protocol/reference'
import type { Compilation } from '../compilation'
import { bytesOf, type NumberType } from '../data/types'
import type { Token } from '../source/sourceFile'
import { constantValue, emitAll, type Value } from './value'

export interface StandardFunction extends ReferenceEntry {
  count: number
  build(values: Value[], at: Token, compilation: Compilation): Value
}

export function entry(
  syntax: string,
  help: string,
  build: StandardFunction['build'],
): StandardFunction {
  const [name, ...operands] = syntax.split(/[(,)]\s*/).filter(Boolean)
  return { name, syntax, help, origin: 'reconstructed', count: operands.length, build }
}

/** The same function of constants. Undefined where it would trap, which is left to happen. */
export type Fold = (...constants: never[]) => number | bigint | undefined

/** A function of its operands' code. With `fold`, constants give a constant. */
export function derived(
  type: NumberType,
  values: Value[],
  code: (operands: Expression[], routine: RoutineBuilder) => Expression,
  fold?: Fold,
): Value {
  const [{ at }] = values
  const constants = values.flatMap(({ constant }) => constant ?? [])
  const folded = constants.length === values.length ? fold?.(...(constants as never[])) : undefined
  if (folded !== undefined) return constantValue(at, type, folded)
  const hasEffects = values.some((value) => value.hasEffects)
  return { at, type, hasEffects, emit: (routine) => code(emitAll(values, routine), routine) }
}

/** Any number as a float. A FIXED keeps its decimal places. */
export function floatOf({ name, scale = 0 }: NumberType, code: Expression): Expression {
  if (name === 'FIXED') return ['float.divide', ['apply', 'fixedToReal', code], float(10 ** scale)]
  return name.startsWith('INT') ? ['float.fromInt', code] : code
}

/** The whole part of a constant, if an INT, INT(32) or FIXED can hold it. */
export function ifFits(type: NumberType, constant: number | bigint): number | bigint | undefined {
  const whole = typeof constant === 'bigint' ? constant : BigInt(Math.trunc(constant))
  if (BigInt.asIntN(8 * bytesOf(type), whole) !== whole) return undefined
  return type.name === 'FIXED' ? whole : Number(whole)
}

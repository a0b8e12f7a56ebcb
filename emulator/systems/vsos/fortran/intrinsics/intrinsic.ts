import type { ReferenceEntry } from '#protocol/reference'
import type { DataType } from '../../memory/dataTypes'
import type { At } from '../code/conversion'
import type { Unit } from '../code/unit'
import type { Value } from '../code/values'
import type { Formula } from '../syntax/tree'
import type { Vector } from '../vectors/shape'

/** A function that the compiler makes code for itself. It has one of `apply`, `reduce` and `fill`. */
export interface Intrinsic extends ReferenceEntry {
  operands: readonly [least: number, most: number]
  /** The type of argument that each name takes when it is not generic, or is passed to a routine. */
  specifics?: Readonly<Record<string, DataType>>
  /** The standard does not have it, so a subprogram of the same name hides it. */
  isExtension?: boolean
  /** It is this function only when its arguments end with a semicolon and a result. */
  needsResult?: boolean
  /** From scalars, or from each element of vectors. */
  apply?(unit: Unit, values: Value[], at: At): Value
  /** A scalar from whole operands. */
  reduce?(unit: Unit, operands: Formula[], at: At): Value
  /** A vector from whole operands. `resultOf` finds or makes room for it. */
  fill?(
    unit: Unit,
    operands: Formula[],
    resultOf: (type: DataType) => Vector,
    tail: Formula,
  ): Vector
}

export const INTRINSIC_TABLE = 'fortran-intrinsics'

type Definition = Omit<Intrinsic, 'origin' | 'operands' | 'name'> & { syntax: string }

/** Its name and its count of arguments are read from the syntax, as in `CMPLX(a[,b])`. */
export function intrinsic(definition: Definition): Intrinsic {
  const [name, list] = definition.syntax.split(/[(;)]/)
  const count = (text: string): number => text.match(/\w+/g)?.length ?? 0
  const most = list.includes('...') ? Infinity : count(list)
  const aliases = Object.keys(definition.specifics ?? {}).filter((specific) => specific !== name)
  const operands = [count(list.split('[')[0]), most] as const
  return { name, aliases, operands, origin: 'reconstructed', ...definition }
}

import type { Block } from './blocks'
import { StatementError } from './problems'

interface External {
  kind: 'external'
  name: string
  weak: boolean
}

/** An address that is not known yet: the origin of a block, or another program's entry point. */
export type Base = Block | External

/** A number plus so many times each base. With no bases it is absolute. */
export interface Value {
  offset: bigint
  bases: ReadonlyMap<Base, number>
  /** Written as `-0`, which is all ones. */
  minusZero?: boolean
}

const NO_BASES: ReadonlyMap<Base, number> = new Map()

export function absolute(offset: bigint | number): Value {
  return { offset: BigInt(offset), bases: NO_BASES }
}

export function relativeTo(base: Base, offset: number = 0): Value {
  return settled({ offset: BigInt(offset), bases: new Map([[base, 1]]) })
}

export function isAbsolute({ bases }: Value): boolean {
  return bases.size === 0
}

export function add(left: Value, right: Value): Value {
  const offset = left.offset + right.offset
  if (isAbsolute(right)) return { offset, bases: left.bases }
  if (isAbsolute(left)) return { offset, bases: right.bases }
  const bases = new Map(left.bases)
  for (const [base, count] of right.bases) {
    const sum = (bases.get(base) ?? 0) + count
    if (sum === 0) bases.delete(base)
    else bases.set(base, sum)
  }
  return { offset, bases }
}

export function times({ offset, bases }: Value, factor: bigint): Value {
  if (bases.size === 0 || factor === 0n) return absolute(offset * factor)
  const multiplied = [...bases].map(([base, count]) => [base, count * Number(factor)] as const)
  return { offset: offset * factor, bases: new Map(multiplied) }
}

export function subtract(left: Value, right: Value): Value {
  return add(left, times(right, -1n))
}

/** With each block that has been given its place replaced by that place. */
export function settled(value: Value): Value {
  let result = value
  for (const [base, count] of value.bases) {
    if (base.kind === 'external' || !base.origin) continue
    const without = add(result, { offset: 0n, bases: new Map([[base, -count]]) })
    result = add(without, times(base.origin, BigInt(count)))
  }
  return result
}

/** The one base that a loader can add or subtract. Undefined for an absolute value. */
export function relocationOf({ bases }: Value): { base: Base; negative: boolean } | undefined {
  if (bases.size === 0) return undefined
  const [[base, count]] = bases
  if (bases.size === 1 && Math.abs(count) === 1) return { base, negative: count < 0 }
  throw new StatementError('A', 'THE LOADER CAN ADD ONLY ONE RELOCATABLE OR EXTERNAL ADDRESS')
}

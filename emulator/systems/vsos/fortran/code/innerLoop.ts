// Tunes a loop that holds no call and no other loop. Its scalars are read from locals, and what is
// constant in its addresses is worked out before it starts. Assignments still go to memory as
// well, so that a dump, or a jump out of the loop, finds everything up to date.
import { int } from '#compiler/builder'
import type { Expression, Local, Statement } from '#compiler/intermediate'
import type { ValueType } from '#compiler/operators'
import { minus, ONE, plus, times, ZERO } from './fold'
import type { Entity } from './scope'
import type { Unit } from './unit'
import { isNumber, type Value } from './values'

/** More would not fit the host's registers anyway. */
const MAX_LOCALS = 200

/** `fixed` plus each varying expression times its fixed factor. */
interface Sum {
  fixed: Expression
  terms: { varying: Expression; factor: Expression }[]
}

export class InnerLoop {
  /** Runs once, before the first turn. */
  readonly preheader: Statement[] = []
  private readonly caches = new Map<Entity, { code: Local; low?: Local }>()
  private readonly hoisted = new Map<string, Local>()
  private readonly fixedLocals = new Set<number>()
  private readonly used = { int: 0, float: 0, ref: 0 }

  constructor(
    private readonly unit: Unit,
    private readonly assigned: ReadonlySet<string>,
  ) {}

  /** The loop keeps its own variable in these. */
  control(entity: Entity, code: Local, low: Local | undefined): void {
    this.caches.set(entity, { code, low })
  }

  /** Says that the loop does not change this. */
  fix(code: Expression): void {
    if (code[0] === 'local') this.fixedLocals.add(code[1])
  }

  cacheOf(entity: Entity, stored: Value): Local | undefined {
    const known = this.caches.get(entity)
    if (known) return known.code
    if (entity.dimensions || entity.isEquivalenced || !isNumber(stored) || this.isFull)
      return undefined
    const code = this.before('float', stored.code)
    if (!this.assigned.has(entity.name)) this.fix(code)
    this.caches.set(entity, { code })
    return code
  }

  cached(entity: Entity, stored: Value): Value {
    const code = this.cacheOf(entity, stored)
    return code && isNumber(stored)
      ? { ...stored, code, low: this.caches.get(entity)?.low }
      : stored
  }

  address(code: Expression): Expression {
    const { fixed, terms } = this.sumOf(code)
    return terms.reduce(
      (sum, { varying, factor }) => plus(sum, times(varying, this.hoist(factor))),
      this.hoist(fixed),
    )
  }

  private get isFull(): boolean {
    return this.used.int + this.used.float >= MAX_LOCALS
  }

  private before(type: ValueType, code: Expression): Local {
    const local = this.unit.flow.sharedLocal(type, `inner ${this.used[type]++}`)
    this.preheader.push(['set', local, code])
    return local
  }

  private hoist(code: Expression): Expression {
    const key = JSON.stringify(code)
    if (code[0] === 'local' || !key.includes('local') || this.isFull) return code
    const local = this.hoisted.get(key) ?? this.before('int', code)
    this.hoisted.set(key, local)
    this.fix(local)
    return local
  }

  private sumOf(code: Expression): Sum {
    if (this.isFixed(code)) return { fixed: code, terms: [] }
    if (code[0] === 'int.add' || code[0] === 'int.subtract') {
      const left = this.sumOf(code[1])
      const right = this.sumOf(code[2])
      const isSum = code[0] === 'int.add'
      const terms = [...left.terms, ...(isSum ? right : scaled(right, int(-1))).terms]
      return { fixed: (isSum ? plus : minus)(left.fixed, right.fixed), terms }
    }
    if (code[0] === 'int.multiply') {
      if (this.isFixed(code[1])) return scaled(this.sumOf(code[2]), code[1])
      if (this.isFixed(code[2])) return scaled(this.sumOf(code[1]), code[2])
    }
    return { fixed: ZERO, terms: [{ varying: code, factor: ONE }] }
  }

  /** Only what cannot fault counts, since the loop might never have evaluated it. */
  private isFixed(code: Expression): boolean {
    switch (code[0]) {
      case 'int':
      case 'symbol':
        return true
      case 'local':
        return this.fixedLocals.has(code[1]) || this.unit.flow.isSetOnEntry(code)
      case 'int.fromFloat':
        return this.isFixed(code[1])
      case 'int.add':
      case 'int.subtract':
      case 'int.multiply':
        return this.isFixed(code[1]) && this.isFixed(code[2])
      default:
        return false
    }
  }
}

function scaled({ fixed, terms }: Sum, by: Expression): Sum {
  return {
    fixed: times(fixed, by),
    terms: terms.map(({ varying, factor }) => ({ varying, factor: times(factor, by) })),
  }
}

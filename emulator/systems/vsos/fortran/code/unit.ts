import { ModuleBuilder, type RoutineBuilder } from '#compiler/builder'
import type { Diagnostics } from '#compiler/diagnostics'
import type { Expression, Local, Statement } from '#compiler/intermediate'
import type { ValueType } from '#compiler/operators'
import type { Span } from '#protocol/deck'
import type { ObjectModule } from '../../object/objectModule'
import { INTRINSICS } from '../intrinsics'
import type { Intrinsic } from '../intrinsics/intrinsic'
import type { Name } from '../syntax/scanner'
import type { Formula, Reference } from '../syntax/tree'
import { vectorOf, type Lanes } from '../vectors/lanes'
import type { Vector } from '../vectors/shape'
import { DataArea } from './dataArea'
import { Flow } from './flow'
import { constantOf } from './fold'
import { compileFormula } from './formulas'
import type { InnerLoop } from './innerLoop'
import type { EntryPoint } from './procedure'
import { Scope } from './scope'
import type { Value } from './values'

/** Everything about the program unit that is being compiled. */
export class Unit {
  readonly module = new ModuleBuilder()
  readonly data = new DataArea()
  readonly scope = new Scope(this.data)
  readonly flow = new Flow(this)
  /** The first is the unit's own name. */
  readonly entries: EntryPoint[] = []
  readonly equivalences: Reference[][] = []
  readonly files: ObjectModule['files'] = []

  /** Intrinsic functions that have been given a routine, to be passed as arguments. */
  readonly wrapped = new Set<string>()
  /** Names that turned out to be those of intrinsic functions, for the editor. */
  readonly intrinsicsUsed: { name: string; span: Span }[] = []
  /** The routine that code now goes to. */
  code: RoutineBuilder
  /** The innermost loop that code now goes to, if it is simple enough to tune. */
  loop?: InnerLoop
  /** The vector operation whose elements are now being computed. */
  lanes?: Lanes
  /** The dummies of a statement function, or the variables of an implied DO in DATA. */
  bindings: ReadonlyMap<string, Value> = new Map()
  usesVectors = false
  /** How far the dynamic space was used on entry, if the unit takes any. */
  dynamicMark?: Local
  /** How deep, and how large with its statement functions, the present statement has become. */
  depth = 0
  size = 0

  constructor(
    readonly name: string,
    readonly kind: ObjectModule['kind'],
    readonly diagnostics: Diagnostics,
    /** The subprograms of the whole source, which hide intrinsics that the standard lacks. */
    readonly subprograms: ReadonlySet<string>,
  ) {
    this.code = this.module.routine(name, ['int', 'int'], { exported: kind !== 'BLOCK DATA' })
  }

  value(formula: Formula): Value {
    return compileFormula(this, formula)
  }

  vector(formula: Formula): Vector {
    return vectorOf(this, formula)
  }

  /** The intrinsic function that a name stands for here, if it is followed by arguments. */
  intrinsic(reference: Name & Pick<Reference, 'tail'>): Intrinsic | undefined {
    const entity = this.scope.find(reference)
    const intrinsic = INTRINSICS.find(reference.name)
    if (entity?.role === 'intrinsic function') return intrinsic
    if (entity?.role || entity?.isDummy || (intrinsic?.needsResult && !reference.tail))
      return undefined
    return intrinsic?.isExtension && this.subprograms.has(reference.name) ? undefined : intrinsic
  }

  /** Evaluates now, so that the result can be used more than once. */
  hold(type: ValueType, code: Expression): Expression {
    return constantOf(code) === undefined ? this.code.hold(type, code) : code
  }

  /** Calls a runtime function for its effect. */
  perform(name: string, ...operands: Expression[]): void {
    this.code.emit(['evaluate', ['apply', name, ...operands]])
  }

  emitAll(statements: readonly Statement[]): void {
    for (const statement of statements) this.code.emit(statement)
  }

  /** Builds with some fields changed, and puts them back even after an error. */
  within<Result>(
    changes: Partial<Pick<Unit, 'code' | 'loop' | 'lanes' | 'bindings'>>,
    build: () => Result,
  ): Result {
    const { code, loop, lanes, bindings } = this
    Object.assign(this, changes)
    try {
      return build()
    } finally {
      Object.assign(this, { code, loop, lanes, bindings })
    }
  }
}

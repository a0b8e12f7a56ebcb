import type {
  Expression,
  Json,
  Label,
  Local,
  Module,
  Place,
  Routine,
  Statement,
} from './intermediate'
import type { ValueType } from './operators'

export const int = (value: number): Expression => ['int', value | 0]
export const NOTHING: Expression = ['nothing']

/** Any double. JSON has no infinities, NaN or minus zero, so those are computed. */
export function float(value: number): Expression {
  if (Object.is(value, -0)) return ['float.negate', ['float', 0]]
  if (Number.isFinite(value)) return ['float', value]
  return ['float.divide', ['float', Math.sign(value) || 0], ['float', 0]]
}

/** Collects one routine's statements, with structured forms over labels and jumps. */
export class RoutineBuilder {
  private readonly locals: ValueType[]
  private readonly body: Statement[] = []
  private readonly scratchIndexes = new Set<number>()
  private readonly spare: Local[] = []
  private readonly borrowed: Local[] = []
  private labelCount = 0
  readonly parameters: readonly Local[]

  constructor(
    readonly name: string,
    parameters: readonly ValueType[],
    private readonly exported: boolean,
  ) {
    this.locals = [...parameters]
    this.parameters = parameters.map((_, index) => ['local', index])
  }

  local(type: ValueType): Local {
    return ['local', this.locals.push(type) - 1]
  }

  /** A local that is free again, with whatever it holds, when `withTemporaries` returns. */
  temporary(type: ValueType): Local {
    return this.borrow(type, false)
  }

  /** A temporary that may lose its value at any call, service, line or backward jump. It is faster. */
  scratch(type: ValueType): Local {
    return this.borrow(type, true)
  }

  /** Wrap each source statement in this, so that a long routine needs few locals. */
  withTemporaries<Result>(build: () => Result): Result {
    const mark = this.borrowed.length
    try {
      return build()
    } finally {
      this.spare.push(...this.borrowed.splice(mark))
    }
  }

  /** Evaluates now, into a temporary. */
  hold(type: ValueType, value: Expression): Local {
    const local = this.temporary(type)
    this.set(local, value)
    return local
  }

  emit(statement: Statement): void {
    this.body.push(statement)
  }

  /** How many statements have been emitted, for `takeFrom`. */
  get position(): number {
    return this.body.length
  }

  /** Takes back what was emitted since then, to be emitted later, elsewhere or more than once. */
  takeFrom(position: number): Statement[] {
    return this.body.splice(position)
  }

  /** Starts a source statement. A debugger stops here. */
  atLine(line: number): void {
    this.emit(['line', line])
  }

  set(place: Place, value: Expression): void {
    this.emit(['set', place, value])
  }

  newLabel(): Label {
    return this.labelCount++
  }

  place(label: Label): void {
    this.emit(['label', label])
  }

  jump(label: Label): void {
    this.emit(['jump', label])
  }

  jumpIf(condition: Expression, label: Label): void {
    this.emit(['branch', condition, label])
  }

  jumpUnless(condition: Expression, label: Label): void {
    this.jumpIf(['not', condition], label)
  }

  ifThen(condition: Expression, then: () => void, otherwise?: () => void): void {
    const [second, end] = [this.newLabel(), this.newLabel()]
    this.jumpUnless(condition, otherwise ? second : end)
    then()
    if (otherwise) {
      this.jump(end)
      this.place(second)
      otherwise()
    }
    this.place(end)
  }

  /** Repeats the body until it jumps to `exit`. */
  loop(body: (exit: Label) => void): void {
    const [start, exit] = [this.newLabel(), this.newLabel()]
    this.place(start)
    body(exit)
    this.jump(start)
    this.place(exit)
  }

  finish(): Routine {
    const { name, exported, locals, body } = this
    const scratch = [...this.scratchIndexes]
    return { name, exported, parameters: this.parameters.length, locals, scratch, body }
  }

  private borrow(type: ValueType, isScratch: boolean): Local {
    const found = this.spare.findLastIndex(
      ([, index]) => this.locals[index] === type && this.scratchIndexes.has(index) === isScratch,
    )
    const local = found < 0 ? this.local(type) : this.spare.splice(found, 1)[0]
    if (isScratch) this.scratchIndexes.add(local[1])
    this.borrowed.push(local)
    return local
  }
}

export class ModuleBuilder {
  private readonly routines: RoutineBuilder[] = []
  private readonly entries: Json[] = []
  private readonly entryIndexes = new Map<string, number>()

  routine(
    name: string,
    parameters: readonly ValueType[] = [],
    { exported = false }: { exported?: boolean } = {},
  ): RoutineBuilder {
    const routine = new RoutineBuilder(name, parameters, exported)
    this.routines.push(routine)
    return routine
  }

  /** A text, format or table for the runtime. Equal values share an entry. */
  data(value: Json): Expression {
    const key = JSON.stringify(value)
    const index = this.entryIndexes.get(key) ?? this.entries.push(value) - 1
    this.entryIndexes.set(key, index)
    return ['data', index]
  }

  finish(): Module {
    return { routines: this.routines.map((routine) => routine.finish()), data: this.entries }
  }
}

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
  private readonly spare: Record<ValueType, Local[]> = { int: [], float: [], ref: [] }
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
    const local = this.spare[type].pop() ?? this.local(type)
    this.borrowed.push(local)
    return local
  }

  /** Wrap each source statement in this, so that a long routine needs few locals. */
  withTemporaries<Result>(build: () => Result): Result {
    const mark = this.borrowed.length
    try {
      return build()
    } finally {
      for (const local of this.borrowed.splice(mark)) this.spare[this.locals[local[1]]].push(local)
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
    return { name, exported, parameters: this.parameters.length, locals, body }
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

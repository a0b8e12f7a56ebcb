import { int, ModuleBuilder, NOTHING, RoutineBuilder } from '#compiler/builder'
import type {
  Expression,
  Json,
  Label,
  Local,
  Module,
  Place,
  Statement,
} from '#compiler/intermediate'
import type { ValueType } from '#compiler/operators'
import type { Work } from '#kernel/work'
import { runtime, type ServiceName } from '../runtime'
import { FRAME } from '../runtime/parameters'
import type { Activation, Scope, Target, Variable } from './scope'
import { apply, typeOf, type Action, type Value } from './value'

const CONSTANT_EXPRESSIONS = new Set(['int', 'float', 'data', 'nothing', 'routine'])

/** The host does not optimise a very large routine at all. */
const MAX_FAST_PATHS = 250

interface RoutinePlan {
  name: string
  /** A helper (a thunk, list or switch) has no variables, and runs in this activation's frame. */
  activation: Activation
  /** After the first, which is always the frame that the routine is declared in. */
  parameters: readonly ValueType[]
  body(code: Code, ...parameters: Local[]): void
}

/** The routines of a program, waiting to be generated. */
export class Routines {
  private readonly plans: RoutinePlan[] = []
  private names = 0

  uniqueName(name: string): string {
    return `${name}#${this.names++}`
  }

  add(plan: RoutinePlan): void {
    this.plans.push(plan)
  }

  /** Gives the helper's name. */
  addHelper(activation: Activation, parameters: ValueType[], body: RoutinePlan['body']): string {
    const name = this.uniqueName('')
    this.add({ name, activation, parameters, body })
    return name
  }

  *generate(entry: string): Work<Module> {
    const module = new ModuleBuilder()
    const routines = []
    for (const plan of this.plans) {
      const code = new Code(module, plan, plan.name === entry)
      code.generate()
      routines.push(code.finish())
      yield
    }
    return { routines, data: module.finish().data }
  }
}

/** One routine as it is generated: its variables, its chain of frames, and its jumps. */
export class Code extends RoutineBuilder {
  private diverted: Statement[] | undefined
  private readonly prologue: Statement[] = []
  private readonly variables = new Map<Variable, Local>()
  private readonly frames = new Map<Activation, Local>()
  private readonly wordArrays = new Map<Activation, Local>()
  private readonly labels = new Map<Target, Label>()
  private loopDepth = 0
  private fastPaths = 0
  private entryDepth: Local | undefined
  private dispatch: { exception: Local; label: Label } | undefined

  constructor(
    private readonly module: ModuleBuilder,
    private readonly plan: RoutinePlan,
    isEntry: boolean,
  ) {
    super(plan.name, ['ref', ...plan.parameters], isEntry)
  }

  override emit(statement: Statement): void {
    if (this.diverted) this.diverted.push(statement)
    else super.emit(statement)
  }

  override loop(body: (exit: Label) => void): void {
    this.loopDepth++
    super.loop(body)
    this.loopDepth--
  }

  /** Whether one more runtime function is worth writing out here. */
  mayInline(): boolean {
    return this.loopDepth > 0 && this.fastPaths++ < MAX_FAST_PATHS
  }

  generate(): void {
    const { activation, body } = this.plan
    const handler = this.newLabel()
    if (!this.isHelper && activation.landings.length > 0) {
      this.dispatch = { exception: this.local('ref'), label: this.newLabel() }
    }
    const [statements] = this.collect(() => {
      if (this.dispatch) this.emit(['handle', handler])
      body(this, ...this.parameters.slice(1))
      this.emit(['return', null])
      this.land(handler)
    })
    this.emitAll([...this.prologue, ...statements])
  }

  data(value: unknown): Expression {
    return this.module.data(value as Json)
  }

  /** Generates without emitting, so that the caller can see whether there were statements. */
  collect<Result>(build: () => Result): [Statement[], Result] {
    const outer = this.diverted
    const statements: Statement[] = []
    this.diverted = statements
    const result = build()
    this.diverted = outer
    return [statements, result]
  }

  emitAll(statements: readonly Statement[]): void {
    for (const statement of statements) this.emit(statement)
  }

  /** Evaluates from left to right: a value is kept if a later one has statements to run first. */
  operands(values: readonly Value[]): Expression[] {
    return this.inOrder(values.map((value) => [typeOf(value.kind), () => value.emit(this)]))
  }

  inOrder(parts: readonly [ValueType, () => Expression][]): Expression[] {
    const built = parts.map(([, build]) => this.collect(build))
    const last = built.findLastIndex(([statements]) => statements.length > 0)
    return built.map(([statements, value], index) => {
      this.emitAll(statements)
      return index < last ? this.keep(parts[index][0], value) : value
    })
  }

  /** Evaluates now, unless it is a constant. */
  keep(type: ValueType, value: Expression): Expression {
    return CONSTANT_EXPRESSIONS.has(value[0]) ? value : this.hold(type, value)
  }

  evaluate(value: Expression): void {
    this.emit(['evaluate', value])
  }

  service(name: ServiceName, ...values: Expression[]): Local {
    const result = this.temporary(runtime.services[name].result ?? 'int')
    this.emit(['service', result, name, ...values])
    return result
  }

  call(type: ValueType, routine: string | Expression, ...values: Expression[]): Local {
    const result = this.temporary(type)
    this.emit(['call', result, routine, ...values])
    return result
  }

  /** `closure` is evaluated twice. */
  callClosure(type: ValueType, closure: Expression, ...values: Expression[]): Local {
    return this.call(type, apply('routineOf', closure), apply('frameOf', closure), ...values)
  }

  frameOf(activation: Activation): Local {
    return this.atEntry(this.frames, activation, () => {
      const [link] = this.parameters
      const own = this.plan.activation
      if (activation === own && !this.isHelper) {
        return apply('newFrame', link, int(own.slots.float), int(own.slots.ref))
      }
      if (activation === (this.isHelper ? own : own.parent)) return link
      let inner = own
      while (inner.parent && inner.parent !== activation) inner = inner.parent
      return ['item', 'ref', this.frameOf(inner), int(FRAME.link)]
    })
  }

  /** The array that holds a shared variable, and its index there. */
  cellOf(variable: Variable): [cells: Local, index: Expression] {
    const { owner, type, slot = 0 } = variable
    if (type !== 'float') return [this.frameOf(owner), int(FRAME.firstObject + slot)]
    const words = (): Expression => ['item', 'ref', this.frameOf(owner), int(FRAME.words)]
    return [this.atEntry(this.wordArrays, owner, words), int(slot)]
  }

  placeOf(variable: Variable): Place {
    if (variable.slot !== undefined) return ['item', variable.type, ...this.cellOf(variable)]
    const local = this.variables.get(variable) ?? this.local(variable.type)
    this.variables.set(variable, local)
    return local
  }

  labelOf(target: Target): Label {
    const label = this.labels.get(target) ?? this.newLabel()
    this.labels.set(target, label)
    return label
  }

  inBlock(scope: Scope, body: Action): void {
    if (scope.hasResources) this.evaluate(apply('enterBlock'))
    body(this)
    if (scope.hasResources) this.leaveBlocks(scope.depth - 1)
  }

  /** A jump within the routine. */
  goTo(from: Scope, target: Target): void {
    if (from.depth > target.scope.depth) this.leaveBlocks(target.scope.depth)
    this.jump(this.labelOf(target))
  }

  /** A jump to a label that is a value. If it is nothing, there is no jump. */
  goToValue(label: Expression): void {
    const held = this.hold('ref', label)
    this.ifThen(['not', ['ref.equal', held, NOTHING]], () => {
      if (!this.dispatch) return this.emit(['throw', apply('throwable', held)])
      this.set(this.dispatch.exception, held)
      this.jump(this.dispatch.label)
    })
  }

  /** The fault or label that has just landed. */
  get landed(): Expression {
    return this.dispatch?.exception ?? NOTHING
  }

  private get isHelper(): boolean {
    return this.plan.name !== this.plan.activation.routine
  }

  private leaveBlocks(depth: number): void {
    if (!this.entryDepth) {
      this.entryDepth = this.local('int')
      this.prologue.push(['set', this.entryDepth, apply('blockDepth')])
    }
    this.emit(['service', null, 'leaveBlocks', ['int.add', this.entryDepth, int(depth)]])
  }

  private atEntry(known: Map<Activation, Local>, key: Activation, load: () => Expression): Local {
    let local = known.get(key)
    if (!local) {
      local = this.local('ref')
      this.prologue.push(['set', local, load()])
      known.set(key, local)
    }
    return local
  }

  /** Takes each exception that is this activation's to its landing, and throws the rest on. */
  private land(handler: Label): void {
    if (!this.dispatch) return
    const { activation } = this.plan
    const { exception, label } = this.dispatch
    const approaches = activation.landings.map(() => this.newLabel())
    this.place(handler)
    this.set(exception, ['caught'])
    this.place(label)
    this.emit(['select', apply('landingOf', exception, this.frameOf(activation)), approaches])
    this.emit(['handle', null])
    this.emit(['throw', apply('throwable', exception)])
    activation.landings.forEach((target, index) => {
      this.place(approaches[index])
      this.leaveBlocks(target.scope.depth)
      this.jump(this.labelOf(target))
    })
  }
}

import { checkModule } from './check'
import type { Binding, Names } from './expressionCode'
import type { Expression, Json, Module } from './intermediate'
import { RoutineCode } from './routineCode'
import { InvalidCode, type Runtime, type RuntimeEntry } from './runtime'

/** Few services are quicker than this many turns of a loop. */
const SERVICE_COST = 20

const POWERS_OF_TWO = Float64Array.from({ length: 4096 }, (_, index) => 2 ** ((index << 20) >> 20))

export interface LinkOptions<Context> {
  runtime: Runtime<Context>
  /** The value of each `symbol`. `module` is the index of the module that asks. */
  symbol?(name: string, module: number): number | undefined
  /** Makes every `line` statement call the thread's `onLine`, for a debugger. It is slower. */
  stepping?: boolean
}

export type CompiledRoutine = (depth: number, ...values: unknown[]) => unknown

/** What generated code sees of the thread that runs it. */
export interface Environment<Context> {
  thread: object
  context: Context
  memory: DataView
  ints: Int32Array
  floats: Float64Array
}

/** Modules, checked, joined and turned into JavaScript. Any number of threads can run one. */
export class Program<Context> {
  /** By routine number. */
  readonly routineNames: string[] = []
  private readonly exported = new Map<string, number>()
  private readonly data: Json[] = []
  private readonly bindings = new Map<RuntimeEntry<Context>, Binding>()
  private source = ''
  private static instances = 0

  /**
   * Throws InvalidCode for a bad module or a name that nothing defines. Of two exported routines
   * with one name, the first counts.
   */
  constructor(
    modules: readonly Module[],
    private readonly options: LinkOptions<Context>,
  ) {
    const steps = this.link(modules)
    while (!steps.next().done);
  }

  /** As the constructor, but yields between modules and routines, for a caller with other work. */
  static *linking<Context>(
    modules: readonly Module[],
    options: LinkOptions<Context>,
  ): Generator<void, Program<Context>, void> {
    const program = new Program([], options)
    yield* program.link(modules)
    return program
  }

  /** The number of an exported routine. */
  entry(name: string): number | undefined {
    return this.exported.get(name)
  }

  /** For Thread. */
  instantiate(environment: Environment<Context>): CompiledRoutine[] {
    // The engine treats memory and the runtime as constants only in code that one thread has to
    // itself, so each gets a text that the engine has not seen.
    const source = `${this.source} // ${Program.instances++}`
    const factory = new Function('environment', 'entries', 'data', 'powersOfTwo', source)
    const entries = [...this.bindings.keys()].map((entry) => entry.run)
    return factory(environment, entries, this.data, POWERS_OF_TWO) as CompiledRoutine[]
  }

  private *link(modules: readonly Module[]): Generator<void, void, void> {
    const { stepping = false } = this.options
    const numbers: Map<string, number>[] = []
    for (const module of modules) {
      numbers.push(this.add(module))
      yield
    }
    const routines = modules.flatMap((module, index) => {
      const names = this.namesFor(module, index, numbers[index])
      return module.routines.map(
        (routine) => new RoutineCode(routine, names.routine(routine.name), names, stepping),
      )
    })
    const code: string[] = []
    for (const routine of routines) {
      code.push(routine.generate())
      yield
    }
    this.source = `'use strict';
      const { thread: outerThread, context: outerContext, memory: outerMemory, ints, floats } = environment;
      const [${[...this.bindings.values()].map(({ variable }) => variable).join(', ')}] = entries;
      const outerDoubles = new Float64Array(outerMemory.buffer, 0, outerMemory.byteOffset ? 0 : outerMemory.byteLength >> 3);
      const halves = new Int32Array(2), whole = new Float64Array(halves.buffer);
      const routines = [${routines.map((_, number) => `r${number}`).join(', ')}];
      ${code.join('\n')}
      return routines;`
  }

  private add(module: Module): Map<string, number> {
    checkModule(module, this.options.runtime)
    const numbers = new Map<string, number>()
    for (const { name, exported } of module.routines) {
      const number = this.routineNames.push(name) - 1
      numbers.set(name, number)
      if (exported && !this.exported.has(name)) this.exported.set(name, number)
    }
    return numbers
  }

  private namesFor(module: Module, index: number, own: Map<string, number>): Names {
    const { runtime, symbol } = this.options
    const firstData = this.data.length
    for (const value of module.data) this.data.push(value)
    const defined = (value: number | undefined, name: string): number => {
      if (value === undefined) throw new InvalidCode(`Nothing defines ${name}`)
      return value
    }
    return {
      symbol: (name) => defined(symbol?.(name, index), name),
      routine: (name) => defined(own.get(name) ?? this.exported.get(name), name),
      data: (entry) => firstData + entry,
      function: (name) => this.bind(runtime.functions[name], 0),
      service: (name, values) => this.bindService(name, values, module),
    }
  }

  private bindService(name: string, values: readonly Expression[], { data }: Module): Binding {
    const service = this.options.runtime.services[name]
    if (!('member' in service)) return this.bind(service, SERVICE_COST)
    const [key, ...others] = values
    if (key?.[0] !== 'data') throw new InvalidCode(`A call of ${name} does not say which it wants`)
    const isGiven = others.map(([kind]) => kind !== 'nothing')
    const member = service.member(data[key[1]], isGiven)
    return {
      ...this.bind(member, service.cost ?? SERVICE_COST),
      memberParameters: member.parameters,
    }
  }

  private bind(entry: RuntimeEntry<Context>, usualCost: number): Binding {
    const { result = 'int', cost = usualCost } = entry
    const binding = this.bindings.get(entry) ?? { variable: `f${this.bindings.size}`, result, cost }
    this.bindings.set(entry, binding)
    return binding
  }
}

import { REGISTERS, type Module, type Routine } from './intermediate'
import { CELLS, findOperator, type Cell, type ValueType } from './operators'
import { InvalidCode, type Runtime, type RuntimeEntry } from './runtime'

/** Keeps the checker, the generator and the engine's own parser well inside their stacks. */
export const MAX_EXPRESSION_DEPTH = 400
/** A routine's locals must fit in one frame of the host's stack. */
export const MAX_LOCALS = 8000
const MAX_ARGUMENTS = 1000
const TYPES: readonly unknown[] = ['int', 'float', 'ref']
const PLACES: readonly unknown[] = ['local', 'register', 'memory', 'item']

type Entries = Readonly<Record<string, Omit<RuntimeEntry<never>, 'run'>>>

function isIndex(value: unknown, limit: number): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) < limit
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null
}

/** Checks the shape and types of one routine, trusting nothing about it. */
class RoutineChecker {
  private readonly labels = new Set<unknown>()

  constructor(
    private readonly routine: Routine,
    private readonly dataCount: number,
    private readonly runtime: Runtime<never>,
  ) {}

  check(): void {
    const statements = this.routine.body.map((statement) => this.node(statement))
    for (const [kind, label] of statements) {
      if (kind !== 'label') continue
      this.require(isIndex(label, 2 ** 31) && !this.labels.has(label), 'a bad or repeated label')
      this.labels.add(label)
    }
    for (const statement of statements) this.statement(statement)
  }

  private require(condition: boolean, fault: string): asserts condition {
    if (!condition) throw new InvalidCode(`Routine ${this.routine.name} has ${fault}`)
  }

  private node(value: unknown): unknown[] {
    this.require(Array.isArray(value) && typeof value[0] === 'string', 'a malformed node')
    return value
  }

  private statement([kind, first, second, ...rest]: unknown[]): void {
    switch (kind) {
      case 'label':
        return
      case 'line':
        return this.require(isIndex(first, 2 ** 31), 'a bad line number')
      case 'jump':
        return this.label(first)
      case 'handle':
        return first === null ? undefined : this.label(first)
      case 'branch':
        this.expect(first, 'int', 0)
        return this.label(second)
      case 'select':
        this.expect(first, 'int', 0)
        this.require(Array.isArray(second), 'a select without labels')
        return second.forEach((label) => this.label(label))
      case 'set':
        this.require(PLACES.includes(this.node(first)[0]), 'an assignment to a value')
        return this.expect(second, this.typeOf(first, 0), 0)
      case 'evaluate':
        return void this.typeOf(first, 0)
      case 'return':
        return first === null ? undefined : void this.typeOf(first, 0)
      case 'throw':
        return this.expect(first, 'ref', 0)
      case 'call':
        if (first !== null) this.local(first)
        if (typeof second !== 'string') this.expect(second, 'int', 0)
        return void this.typesOf(rest, 0)
      case 'service': {
        const result = this.runtimeCall(this.runtime.services, second, rest, 0)
        return this.require(first === null || this.local(first) === result, 'a mistyped service')
      }
      default:
        this.require(false, 'an unknown statement')
    }
  }

  private label(label: unknown): void {
    this.require(this.labels.has(label), 'a jump to no label')
  }

  private local(value: unknown): ValueType {
    const [kind, index] = this.node(value)
    this.require(kind === 'local' && isIndex(index, this.routine.locals.length), 'a bad local')
    return this.routine.locals[index]
  }

  private expect(value: unknown, type: ValueType, depth: number): void {
    const found = this.typeOf(value, depth)
    if (found === type) return
    this.require(false, `${this.node(value)[0]} of type ${found} where ${type} belongs`)
  }

  private typesOf(values: unknown[], depth: number): ValueType[] {
    this.require(values.length <= MAX_ARGUMENTS, 'too many operands')
    return values.map((value) => this.typeOf(value, depth))
  }

  private runtimeCall(
    entries: Entries,
    name: unknown,
    values: unknown[],
    depth: number,
  ): ValueType {
    this.require(typeof name === 'string', 'a nameless runtime call')
    this.require(Object.hasOwn(entries, name), `a call of ${name}, which the runtime lacks`)
    const { parameters, variadic, result = 'int' } = entries[name]
    const types = this.typesOf(values, depth)
    const fits = parameters.every((type, index) => types[index] === type)
    this.require(fits && (variadic || types.length === parameters.length), `a bad call of ${name}`)
    return result
  }

  private typeOf(value: unknown, outerDepth: number): ValueType {
    const depth = outerDepth + 1
    this.require(depth <= MAX_EXPRESSION_DEPTH, 'an expression that nests too deeply')
    const [kind, ...parts] = this.node(value)
    const [first, second, third] = parts
    switch (kind) {
      case 'local':
        return this.local(value)
      case 'register':
        this.require(first === 'int' || first === 'float', 'a register of no type')
        this.require(isIndex(second, REGISTERS), 'a bad register')
        return first
      case 'memory':
        this.require(typeof first === 'string' && Object.hasOwn(CELLS, first), 'a bad cell')
        this.expect(second, 'int', depth)
        return CELLS[first as Cell]
      case 'item':
        this.require(TYPES.includes(first), 'an item of no type')
        this.expect(second, 'ref', depth)
        this.expect(third, 'int', depth)
        return first as ValueType
      case 'int':
        this.require(typeof first === 'number' && first === (first | 0), 'a bad int')
        return 'int'
      case 'float':
        this.require(Number.isFinite(first), 'a bad float')
        return 'float'
      case 'nothing':
      case 'caught':
        return 'ref'
      case 'data':
        this.require(isIndex(first, this.dataCount), 'a reference to no data')
        return 'ref'
      case 'symbol':
      case 'routine':
        this.require(typeof first === 'string', `a nameless ${kind}`)
        return 'int'
      case 'assign':
        this.expect(second, this.local(first), depth)
        return this.local(first)
      case 'choose': {
        this.expect(first, 'int', depth)
        const type = this.typeOf(second, depth)
        this.expect(third, type, depth)
        return type
      }
      case 'sequence':
        this.require(parts.length > 0, 'an empty sequence')
        return this.typesOf(parts, depth)[parts.length - 1]
      case 'apply':
        return this.runtimeCall(this.runtime.functions, first, parts.slice(1), depth)
      default:
        return this.operation(kind as string, parts, depth)
    }
  }

  private operation(name: string, operands: unknown[], depth: number): ValueType {
    const operator = findOperator(name)
    this.require(operator?.operands.length === operands.length, `a bad operation ${name}`)
    operator.operands.forEach((type, index) => this.expect(operands[index], type, depth))
    return operator.result === 'truth' ? 'int' : operator.result
  }
}

function isRoutine(value: unknown): value is Routine {
  if (!isRecord(value)) return false
  const { name, exported, parameters, locals, scratch, body } = value
  return (
    typeof name === 'string' &&
    typeof exported === 'boolean' &&
    Array.isArray(body) &&
    Array.isArray(scratch) &&
    Array.isArray(locals) &&
    locals.length <= MAX_LOCALS &&
    locals.every((type) => TYPES.includes(type)) &&
    isIndex(parameters, Math.min(locals.length, MAX_ARGUMENTS) + 1)
  )
}

/** Throws InvalidCode unless this is a module that is safe to generate code from. */
export function checkModule(value: unknown, runtime: Runtime<never>): asserts value is Module {
  if (!isRecord(value) || !Array.isArray(value.routines) || !Array.isArray(value.data)) {
    throw new InvalidCode('It is not a module')
  }
  const names = new Set<string>()
  for (const routine of value.routines as unknown[]) {
    if (!isRoutine(routine)) throw new InvalidCode('A routine is malformed, or too large')
    if (names.has(routine.name)) throw new InvalidCode(`Two routines are named ${routine.name}`)
    names.add(routine.name)
    new RoutineChecker(routine, value.data.length, runtime).check()
  }
}

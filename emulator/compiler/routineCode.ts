// A routine becomes one function that can stop at any call or backward jump and go on later:
//
//   function r7(depth, v0) {
//     if (a frame is being resumed) take pc and the locals from it
//     run: for (;;) {
//       if (the time slice is over) break
//       b2: { b1: { switch (pc) { case 1: break b1; case 2: break b2 }  block 0 }  block 1 }  block 2
//     }
//     hand pc and the locals to the thread as a frame
//   }
//
// A forward jump is a `break` and a backward one goes round `run`. Innermost loops, where programs
// spend their time, are plain JavaScript loops.
import { layOut, MAX_NESTED_BLOCKS, type Layout, type Unit } from './blocks'
import { coerce, ExpressionCode, type Names } from './expressionCode'
import type { Expression, Local, Routine, Statement } from './intermediate'

/**
 * Words of the host's stack that nested calls may take before their frames are moved to the heap.
 * It is a quarter of the stack, which leaves room for the runtime.
 */
const STACK_WORDS = 30_000
const FRAME_OVERHEAD_WORDS = 40

/** Read from the closure inside a loop, these are not constants to the engine; read here, they are. */
const OWN_CONSTANTS =
  'const thread = outerThread, context = outerContext, memory = outerMemory, doubles = outerDoubles;'

/** The code for a jump to a block. */
type Jump = (target: number) => string

export class RoutineCode {
  private readonly layout: Layout
  private readonly expressions: ExpressionCode

  constructor(
    private readonly routine: Routine,
    private readonly number: number,
    private readonly names: Names,
    private readonly stepping: boolean,
  ) {
    this.layout = layOut(routine.body, stepping)
    this.expressions = new ExpressionCode(names)
  }

  generate(): string {
    const { locals, parameters, body } = this.routine
    const variables = locals.map((_, index) => `v${index}`)
    const initial = locals.map((type, index) => {
      if (index >= parameters) return `let v${index} = ${type === 'ref' ? 'null' : 0};`
      return `v${index} = ${type === 'ref' ? `v${index} ?? null` : coerce(`(v${index} ?? 0)`, type)};`
    })
    const scratch = new Set(this.routine.scratch)
    const saved = variables.map((variable, index) => (scratch.has(index) ? 'null' : variable))
    const restored = locals.map(
      (type, index) => `v${index} = ${coerce(`frame.locals[${index}]`, type)};`,
    )
    const handles = body.some(([kind]) => kind === 'handle')
    return `function r${this.number}(${['depth', ...variables.slice(0, parameters)].join(', ')}) {
      ${OWN_CONSTANTS}
      ${initial.join(' ')}
      let pc = 0, line = 0, into = -1, handler = -1, caught = null, value, fuel = 0;
      const frame = thread.resuming;
      if (frame !== null) {
        thread.resuming = null;
        pc = frame.pc | 0; line = frame.line | 0; handler = frame.handler | 0; caught = frame.caught;
        ${restored.join(' ')}
      }
      ${handles ? 'for (;;)' : ''} try {
        if (depth < ${STACK_WORDS}) run: for (;;) {
          if (--thread.fuel < 0 && thread.mustPause()) break;
          ${this.groups()}
        }
        return thread.suspend({
          routine: ${this.number}, pc, line, into, handler, caught, locals: [${saved.join(', ')}]
        });
      } catch (error) {
        caught = thread.catchOrRethrow(error, ${this.number}, line, handler >= 0);
        pc = handler;
      }
    }`
  }

  /** The routine's units, nested no deeper than the engine can parse. */
  private groups(): string {
    const { units, blocks } = this.layout
    let code = ''
    for (let start = 0; start < units.length; start += MAX_NESTED_BLOCKS) {
      const group = units.slice(start, start + MAX_NESTED_BLOCKS)
      const end = units[start + MAX_NESTED_BLOCKS]?.first ?? blocks.length
      code += `if (pc < ${end}) { ${this.group(group, end)} pc = ${end}; }\n`
    }
    return `${code} thread.refuseResumption();`
  }

  private group(units: Unit[], end: number): string {
    const opening = units.map(({ first }) => `b${first}: {`).reverse()
    const cases = units.map(({ first }) => `case ${first}: break b${first};`)
    const bodies = units.map((unit) => {
      const jump: Jump = (target) =>
        target > unit.last && target < end ? `break b${target};` : `pc = ${target}; continue run;`
      return `}\n${unit.isLoop ? this.loop(unit, jump) : this.block(unit.first, jump, 'thread.fuel')}`
    })
    const entry = `switch (pc) { ${cases.join(' ')} default: thread.refuseResumption(); }`
    return `${opening.join(' ')} ${entry} ${bodies.join('')}`
  }

  /** Fuel is kept in a variable while the loop turns, and handed back at every way out. */
  private loop({ first, last }: Unit, jumpOut: Jump): string {
    const leave: Jump = (target) => `thread.fuel = fuel; ${jumpOut(target)}`
    const jump: Jump = (target) => {
      if (target === first) return `if (--fuel >= 0) continue turn; ${leave(first)}`
      return target > first && target <= last ? `break b${target};` : leave(target)
    }
    let code = this.block(first, jump, 'fuel')
    for (let index = first + 1; index <= last; index++) {
      code = `b${index}: { ${code} }\n${this.block(index, jump, 'fuel')}`
    }
    return `fuel = thread.fuel; turn: for (;;) { ${code} break; } thread.fuel = fuel;\n`
  }

  private block(index: number, jump: Jump, fuel: string): string {
    const lines = this.layout.blocks[index].statements.map((statement) => {
      this.expressions.cost = 0
      const code = this.statement(statement, index + 1, jump)
      const { cost } = this.expressions
      return cost > 0 ? `${fuel} -= ${cost}; ${code}\n` : `${code}\n`
    })
    return lines.join('')
  }

  private statement(statement: Statement, next: number, jump: Jump): string {
    const { expressions, layout } = this
    switch (statement[0]) {
      case 'label':
        return ''
      case 'line': {
        const step = this.waitingCall(`thread.step(${this.number}, line)`, null, next)
        return `line = ${statement[1]}; ${this.stepping ? step : ''}`
      }
      case 'jump':
        return jump(layout.blockOf(statement[1]))
      case 'branch':
        return `if (${expressions.condition(statement[1])}) { ${jump(layout.blockOf(statement[2]))} }`
      case 'select': {
        const cases = statement[2].map((to, index) => `case ${index}: ${jump(layout.blockOf(to))}`)
        return `switch (${expressions.value(statement[1])}) { ${cases.join(' ')} }`
      }
      case 'set':
        return `${expressions.assignment(statement[1], statement[2])};`
      case 'evaluate':
        return `${expressions.value(statement[1])};`
      case 'call': {
        const [, into, routine, ...values] = statement
        return this.routineCall(routine, values, into, next)
      }
      case 'service': {
        const [, into, name, ...values] = statement
        const call = expressions.runtimeCall(this.names.service(name, values), values)
        const place = `thread.routine = ${this.number}; thread.line = line;`
        return `${place} ${this.waitingCall(call, into, next)}`
      }
      case 'return':
        return `return ${statement[1] ? expressions.value(statement[1]) : 0};`
      case 'handle':
        return `handler = ${statement[1] === null ? -1 : layout.blockOf(statement[1])};`
      case 'throw':
        return `throw thread.asException(${expressions.value(statement[1])});`
    }
  }

  private routineCall(
    routine: string | Expression,
    values: readonly Expression[],
    into: Local | null,
    next: number,
  ): string {
    const callee =
      typeof routine === 'string'
        ? `r${this.names.routine(routine)}`
        : `(routines[${this.expressions.value(routine)}] ?? thread.refuseCall())`
    const depth = `depth + ${this.routine.locals.length + FRAME_OVERHEAD_WORDS}`
    const call = `${callee}(${[depth, ...this.expressions.list(values)].join(', ')})`
    return `value = ${call}; if (thread.suspending) { ${this.suspension(into, next)} } ${this.result(into)}`
  }

  private waitingCall(call: string, into: Local | null, next: number): string {
    const wait = `thread.waitFor(value); ${this.suspension(into, next)}`
    return `value = ${call}; if (value instanceof Promise) { ${wait} } ${this.result(into)}`
  }

  private suspension(into: Local | null, next: number): string {
    return `pc = ${next}; into = ${into?.[1] ?? -1}; break run;`
  }

  private result(into: Local | null): string {
    return into ? `v${into[1]} = ${coerce('value', this.routine.locals[into[1]])};` : ''
  }
}

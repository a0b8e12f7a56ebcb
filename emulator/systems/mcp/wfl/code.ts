// A compiled job: for each routine a list of steps, each a function of the routine's frame.
import type { Span } from '#protocol/deck'
import type { LogicalFile } from '../io/logicalFile'
import type { Eventually } from '../io/results'
import type { Value } from '../tasks/attributeRow'
import type { McpTask } from '../tasks/task'
import type { TaskVariable } from '../tasks/taskVariable'

export type ValueType = 'INTEGER' | 'REAL' | 'BOOLEAN' | 'STRING'
export type VariableType = ValueType | 'TASK' | 'FILE'
export type Condition = 'TASKFAULT' | 'RESTART'

/** Anything that is worked out when the job runs. */
export type Evaluator<Result> = (frame: Frame) => Eventually<Result>

export interface Expression<Result extends Value = Value> {
  type: ValueType
  at: Span
  evaluate: Evaluator<Result>
  /** Present when the compiler knows the value. */
  constant?: Result
  /** For an attribute whose values have names. */
  mnemonics?: Readonly<Record<string, number>>
}

export interface Step {
  line: number
  /** It starts a task or may wait, so that the job can be restarted here. */
  isRestartPoint?: boolean
  /** It follows PROCESS. */
  inParallel?: boolean
  run: Evaluator<unknown>
}

/** A place among a routine's steps. */
export interface Target {
  step: number
}

export interface Variable {
  kind: 'variable'
  type: VariableType
  routine: Routine
  slot: number
}

export interface Parameter extends Variable {
  byValue: boolean
  /** For an OPTIONAL one. */
  default?: Value
}

export type Declared =
  Variable | { kind: 'constant'; expression: Expression } | { kind: 'subroutine'; routine: Routine }

/** The job's outer level, a subroutine, or the statement of an ON. */
export class Routine {
  readonly steps: Step[] = []
  readonly names = new Map<string, Declared>()
  readonly labels = new Map<string, Target>()
  readonly parameters: Parameter[] = []
  slots = 0
  /** The steps before this one are the declarations'. */
  firstStatement = 0

  constructor(
    readonly name: string,
    readonly enclosing?: Routine,
  ) {}
}

export interface Cell {
  value: Value | TaskVariable | LogicalFile
}

/** An ON statement in force. Without a routine it hides that of the caller. */
interface Handler {
  step: number
  routine?: Routine
}

/** One activation of a routine. */
export class Frame {
  readonly cells: Cell[] = []
  /** The files that it declared, which close when it ends. */
  readonly files: LogicalFile[] = []
  /** The tasks that it has started with PROCESS. */
  readonly tasks = new WeakSet<TaskVariable>()
  readonly handlers = new Map<Condition, Handler>()
  readonly depth: number
  /** The step that comes next. */
  step = 0

  constructor(
    readonly routine: Routine,
    readonly task: McpTask,
    readonly enclosing?: Frame,
    readonly caller?: Frame,
  ) {
    this.depth = (caller?.depth ?? 0) + 1
  }

  /** The activation of a routine that encloses this one, or this one itself. */
  of(routine: Routine): Frame {
    if (this.routine === routine) return this
    if (!this.enclosing) throw new Error(`${routine.name} is not active`)
    return this.enclosing.of(routine)
  }

  cell({ routine, slot }: Variable): Cell {
    return this.of(routine).cells[slot]
  }
}

/** A GO to a label outside the routine. */
export class Jump extends Error {
  constructor(
    readonly frame: Frame,
    readonly step: number,
  ) {
    super()
  }
}

/** The STOP statement. */
export class Stop extends Error {}

export const NULL_VALUES: Record<ValueType, Value> = {
  INTEGER: 0,
  REAL: 0,
  BOOLEAN: false,
  STRING: '',
}

/** One after another, since any of them may wait. */
export async function evaluateAll<Result>(
  evaluators: readonly Evaluator<Result>[],
  frame: Frame,
): Promise<Result[]> {
  const results: Result[] = []
  for (const evaluate of evaluators) results.push(await evaluate(frame))
  return results
}

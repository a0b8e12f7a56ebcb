// Parameters, and the calls that supply them.
import { SourceError } from '#compiler/diagnostics'
import type { Value } from '../tasks/attributeRow'
import { processTask } from '../tasks/initiate'
import {
  type Cell,
  evaluateAll,
  type Evaluator,
  Frame,
  NULL_VALUES,
  type Parameter,
  type Routine,
  type ValueType,
} from './code'
import { typed } from './expressions'
import { runAsTask, runRoutine } from './interpreter'
import type { Parser } from './parser'
import { bracketedTask, expectFile, expectTask } from './references'
import { setUp, taskEquations } from './taskEquations'

export const VALUE_TYPES: ValueType[] = ['INTEGER', 'REAL', 'BOOLEAN', 'STRING']

export function constantOf(parser: Parser, type: ValueType): Value {
  const { constant, at } = typed(parser, type)
  if (constant === undefined) throw new SourceError(at, 'expected a constant')
  return constant
}

/** `(INTEGER K, STRING N VALUE, ...)`, for the routine being compiled. A job takes no task or file. */
export function parameterList(parser: Parser): void {
  const { routine } = parser
  const types = routine.enclosing ? [...VALUE_TYPES, 'TASK' as const, 'FILE' as const] : VALUE_TYPES
  const parameter = (): void => {
    const type = parser.choice(...types)
    const declared: Parameter = {
      ...parser.declareVariable(parser.identifier(), type),
      byValue: false,
    }
    routine.parameters.push(declared)
    if (type === 'TASK' || type === 'FILE') return
    declared.byValue = !!parser.accept('VALUE')
    if (parser.accept('OPTIONAL')) declared.default = NULL_VALUES[type]
    if (parser.accept('DEFAULT') && parser.expect('=')) declared.default = constantOf(parser, type)
  }
  if (parser.at('(')) parser.parenthesised(() => parser.separated(',', parameter))
}

/** A variable by itself is passed by reference, unless the parameter says VALUE. */
function argument(parser: Parser, { type, byValue }: Parameter): Evaluator<Cell> {
  if (type === 'TASK' || type === 'FILE') {
    const reference = type === 'TASK' ? expectTask(parser) : expectFile(parser)
    return (frame) => ({ value: reference(frame) })
  }
  const standsAlone = parser.at(',', 1) || parser.at(')', 1)
  const variable = standsAlone && !byValue ? parser.acceptVariable(type) : undefined
  if (variable) return (frame) => frame.cell(variable)
  const { evaluate } = typed(parser, type)
  return async (frame) => ({ value: await evaluate(frame) })
}

function argumentList(parser: Parser, { name, parameters }: Routine): Evaluator<Cell>[] {
  const mismatch = (): never => {
    const count = `${parameters.length} ${parameters.length === 1 ? 'parameter' : 'parameters'}`
    throw new SourceError(parser.previous ?? parser.peek(), `${name} has ${count}`)
  }
  const hasList = parser.accept('(')
  const list = parameters.map((parameter, index): Evaluator<Cell> => {
    const isNext = hasList && (index === 0 || parser.accept(','))
    if (isNext && !parser.at(',') && !parser.at(')')) return argument(parser, parameter)
    const value = parameter.default ?? mismatch()
    return () => ({ value })
  })
  if (hasList && !parser.accept(')')) mismatch()
  return list
}

/** Starts after the subroutine's name. */
export function compileCall(parser: Parser, routine: Routine, inParallel: boolean): void {
  const list = argumentList(parser, routine)
  const declaredIn = routine.enclosing ?? routine

  if (!inParallel) {
    return parser.emitRestartPoint(async (frame) => {
      const callee = new Frame(routine, frame.task, frame.of(declaredIn), frame)
      callee.cells.push(...(await evaluateAll(list, frame)))
      await runRoutine(callee)
    })
  }
  const variable = bracketedTask(parser)
  const equations = taskEquations(parser)
  parser.emitRestartPoint(async (frame) => {
    const cells = await evaluateAll(list, frame)
    await processTask(frame.task, {
      ...(await setUp(frame, variable, equations)),
      name: routine.name,
      load: () => (task) => {
        const callee = new Frame(routine, task, frame.of(declaredIn))
        callee.cells.push(...cells)
        return runAsTask(callee, () => runRoutine(callee))
      },
    })
  }, true)
}

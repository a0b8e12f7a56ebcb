// Every WFL statement, in one table, and the rule that picks among them.
import { SourceError } from '#compiler/diagnostics'
import { Table } from '#kernel/table'

import { declarations } from '../declarations'
import { typed } from '../expressions'
import { fileAttributeList, settingsOf } from '../fileAttributes'
import type { Parser, Statement } from '../parser'
import { acceptFile, acceptTask } from '../references'
import { compileCall } from '../subroutines'
import { attributeIsAt, type TaskEquation, taskEquation, variableEquations } from '../taskEquations'
import { CONTROL_STATEMENTS } from './control'
import { FILE_STATEMENTS } from './files'
import { LIBRARY_STATEMENTS } from './library'
import { OPERATOR_STATEMENTS } from './operator'
import { TASK_STATEMENTS } from './tasks'
import { WAIT } from './wait'

const PROCESS: Statement = {
  name: 'PROCESS',
  syntax: 'PROCESS RUN ..., COMPILE ..., COPY ... or subroutine[(arguments)] [[task]]',
  help: 'Start a task and go on beside it; the job waits for its tasks before it ends',
  origin: 'reconstructed',
  compile(parser) {
    if (acceptCall(parser, true)) return
    if (!parser.entryAt(statements)?.startsTask)
      parser.expected('RUN, COMPILE, COPY, ADD or a subroutine')
    parser.entry(statements, 'a statement', 'command').compile(parser, true)
  },
}

export const statements = new Table<Statement>('wfl-statements', 'WFL statements', [
  ...TASK_STATEMENTS,
  PROCESS,
  WAIT,
  ...CONTROL_STATEMENTS,
  ...OPERATOR_STATEMENTS,
  ...FILE_STATEMENTS,
  ...LIBRARY_STATEMENTS,
])

function acceptCall(parser: Parser, inParallel: boolean): boolean {
  const declared = parser.declaredAt()
  if (declared?.kind !== 'subroutine') return false
  parser.next().role = 'label'
  compileCall(parser, declared.routine, inParallel)
  return true
}

function defineLabel(parser: Parser): void {
  const name = parser.identifier()
  const { labels } = parser.routine
  name.role = 'label'
  parser.expect(':')
  if (labels.has(name.text))
    parser.diagnostics.error(name, `the label ${name.text} is defined twice`)
  labels.set(name.text, parser.here())
}

function assignment(parser: Parser): void {
  const declared = parser.declaredAt() ?? parser.unexpected('a variable')
  const name = parser.next()
  if (declared.kind !== 'variable' || declared.type === 'TASK' || declared.type === 'FILE') {
    throw new SourceError(name, `${name.text} cannot be given a value`)
  }
  parser.expect(':=')

  const { evaluate } = typed(parser, declared.type)
  parser.emit(async (frame) => (frame.cell(declared).value = await evaluate(frame)))
}

/** `T(...)` or `F(...)`. */
function acceptAttributeList(parser: Parser): boolean {
  const task = acceptTask(parser)
  if (task) parser.emit(variableEquations(parser, task))
  const file = !task && acceptFile(parser)
  if (!file) return !!task
  const assignments = fileAttributeList(parser)
  parser.emit(async (frame) => {
    for (const { name, value } of await settingsOf(assignments, frame))
      await file(frame).set(name, value)
  })
  return true
}

/** A task attribute by itself, such as USER or FAMILY, is the job's own from here on. */
export function ownAttribute(parser: Parser): TaskEquation {
  const equation = taskEquation(parser)
  parser.emit((frame) => equation.apply(frame, frame.task))
  return equation
}

export function statement(parser: Parser): void {
  while (parser.peek().kind === 'word' && parser.at(':', 1) && !parser.at('ELSE'))
    defineLabel(parser)
  if (parser.atStatementEnd) return
  const first = parser.peek()
  parser.line = first.line
  if (parser.at(':=', 1)) return assignment(parser)
  if (attributeIsAt(parser)) return void ownAttribute(parser)
  if (acceptCall(parser, false)) return
  if (parser.at('(', 1) && acceptAttributeList(parser)) return
  if (parser.entryAt(statements))
    return parser.entry(statements, 'a statement', 'command').compile(parser, false)
  if (parser.entryAt(declarations)) {
    const belongs = first.deck || parser.at('FILE') ? 'after a RUN or COMPILE, or ' : ''
    throw new SourceError(
      first,
      `${first.text} belongs ${belongs}among the declarations, before the first statement`,
    )
  }
  if (!parser.declaredAt()) parser.unexpected('a statement')
  parser.next()
  parser.expected('":="')
}

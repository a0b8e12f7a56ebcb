// Task and file variables in expressions: their attributes, and the states of a task.
import { SourceError } from '#compiler/diagnostics'
import { fileAttributes } from '../io/attributes'
import type { FileAttribute } from '../io/attributes/attribute'
import type { LogicalFile } from '../io/logicalFile'
import { serialOfValue } from '../io/serialNumbers'
import { HistoryType, Status, type Value } from '../tasks/attributeRow'
import { taskAttributes } from '../tasks/attributes'
import type { TaskVariable } from '../tasks/taskVariable'
import type { Expression, Frame, ValueType } from './code'
import type { Parser } from './parser'

export type Reference<Subject> = (frame: Frame) => Subject

const VALUE_TYPES: Record<string, ValueType | undefined> = {
  Boolean: 'BOOLEAN',
  boolean: 'BOOLEAN',
  integer: 'INTEGER',
  mnemonic: 'INTEGER',
  real: 'REAL',
  word: 'REAL',
  pointer: 'STRING',
  string: 'STRING',
}

const history = (variable: TaskVariable): unknown => variable.get('HISTORYTYPE')

const TASK_STATES: Record<string, (variable: TaskVariable) => boolean> = {
  SCHEDULED: ({ status }) => status === Status.SCHEDULED,
  ACTIVE: ({ status }) => status === Status.ACTIVE,
  STOPPED: ({ status }) => status === Status.SUSPENDED,
  INUSE: ({ isInUse }) => isInUse,
  COMPLETED: ({ status }) => status === Status.TERMINATED,
  // A compiler that finds syntax errors has still done its work.
  COMPLETEDOK: (variable) =>
    variable.status === Status.TERMINATED && history(variable) !== HistoryType.DSEDV,
  COMPILEDOK: (variable) => history(variable) === HistoryType.NORMALEOTV,
  ABORTED: (variable) => history(variable) === HistoryType.DSEDV,
}

/** The WFL type of the attribute that has just been read. */
export function typeOfAttribute(
  parser: Parser,
  { name, type }: { name: string; type: string },
): ValueType {
  const valueType = VALUE_TYPES[type]
  if (valueType) return valueType
  throw new SourceError(parser.previous ?? parser.peek(), `a job cannot use ${name}`)
}

export function acceptTask(parser: Parser): Reference<TaskVariable> | undefined {
  const variable = parser.acceptVariable('TASK')
  if (variable) return (frame) => frame.cell(variable).value as TaskVariable
  if (parser.accept('MYSELF')) return ({ task }) => task.variable
  if (parser.accept('MYJOB')) return ({ task }) => task.context.variable
  return undefined
}

export function expectTask(parser: Parser): Reference<TaskVariable> {
  return acceptTask(parser) ?? parser.unexpected('a task variable')
}

/** `[T]`, if it is there. */
export function bracketedTask(parser: Parser): Reference<TaskVariable> | undefined {
  if (!parser.accept('[')) return undefined
  const task = expectTask(parser)
  parser.expect(']')
  return task
}

export function acceptFile(parser: Parser): Reference<LogicalFile> | undefined {
  const variable = parser.acceptVariable('FILE')
  return variable && ((frame) => frame.cell(variable).value as LogicalFile)
}

export function expectFile(parser: Parser): Reference<LogicalFile> {
  return acceptFile(parser) ?? parser.unexpected('a file variable')
}

/** What follows a task variable: `(attribute)`, or IS or ISNT and a state. */
export function taskInquiry(parser: Parser, task: Reference<TaskVariable>): Expression {
  const at = parser.previous ?? parser.peek()
  if (!parser.at('(')) {
    const wanted = parser.choice('IS', 'ISNT') === 'IS'
    const isIn = TASK_STATES[parser.choice(...Object.keys(TASK_STATES))]
    return { type: 'BOOLEAN', at, evaluate: (frame) => isIn(task(frame)) === wanted }
  }
  return parser.parenthesised(() => {
    const attribute = parser.entry(taskAttributes, 'a task attribute')
    const { name, mnemonics } = attribute
    const type = typeOfAttribute(parser, attribute)
    return { type, at, mnemonics, evaluate: (frame) => task(frame).get(name) as Value }
  })
}

/** The attribute of a file that is next. */
export function fileAttribute(parser: Parser): FileAttribute {
  return parser.entry(fileAttributes, 'a file attribute')
}

/** `IS RESIDENT` gives true, and `ISNT RESIDENT` false. */
export function wantedResidence(parser: Parser): boolean {
  const wanted = parser.choice('IS', 'ISNT') === 'IS'
  parser.expect('RESIDENT')
  return wanted
}

/** What follows a file variable: `(attribute)`, or IS or ISNT and RESIDENT. */
export function fileInquiry(parser: Parser, file: Reference<LogicalFile>): Expression {
  const at = parser.previous ?? parser.peek()
  if (parser.at('IS') || parser.at('ISNT')) {
    const wanted = wantedResidence(parser)
    const evaluate = async (frame: Frame): Promise<Value> =>
      (await file(frame).get('RESIDENT')) === wanted
    return { type: 'BOOLEAN', at, evaluate }
  }
  return parser.parenthesised(() => {
    const attribute = fileAttribute(parser)
    const { name, mnemonics } = attribute
    const evaluate = async (frame: Frame): Promise<Value> => (await file(frame).get(name)) as Value
    if (name !== 'SERIALNO')
      return { type: typeOfAttribute(parser, attribute), at, mnemonics, evaluate }
    return {
      type: 'STRING',
      at,
      evaluate: async (frame) => serialOfValue(await evaluate(frame)) ?? '',
    }
  })
}

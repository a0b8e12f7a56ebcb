// The declarations at the head of a job or a subroutine.
import { SourceError } from '#compiler/diagnostics'
import { Table } from '#kernel/table'
import type { ReferenceEntry } from '#protocol/reference'
import { TaskVariable } from '../tasks/taskVariable'
import { NULL_VALUES, Routine, type ValueType } from './code'
import { expression, typed } from './expressions'
import { fileAttributeList, settingsOf } from './fileAttributes'
import type { Parser } from './parser'
import { parameterList, VALUE_TYPES } from './subroutines'
import { deckOf, variableEquations } from './taskEquations'

interface Declaration extends ReferenceEntry {
  /** Starts after the first word. */
  compile(parser: Parser): void
}

/** A declaration of one or more things with commas between them. */
function listOf(item: (parser: Parser) => void): Declaration['compile'] {
  return (parser) => void parser.separated(',', () => item(parser))
}

function simpleVariable(parser: Parser, type: ValueType): void {
  const { slot } = parser.declareVariable(parser.identifier(), type)
  parser.emit((frame) => (frame.cells[slot] = { value: NULL_VALUES[type] }))
  if (!parser.accept(':=')) return
  const { evaluate } = typed(parser, type)
  parser.emit(async (frame) => (frame.cells[slot].value = await evaluate(frame)))
}

function constant(parser: Parser): void {
  const name = parser.identifier()
  parser.choice('=', ':=')
  const value = expression(parser)
  parser.declare(name, { kind: 'constant', expression: value })
  if (value.constant === undefined) throw new SourceError(value.at, 'expected a constant')
}

function task(parser: Parser): void {
  const { slot } = parser.declareVariable(parser.identifier(), 'TASK')
  parser.emit((frame) => (frame.cells[slot] = { value: new TaskVariable() }))
  if (parser.at('('))
    parser.emit(variableEquations(parser, (frame) => frame.cells[slot].value as TaskVariable))
}

function file(parser: Parser): void {
  const name = parser.identifier()
  const assignments = parser.diagnostics.attempt(
    () => (parser.at('(') ? fileAttributeList(parser) : []),
    () => parser.skipTo(';'),
  )
  const { slot } = parser.declareVariable(name, 'FILE')
  parser.emit(async (frame) => {
    const settings = await settingsOf(assignments ?? [], frame)
    const value = frame.task.site.io.declare(frame.task, { intname: name.text, settings })
    frame.cells[slot] = { value }
    frame.files.push(value)
  })
}

function subroutine(parser: Parser): void {
  const name = parser.identifier()
  const routine = new Routine(name.text, parser.routine)
  name.role = 'label'
  parser.declare(name, { kind: 'subroutine', routine })
  parser.within(routine, () => {
    parser.recovering(() => parameterList(parser))
    parser.expect(';')
    if (!parser.accept('BEGIN')) return parser.statement()
    while (compileDeclaration(parser));
    parser.untilEnd(() => parser.statement())
    if (parser.atEndOfJob) throw new SourceError(name, `the subroutine ${name.text} has no END`)
    parser.expect('END')
    parser.accept(name.text)
  })
}

const ROWS: Omit<Declaration, 'origin'>[] = [
  ...VALUE_TYPES.map((type) => ({
    name: type,
    syntax: `${type} name [:= value], ...`,
    help: `Declare variables that start as ${JSON.stringify(NULL_VALUES[type]).toUpperCase()} or as the value`,
    compile: listOf((parser) => simpleVariable(parser, type)),
  })),
  {
    name: 'CONSTANT',
    syntax: 'CONSTANT name = value, ...',
    help: 'Give names to constants',
    compile: listOf(constant),
  },
  {
    name: 'TASK',
    syntax: 'TASK name[(attribute = value, ...)], ...',
    help: 'Declare task variables, through which the job sets up and watches its tasks',
    compile: listOf(task),
  },
  {
    name: 'FILE',
    syntax: 'FILE name[(attribute = value, ...)], ...',
    help: 'Declare files of the job; after RUN or COMPILE, equate a file of the task',
    compile: listOf(file),
  },
  {
    name: 'SUBROUTINE',
    syntax: 'SUBROUTINE name[(type parameter [VALUE], ...)]; BEGIN declarations statements END',
    help: 'Declare a subroutine, whose own variables are new on each call',
    compile: subroutine,
  },
  {
    name: 'DATA',
    aliases: ['EBCDIC', 'BINARY'],
    syntax: 'DATA [name], then the cards, then a line with ? in column 1',
    help: 'A deck of cards: among the declarations for every task, or after RUN or COMPILE for that one',
    compile(parser) {
      const heading = parser.previous ?? parser.peek()
      const { deck } = heading
      if (!deck?.name) throw new SourceError(heading, 'a deck that belongs to no task needs a name')
      if (parser.routine.enclosing)
        throw new SourceError(heading, 'a subroutine cannot declare a deck')
      parser.emit(({ task }) => task.context.globalDecks.push(deckOf(deck)))
    },
  },
]

export const declarations = new Table<Declaration>(
  'wfl-declarations',
  'WFL declarations',
  ROWS.map((row) => ({ ...row, origin: 'reconstructed' })),
)

/** Compiles the next declaration, and says whether there was one. */
export function compileDeclaration(parser: Parser): boolean {
  const isNext =
    parser.continues() &&
    !!parser.entryAt(declarations) &&
    !parser.at(':=', 1) &&
    !parser.at(':', 1)
  if (isNext)
    parser.separatedItem(() => parser.entry(declarations, 'a declaration').compile(parser))
  parser.routine.firstStatement = parser.routine.steps.length
  return isNext
}

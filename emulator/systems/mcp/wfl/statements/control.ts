// The statements that decide what comes next.
import { SourceError } from '#compiler/diagnostics'
import { UserError } from '#media/errors'
import type { Value } from '../../tasks/attributeRow'
import { Discontinuation } from '../../tasks/endings'
import { type Evaluator, Jump, Routine, Stop, type Target } from '../code'
import { expression, typed } from '../expressions'
import type { LabelUse, Parser, Statement } from '../parser'
import { bracketedTask } from '../references'
import { constantOf } from '../subroutines'

const forward = (): Target => ({ step: 0 })

/** Task equations and decks end with a separator, so one may come before ELSE or UNTIL. */
function acceptAfterStatement(parser: Parser, word: string): boolean {
  if (parser.at(';') && parser.at(word, 1) && !parser.at(':', 2)) parser.next()
  return !parser.at(':', 1) && !!parser.accept(word)
}

function optionalMessage(parser: Parser): Evaluator<string> {
  return parser.atStatementEnd ? () => '' : typed(parser, 'STRING').evaluate
}

function expectEnd(parser: Parser, line: number): void {
  if (parser.atEndOfJob)
    throw new SourceError(parser.peek(), `the BEGIN on line ${line} has no END`)
  parser.expect('END')
}

function compileCase(parser: Parser): void {
  const selector = expression(parser)
  const cases = new Map<Value | undefined, Target>()
  const end = forward()
  parser.expect('OF')
  const { line } = parser.expect('BEGIN')
  parser.emit(async (frame) => {
    const value = await selector.evaluate(frame)
    const target = cases.get(value) ?? cases.get(undefined)
    if (!target) throw new UserError(`NO CASE FOR ${JSON.stringify(value)}`)
    frame.step = target.step
  })
  parser.untilEnd(() => {
    const at = parser.peek()
    const values = parser.accept('ELSE')
      ? [undefined]
      : parser.parenthesised(() => parser.separated(',', () => constantOf(parser, selector.type)))
    parser.expect(':')
    for (const value of values) {
      if (cases.has(value))
        parser.diagnostics.error(at, `there are two cases for ${value ?? 'ELSE'}`)
      cases.set(value, parser.here())
    }
    parser.statement()
    parser.emitJump(end)
  })
  expectEnd(parser, line)
  parser.place(end)
}

function compileOn(parser: Parser): void {
  const condition = parser.choice('TASKFAULT', 'RESTART')
  const routine = parser.accept(',') && new Routine(`ON ${condition}`, parser.routine)
  if (routine) parser.within(routine, () => parser.statement())
  const { step } = parser.here()
  parser.emit((frame) => frame.handlers.set(condition, { step, routine }))
}

export const CONTROL_STATEMENTS: Statement[] = [
  {
    name: 'BEGIN',
    syntax: 'BEGIN statement; ... END',
    help: 'Group statements as one; BEGIN JOB name starts a job, and END JOB ends it',
    origin: 'reconstructed',
    compile(parser) {
      const { line } = parser
      parser.untilEnd(() => parser.statement())
      expectEnd(parser, line)
    },
  },
  {
    name: 'IF',
    syntax: 'IF condition THEN statement [ELSE statement]',
    help: 'Choose between two statements',
    origin: 'reconstructed',
    compile(parser) {
      const otherwise = forward()
      const end = forward()
      parser.emitJump(otherwise, typed(parser, 'BOOLEAN').evaluate)
      parser.expect('THEN')
      parser.statement()
      parser.emitJump(end)
      parser.place(otherwise)
      if (acceptAfterStatement(parser, 'ELSE')) parser.statement()
      parser.place(end)
    },
  },
  {
    name: 'WHILE',
    syntax: 'WHILE condition DO statement',
    help: 'Repeat a statement for as long as a condition holds',
    origin: 'reconstructed',
    compile(parser) {
      const start = parser.here()
      const end = forward()
      parser.emitJump(end, typed(parser, 'BOOLEAN').evaluate)
      parser.expect('DO')
      parser.statement()
      parser.emitJump(start)
      parser.place(end)
    },
  },
  {
    name: 'DO',
    syntax: 'DO statement UNTIL condition',
    help: 'Run a statement, and again until a condition holds',
    origin: 'reconstructed',
    compile(parser) {
      const start = parser.here()
      parser.statement()
      if (!acceptAfterStatement(parser, 'UNTIL')) parser.expected('UNTIL')
      parser.emitJump(start, typed(parser, 'BOOLEAN').evaluate)
    },
  },
  {
    name: 'CASE',
    syntax: 'CASE value OF BEGIN (1): statement; (2, 3): statement; ELSE: statement END',
    help: 'Choose a statement by a number or a string; the job fails if none fits',
    origin: 'reconstructed',
    compile: compileCase,
  },
  {
    name: 'GO',
    aliases: ['GOTO'],
    syntax: 'GO [TO] label',
    help: 'Go on from a label, of this subroutine or one around it',
    origin: 'reconstructed',
    compile(parser) {
      parser.accept('TO')
      const use: LabelUse = { name: parser.identifier(), from: parser.routine }
      use.name.role = 'label'
      parser.labelUses.push(use)
      parser.emit((frame) => {
        if (!use.found) throw new Error(`${use.name.text} was never resolved`)
        const { routine, target } = use.found
        if (routine !== frame.routine) throw new Jump(frame.of(routine), target.step)
        frame.step = target.step
      })
    },
  },
  {
    name: 'RETURN',
    syntax: 'RETURN',
    help: 'Leave a subroutine',
    origin: 'reconstructed',
    compile(parser) {
      if (!parser.routine.enclosing)
        throw new SourceError(parser.previous ?? parser.peek(), 'RETURN belongs in a subroutine')
      parser.emit((frame) => (frame.step = frame.routine.steps.length))
    },
  },
  {
    name: 'ON',
    syntax: 'ON TASKFAULT[, statement] or ON RESTART[, statement]',
    help: 'Run a statement after each later task that fails, or when the job is restarted; alone, stop doing so',
    origin: 'reconstructed',
    compile: compileOn,
  },
  {
    name: 'ABORT',
    syntax: 'ABORT [[task]] [string]',
    help: 'Discontinue the job, or one of its tasks, with a message',
    origin: 'reconstructed',
    compile(parser) {
      const victim = bracketedTask(parser)
      const message = optionalMessage(parser)
      parser.emit(async (frame) => {
        const { task } = frame
        const text = await message(frame)
        const target = (victim?.(frame) ?? task.context.variable).task
        const discontinuation = new Discontinuation('P-DS', text ? `ABORT:${text}.` : '')
        target?.stop(discontinuation)
        if (target === task) throw discontinuation
        // The task has ended by the time that the next statement looks.
        if (target)
          await task.waitUntil(`${target.name} TO END`, () => target.variable.task !== target)
      })
    },
  },
  {
    name: 'STOP',
    syntax: 'STOP [string]',
    help: 'End the job normally, with a message',
    origin: 'reconstructed',
    compile(parser) {
      const message = optionalMessage(parser)
      parser.emit(async (frame) => {
        const text = await message(frame)
        if (text) frame.task.display(text)
        throw new Stop()
      })
    },
  },
]

import { float } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import type { Work } from '#kernel/work'
import type { AlgolToken } from '../../source/token'
import type { Code } from '../code'
import { asArithmetic, asInteger, convert, testOf } from '../conversions'
import { arithmetic } from '../expressions/arithmetic'
import { locatorOf } from '../expressions/assignment'
import { primaryWithoutAssignment } from '../expressions/primaries'
import { compared } from '../expressions/relations'
import type { Parser, Statement } from '../parser'
import { constant, given, typeOf, type Action, type Value } from '../value'

/** Generates a loop around a body. */
type Loop = (code: Code, body: () => void) => void

const condition = (parser: Parser): Value => convert(parser.expression(), 'boolean')

function assigner(variable: Value): (code: Code, value: Value) => void {
  const locate = locatorOf(variable)
  return (code, value) => locate(code).store(convert(value, variable.kind).emit(code))
}

/** Whether the variable has gone beyond the limit, in the direction of the step. */
function hasPassed(code: Code, variable: Value, step: Value, limit: Value): Expression {
  if (step.constant !== undefined) {
    return testOf(code, compared(step.constant < 0 ? 'less' : 'greater', variable, limit))
  }
  const [now, last] = [variable, limit].map((value) =>
    given(value.kind, value.at, code.hold(typeOf(value.kind), value.emit(code))),
  )
  const isDownward = testOf(code, compared('less', step, constant('integer', step.at, 0)))
  const [below, above] = (['less', 'greater'] as const).map((way) =>
    testOf(code, compared(way, now, last)),
  )
  return ['choose', isDownward, below, above]
}

/** The step and the limit are evaluated afresh for each turn. */
function stepping(parser: Parser, variable: Value, first: Value): Loop {
  const assign = assigner(variable)
  const step = asArithmetic(parser.expression())
  const isUntil =
    (parser.accept('UNTIL', 'WHILE') ?? parser.expected('UNTIL or WHILE')).text === 'UNTIL'
  const end = isUntil ? asArithmetic(parser.expression()) : condition(parser)
  asArithmetic(variable)
  return (code, body) => {
    const held = code.temporary(typeOf(step.kind))
    const current = step.constant === undefined ? given(step.kind, step.at, held) : step
    const evaluateStep = (): void => void (current !== step && code.set(held, step.emit(code)))
    assign(code, first)
    evaluateStep()
    code.loop((exit) => {
      if (isUntil) code.jumpIf(hasPassed(code, variable, current, end), exit)
      else code.jumpUnless(testOf(code, end), exit)
      body()
      code.atLine(variable.at.line)
      evaluateStep()
      assign(code, arithmetic('+', variable, current))
    })
  }
}

function forElement(parser: Parser, variable: Value): Loop {
  const assign = assigner(variable)
  const first = convert(parser.expression(), variable.kind)
  if (parser.accept('STEP')) return stepping(parser, variable, first)
  const test = parser.accept('WHILE') && condition(parser)
  return (code, body) => {
    if (!test) {
      assign(code, first)
      return body()
    }
    code.loop((exit) => {
      code.atLine(variable.at.line)
      assign(code, first)
      code.jumpUnless(testOf(code, test), exit)
      body()
    })
  }
}

/** Reads from after FOR to after DO. Several elements share one copy of the body. */
export function forClause(parser: Parser): Loop {
  const variable = primaryWithoutAssignment(parser)
  parser.expect(':=')
  const elements = parser.separated(',', () => forElement(parser, variable))
  parser.expect('DO')
  if (elements.length === 1) return elements[0]
  return (code, body) => {
    const [caller, start, end] = [code.temporary('int'), code.newLabel(), code.newLabel()]
    const returns = elements.map((element, index) => {
      const back = code.newLabel()
      element(code, () => {
        code.set(caller, ['int', index])
        code.jump(start)
        code.place(back)
      })
      return back
    })
    code.jump(end)
    code.place(start)
    body()
    code.emit(['select', caller, returns])
    code.place(end)
  }
}

function* forStatement(parser: Parser): Work<Action> {
  const loop = forClause(parser)
  const body = yield* parser.statement()
  return (code) => loop(code, () => body(code))
}

function* whileStatement(parser: Parser, at: AlgolToken): Work<Action> {
  const test = condition(parser)
  parser.expect('DO')
  const body = yield* parser.statement()
  return (code) =>
    code.loop((exit) => {
      code.atLine(at.line)
      code.jumpUnless(testOf(code, test), exit)
      body(code)
    })
}

function* doStatement(parser: Parser): Work<Action> {
  const body = yield* parser.statement()
  const at = parser.expect('UNTIL')
  const test = condition(parser)
  return (code) =>
    code.loop((exit) => {
      body(code)
      code.atLine(at.line)
      code.jumpIf(testOf(code, test), exit)
    })
}

function* thruStatement(parser: Parser): Work<Action> {
  const count = asInteger(parser.expression())
  parser.expect('DO')
  const body = yield* parser.statement()
  return (code) => {
    const left = code.hold('float', count.emit(code))
    code.loop((exit) => {
      code.jumpIf(['float.lessOrEqual', left, float(0)], exit)
      code.set(left, ['float.subtract', left, float(1)])
      body(code)
    })
  }
}

export const LOOPS: Omit<Statement, 'origin'>[] = [
  {
    name: 'FOR',
    syntax: 'FOR v := e | a STEP s UNTIL b | a STEP s WHILE c | e WHILE c, ... DO statement',
    help: 'Repeat a statement for each value of a variable',
    parse: forStatement,
  },
  {
    name: 'WHILE',
    syntax: 'WHILE condition DO statement',
    help: 'Repeat a statement, testing first',
    parse: whileStatement,
  },
  {
    name: 'DO',
    syntax: 'DO statement UNTIL condition',
    help: 'Repeat a statement, testing afterwards',
    parse: doStatement,
  },
  {
    name: 'THRU',
    syntax: 'THRU count DO statement',
    help: 'Repeat a statement so many times',
    parse: thruStatement,
  },
]

// IF, CASE, GO TO and ON.
import { int } from '#compiler/builder'
import type { Expression, Label } from '#compiler/intermediate'
import type { Work } from '#kernel/work'
import { FAULTS } from '../../runtime/faults'
import type { AlgolToken } from '../../source/token'
import type { Code } from '../code'
import { asInteger, constantOf, convert, testOf, asPointer, asSingle } from '../conversions'
import { destination } from '../declarations/labels'
import { NO_ACTION } from '../declarations/types'
import { locatorOf } from '../expressions/assignment'
import { select } from '../expressions/conditionals'
import type { Parser, Statement } from '../parser'
import { apply, refuse, type Action, type Value } from '../value'
import { untilEnd } from './blocks'

/** Numbered cases that spread wider than this are tested one by one. */
const MAX_JUMP_TABLE = 4096

/** A chain of ELSE IFs is read as one statement, so that it can be of any length. */
function* ifStatement(parser: Parser): Work<Action> {
  const branches: [Value, Action][] = []
  let otherwise = NO_ACTION
  for (;;) {
    const condition = convert(parser.expression(), 'boolean')
    parser.expect('THEN')
    branches.push([condition, yield* parser.statement()])
    if (!parser.at('ELSE') || parser.at(':', 1)) break
    parser.next()
    if (parser.accept('IF')) continue
    otherwise = yield* parser.statement()
    break
  }
  return (code) => {
    const end = code.newLabel()
    for (const [condition, body] of branches) {
      const next = code.newLabel()
      code.atLine(condition.at.line)
      code.withTemporaries(() => code.jumpUnless(testOf(code, condition), next))
      body(code)
      code.jump(end)
      code.place(next)
    }
    otherwise(code)
    code.place(end)
  }
}

interface Case {
  numbers: (number | 'ELSE')[]
  actions: Action[]
}

function isCaseLabelNext(parser: Parser): boolean {
  const { kind } = parser.peek()
  const opensNumber = ['(', '-', 'VALUE'].some((text) => parser.at(text))
  return (
    kind === 'number' ||
    kind === 'string' ||
    opensNumber ||
    (parser.at('ELSE') && parser.at(':', 1))
  )
}

function takeCaseLabels(parser: Parser, used: Set<number | 'ELSE'>): Case['numbers'] {
  const numbers: Case['numbers'] = []
  while (isCaseLabelNext(parser)) {
    const at = parser.peek()
    const number = parser.accept('ELSE') ? 'ELSE' : constantOf(asInteger(parser.expression()))
    if (used.has(number)) refuse(at, `the case ${number} appears twice`)
    parser.expect(':')
    used.add(number)
    numbers.push(number)
  }
  return numbers
}

function dispatch(
  code: Code,
  index: Expression,
  targets: Map<number, Label>,
  otherwise: Label,
): void {
  const numbers = [...targets.keys()].sort((a, b) => a - b)
  const [first = 0] = numbers
  const span = (numbers.at(-1) ?? first) - first + 1
  if (span <= Math.max(MAX_JUMP_TABLE, numbers.length)) {
    select(
      code,
      index,
      first,
      Array.from({ length: span }, (_, n) => targets.get(first + n) ?? otherwise),
    )
  } else {
    const held = code.hold('float', index)
    for (const [number, label] of targets)
      code.jumpIf(['float.equal', held, ['float', number]], label)
  }
  code.jump(otherwise)
}

function* caseStatement(parser: Parser): Work<Action> {
  const index = asInteger(parser.expression())
  parser.expect('OF')
  parser.expect('BEGIN')
  const isNumbered = isCaseLabelNext(parser)
  const cases: Case[] = []
  const used = new Set<number | 'ELSE'>()
  yield* untilEnd(parser, function* () {
    const numbers = isNumbered ? takeCaseLabels(parser, used) : [cases.length]
    if (numbers.length > 0 || cases.length === 0) cases.push({ numbers, actions: [] })
    cases[cases.length - 1].actions.push(yield* parser.statement())
    return NO_ACTION
  })
  parser.expectEnd()

  return (code) => {
    const [missing, end] = [code.newLabel(), code.newLabel()]
    const labels = cases.map(() => code.newLabel())
    const entries = cases.flatMap(({ numbers }, n) =>
      numbers.map((number) => [number, labels[n]] as const),
    )
    const targets = new Map(
      entries.filter((entry): entry is [number, Label] => entry[0] !== 'ELSE'),
    )
    dispatch(code, index.emit(code), targets, new Map(entries).get('ELSE') ?? missing)
    code.place(missing)
    code.evaluate(apply('invalidIndex'))
    cases.forEach(({ actions }, n) => {
      code.place(labels[n])
      for (const action of actions) action(code)
      code.jump(end)
    })
    code.place(end)
  }
}

/** Faults of the real machine's hardware and tags, which nothing here can cause. */
const IMPOSSIBLE_FAULTS = new Set(
  `EXPONENTUNDERFLOW INACTIVEQUEUE INVALIDADDRESS INVALIDPROGRAMWORD LOOP MEMORYPARITY MEMORYPROTECT
   PROGRAMMEDOPERATOR SCANPARITY`.split(/\s+/),
)

function takeFaults(parser: Parser): string[] {
  const at = parser.expectKind('word', 'the name of a fault')
  if (at.text === 'ANYFAULT') return Object.keys(FAULTS)
  if (Object.hasOwn(FAULTS, at.text)) return [at.text]
  return IMPOSSIBLE_FAULTS.has(at.text) ? [] : refuse(at, `${at.text} is not a fault`)
}

/** `history : number`, either of which may be left out: where to say what happened. */
function takeFaultInformation(parser: Parser): (code: Code, fault: Expression) => void {
  const history = parser.at(':') ? undefined : asPointer(parser.expression())
  const locate = parser.accept(':') && locatorOf(asSingle(parser.expression()))
  return (code, fault) => {
    if (history) code.evaluate(apply('putHistory', history.emit(code), fault))
    locate?.(code).store(apply('faultNumber', fault))
  }
}

/**
 * After a comma, a statement that does not jump away passes the fault on. After a colon, the
 * program goes on from the end of the ON statement. With neither, the faults are disarmed.
 */
function* onStatement(parser: Parser, at: AlgolToken): Work<Action> {
  const { scope, activation } = parser
  const faults = parser.separated('OR', () => takeFaults(parser)).flat()
  const inform = parser.at('[')
    ? parser.within('[]', () => takeFaultInformation(parser))
    : undefined
  const form = parser.accept(',', ':')
  const target = { scope }
  const landing = form ? activation.landingOf(target) : -1
  const action = form ? yield* parser.statement() : NO_ACTION
  scope.hasResources = true
  return (code) => {
    const end = code.newLabel()
    code.evaluate(apply('arm', code.data(faults), code.frameOf(activation), int(landing)))
    code.jump(end)
    code.place(code.labelOf(target))
    const fault = code.hold('ref', code.landed)
    code.atLine(at.line)
    inform?.(code, fault)
    action(code)
    if (form?.text === ',') code.goToValue(fault)
    code.place(end)
  }
}

export const CHOICES: Omit<Statement, 'origin'>[] = [
  {
    name: 'IF',
    syntax: 'IF condition THEN statement [ELSE statement]',
    help: 'Choose by bit 0 of a Boolean',
    parse: ifStatement,
  },
  {
    name: 'CASE',
    syntax: 'CASE e OF BEGIN s0; s1 END | BEGIN 1: 2: s; ELSE: s END',
    help: 'Choose a statement by its position from 0, or by its numbers',
    parse: caseStatement,
  },
  {
    name: 'GO',
    aliases: ['GOTO'],
    syntax: 'GO [TO] label',
    help: 'Jump, closing the files of any blocks and procedures that are left',
    parse(parser) {
      parser.accept('TO')
      return destination(parser)
    },
  },
  {
    name: 'ON',
    syntax: 'ON fault [OR fault] [[history:number]], statement',
    help: 'Catch faults until the block is left',
    parameters: [
      ...Object.entries(FAULTS).map(([name, message]) => ({ name, help: `Logged as ${message}` })),
      { name: 'ANYFAULT', help: 'All of these' },
    ],
    parse: onStatement,
  },
]

// The lists of READ and WRITE, written in the statement or declared; and MONITOR, which uses one.
import type { Expression, Label } from '#compiler/intermediate'
import type { ItemPlan } from '../../runtime/lists'
import type { Code } from '../code'
import { asPointer, convert, isPointerLike } from '../conversions'
import { closureValue } from '../expressions/calls'
import type { Parser } from '../parser'
import { forClause } from '../statements/loops'
import { apply, isScalar, isWord, refuse, type Action, type Value } from '../value'
import { NO_ACTION } from './types'

/** The statement in progress, and where to go when it has ended early. */
interface Transfer {
  transfer: Expression
  end: Label
  mayRead: boolean
}

type ListAction = (code: Code, transfer: Transfer) => void

function offerItem(value: Value, name: string): ListAction {
  const { kind, locate, at } = value
  if (!isScalar(kind)) refuse(at, 'this cannot be an element of a list')
  const plan: ItemPlan = { kind, name }
  return (code, { transfer, mayRead }) => {
    const location = mayRead && kind !== 'pointer' ? locate?.(code) : undefined
    code.service('offerItem', transfer, code.data(plan), location?.load() ?? value.emit(code))
    if (!location) return
    const read = apply(isWord(kind) ? 'wordRead' : 'objectRead', transfer)
    code.ifThen(apply('wasFilled', transfer), () => location.store(read))
  }
}

function offer(value: Value, name: string): ListAction {
  const { kind, array, literal } = value
  if (kind === 'list') {
    return (code, { transfer }) =>
      code.callClosure('int', code.hold('ref', value.emit(code)), transfer)
  }
  if (isPointerLike(value)) return offerItem(asPointer(value), name)
  // Digits in another base make a number, unless they were asked for as characters.
  if (literal) return offerItem(literal.size < 6 && value.asWord ? value.asWord : value, '')
  if (!array || !isScalar(array.element.kind)) return offerItem(value, name)
  const plan: ItemPlan = { kind: array.element.kind, name }
  return (code, { transfer }) =>
    code.service('offerArray', transfer, code.data(plan), value.emit(code))
}

function element(parser: Parser): ListAction {
  if (parser.accept('FOR')) {
    const loop = forClause(parser)
    const body = parser.nested(() => element(parser))
    return (code, transfer) => loop(code, () => body(code, transfer))
  }
  if (parser.at('[')) return parser.nested(() => parser.within('[]', () => takeList(parser)))
  const outer = parser.transcript
  const transcript: string[] = (parser.transcript = [])
  const value = parser.expression()
  parser.transcript = outer
  const action = offer(value, value.locate || value.array ? transcript.join('') : '<EXP>')
  return (code, transfer) => {
    code.jumpIf(apply('hasEnded', transfer.transfer), transfer.end)
    action(code, transfer)
  }
}

export function takeList(parser: Parser): ListAction {
  const elements = parser.separated(',', () => element(parser))
  return (code, transfer) => elements.forEach((action) => action(code, transfer))
}

export function offerList(
  code: Code,
  list: ListAction | undefined,
  transfer: Expression,
  mayRead: boolean,
): void {
  const end = code.newLabel()
  list?.(code, { transfer, end, mayRead })
  code.place(end)
}

export function lists(parser: Parser): Action {
  const { activation } = parser
  parser.separated(',', () => {
    const name = parser.newName()
    const list = parser.inHelper(() => parser.within('()', () => takeList(parser)))
    const routine = parser.routines.addHelper(activation, ['ref'], (code, transfer) => {
      code.atLine(name.line)
      offerList(code, list, transfer, true)
    })
    parser.declare(name, {
      use: (_, at) => closureValue('list', at, routine, (code) => code.frameOf(activation)),
    })
  })
  return NO_ACTION
}

/** From here on, each assignment to one of the variables is printed. */
export function monitor(parser: Parser): Action {
  const at = parser.expectKind('word', 'a file')
  const { use } = parser.meaningOf(at) ?? refuse(at, `${at.text} is an undeclared identifier`)
  parser.expect('(')
  while (!parser.accept(')')) {
    const name = parser.expectKind('word', 'a simple variable')
    const watch =
      parser.meaningOf(name)?.watch ?? refuse(name, 'only simple variables can be monitored')
    watch((reader, variable) => {
      const file = convert(use(reader, at), 'file')
      const item = offerItem(variable, name.text)
      return (code) => {
        const how = [{}, 'write', { isNamed: true, isSpaced: true }].map((part) => code.data(part))
        const transfer = code.service('startList', file.emit(code), ...how)
        offerList(code, item, transfer, false)
        code.evaluate(apply('checkState', file.emit(code), code.service('finishList', transfer)))
      }
    })
    parser.accept(',')
  }
  return NO_ACTION
}

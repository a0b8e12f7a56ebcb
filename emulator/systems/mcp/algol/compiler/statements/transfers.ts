// READ, WRITE, SEEK and SPACE.
import { NOTHING } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import type { Control } from '../../../io/control'
import type { Direction } from '../../runtime/editing/media'
import type { AlgolToken } from '../../source/token'
import type { Code } from '../code'
import { asInteger, asNumber, asPointer, convert } from '../conversions'
import { takeFormat } from '../declarations/formats'
import { destination } from '../declarations/labels'
import { offerList, takeList } from '../declarations/lists'
import { locatorOf } from '../expressions/assignment'
import type { Parser, Statement } from '../parser'
import { apply, given, refuse, type Action, type Value, constant } from '../value'

const FLAGS: Readonly<Record<string, keyof Control>> = {
  NO: 'no',
  STOP: 'stop',
  DONTWAIT: 'dontWait',
}
const AMOUNTS: Readonly<Record<string, keyof Control>> = {
  SPACE: 'space',
  SKIP: 'skip',
  LINE: 'line',
  STACKER: 'stacker',
  STATION: 'station',
  TIMELIMIT: 'timeLimit',
  SUBFILE: 'subfile',
}
/** After one of these, a word that the program has declared is a variable and not a keyword. */
const CONTINUATIONS = [']', '[', '.', '+', '-', '*', '/', ':=', 'DIV', 'MOD']

/** Does the I/O, and gives its result. */
type Operation = (code: Code, target: Expression, control: Expression) => Expression

/** What stands in brackets after a file. */
export function takeControl(parser: Parser): Value {
  const at = parser.peek()
  const fixed: Control = parser.options.isSet('WRITEAFTER') ? { writeAfter: true } : {}
  const amounts = new Map<string, Value>()
  const item = (): void => {
    const token = parser.peek()
    const isVariable = parser.meaningOf(token) && CONTINUATIONS.some((text) => parser.at(text, 1))
    const flag = !isVariable && parser.accept(...Object.keys(FLAGS))
    if (flag) return void Object.assign(fixed, { [FLAGS[flag.text]]: true })
    const keyword = !isVariable && parser.accept(...Object.keys(AMOUNTS))
    const name = keyword ? AMOUNTS[keyword.text] : 'record'
    amounts.set(name, (name === 'timeLimit' ? asNumber : asInteger)(parser.expression()))
  }
  if (parser.at('[')) parser.listIn('[]', item)
  const emit = (code: Code): Expression => {
    if (amounts.size === 0) return code.data(fixed)
    const values = code.operands([...amounts.values()])
    return apply('control', code.data(fixed), code.data([...amounts.keys()]), ...values)
  }
  return { kind: 'format', at, emit }
}

function listOperation(parser: Parser, direction: Direction, editing: Value): Operation {
  const list = parser.accept(',') && takeList(parser)
  return (code, target, control) => {
    const transfer = code.service(
      'startList',
      target,
      control,
      code.data(direction),
      editing.emit(code),
    )
    offerList(code, list, transfer, direction === 'read')
    return code.service('finishList', transfer)
  }
}

/** `*` for binary, or free field in the form `*[columns]//[width]`, of which only one `/` is needed. */
function takeUnformatted(parser: Parser): Value | undefined {
  const at = parser.peek()
  const bracketed = (): Value | undefined =>
    parser.at('[') ? asInteger(parser.within('[]', () => parser.expression())) : undefined
  const isNamed = parser.accept('*') !== undefined
  const columns = bracketed()
  if (!columns && !parser.at('/'))
    return isNamed ? { kind: 'format', at, emit: (code) => code.data('binary') } : undefined
  parser.expect('/')
  const style = { isNamed, isSpaced: parser.accept('/') !== undefined }
  const width = bracketed()
  if (!columns && !width) return { kind: 'format', at, emit: (code) => code.data(style) }
  const numbers = [columns, width].map((number) => number ?? constant('integer', at, 0))
  const emit = (code: Code): Expression =>
    apply('inColumns', code.data(style), ...code.operands(numbers))
  return { kind: 'format', at, emit }
}

function rowOperation(direction: Direction, count: Value, area: Value): Operation {
  if (area.kind !== 'string') {
    const operands = [count, asPointer(area)]
    const name = direction === 'read' ? 'readRow' : 'writeRow'
    return (code, file, control) => code.service(name, file, control, ...code.operands(operands))
  }
  if (direction === 'write') {
    return (code, file, control) =>
      code.service('writeString', file, control, ...code.operands([count, area]))
  }
  const locate = locatorOf(area)
  return (code, file, control) => {
    const length = code.keep('float', count.emit(code))
    const location = locate(code)
    const state = code.service('readString', file, control, length, location.load())
    location.store(apply('textRead'))
    return state
  }
}

/** Reads from the count to the end of the statement. The result is never fatal. */
function directTransfer(parser: Parser, direction: Direction, file: Value, control: Value): Value {
  parser.expect(',')
  const length = asInteger(parser.expression())
  parser.expect(',')
  const area = parser.expression()
  parser.expect(')')
  const event = parser.at('[')
    ? convert(
        parser.within('[]', () => parser.expression()),
        'event',
      )
    : given('event', file.at, NOTHING)
  const operands = [file, control, length, asPointer(area), event]
  const emit = (code: Code): Expression => {
    const [target, how, ...rest] = code.operands(operands)
    return code.service('startDirect', target, how, code.data(direction), ...rest)
  }
  return { kind: 'boolean', at: file.at, emit, perform: emit }
}

function takeOperation(parser: Parser, direction: Direction, target: Value): Operation {
  if (target.kind === 'file' && !parser.at(',')) {
    return (code, file, control) => code.service('passRecord', file, control, code.data(direction))
  }
  parser.expect(',')
  const second =
    takeUnformatted(parser) ?? (parser.at('<') ? takeFormat(parser) : parser.expression())
  if (second.kind === 'format') return listOperation(parser, direction, second)
  if (target.kind !== 'file') refuse(second.at, 'an array in the place of a file needs a format')
  const count = asInteger(second)
  parser.expect(',')
  return rowOperation(direction, count, parser.expression())
}

/** `[end of file : parity : data error]`, any of which may be left out. */
function takeActionLabels(parser: Parser): (Action | undefined)[] {
  if (!parser.at('[')) return []
  const labels = parser.within('[]', () =>
    parser.separated(':', () =>
      parser.at(':') || parser.at(']') ? undefined : destination(parser),
    ),
  )
  return labels.length <= 3
    ? labels
    : refuse(parser.peek(), 'there are at most three action labels')
}

/** As a statement, a result that no label takes is checked, and may end the task. */
function withResult(parser: Parser, target: Value, control: Value, operation: Operation): Value {
  parser.expect(')')
  const labels = takeActionLabels(parser)
  const run = (code: Code): [target: Expression, state: Expression] => {
    const [file, how] = [target, control].map((value) => code.keep('ref', value.emit(code)))
    const state = operation(code, file, how)
    labels.forEach((jump, index) => {
      if (jump)
        code.ifThen(['int.equal', apply('actionFor', state), ['int', index]], () => jump(code))
    })
    return [file, state]
  }
  return {
    kind: 'boolean',
    at: target.at,
    emit: (code) => run(code)[1],
    perform: (code) => code.evaluate(apply('checkState', ...run(code))),
  }
}

function transfer(parser: Parser, at: AlgolToken): Value {
  const direction = at.text === 'READ' ? 'read' : 'write'
  parser.expect('(')
  const first = parser.expression()
  const target =
    first.array || first.pointer || first.kind === 'pointer'
      ? asPointer(first)
      : convert(first, 'file')
  const control = takeControl(parser)
  if (target.kind === 'file' && target.isDirect)
    return directTransfer(parser, direction, target, control)
  return withResult(parser, target, control, takeOperation(parser, direction, target))
}

export function takeFile(parser: Parser): Value {
  parser.expect('(')
  return convert(parser.expression(), 'file')
}

function seek(parser: Parser): Value {
  const file = takeFile(parser)
  if (!parser.at('[')) parser.expected('a record number in brackets')
  return withResult(parser, file, takeControl(parser), (code, ...both) =>
    code.service('seek', ...both),
  )
}

function space(parser: Parser): Value {
  const file = takeFile(parser)
  const control = takeControl(parser)
  parser.expect(',')
  const count = asInteger(parser.expression())
  return withResult(parser, file, control, (code, ...both) =>
    code.service('space', ...both, count.emit(code)),
  )
}

const FORMS = [
  { name: 'n, row', help: 'So many frames, to or from a row, pointer or string' },
  { name: 'format, list', help: 'Edited by a named format or one in < >' },
  {
    name: '/, list',
    help: 'Free field; */ also writes the names, and [n]/[w] makes n columns of width w',
  },
  { name: '*, list', help: 'Binary: one word for each item' },
  {
    name: '[control]',
    help: 'n, NO, SPACE n, SKIP n, LINE n, STACKER n, STATION n, TIMELIMIT t, STOP, SUBFILE n, DONTWAIT',
  },
  { name: '[eof:parity:data]', help: 'Labels for exceptions; for Direct I/O, an event' },
]

export const TRANSFERS: Omit<Statement, 'origin'>[] = [
  {
    name: 'READ',
    syntax: 'READ(F[control], n, row | format, list) [eof:parity:data]',
    help: 'Read; as a function, give the STATE word',
    parameters: FORMS,
    value: transfer,
  },
  {
    name: 'WRITE',
    syntax: 'WRITE(F[control], n, row | format, list) [eof:parity:data]',
    help: 'Write; as a function, give the STATE word',
    parameters: FORMS,
    value: transfer,
  },
  { name: 'SEEK', syntax: 'SEEK(F[record])', help: 'Say which record is next', value: seek },
  {
    name: 'SPACE',
    syntax: 'SPACE(F, records) [eof:parity]',
    help: 'Move the next record forwards or backwards',
    value: space,
  },
]

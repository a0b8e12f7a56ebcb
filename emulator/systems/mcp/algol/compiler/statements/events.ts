import { float, int } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import type { FunctionName } from '../../runtime'
import type { Code } from '../code'
import { asNumber, convert } from '../conversions'
import type { Parser, Statement } from '../parser'
import { apply, isArithmetic, truth, type Value } from '../value'

const takeEvent = (parser: Parser): Value =>
  convert(
    parser.within('()', () => parser.expression()),
    'event',
  )

function onEvent(name: FunctionName): NonNullable<Statement['value']> {
  return (parser, at) => {
    const event = takeEvent(parser)
    const test = (code: Code): Expression => code.hold('int', apply(name, event.emit(code)))
    const hasResult = name === 'fix' || name === 'free'
    return { ...truth(at, test), kind: hasResult ? 'boolean' : 'statement', perform: test }
  }
}

function waiting(resets: boolean): NonNullable<Statement['value']> {
  return (parser, at) => {
    const values = parser.listIn('()', () => parser.expression())
    const [first] = values
    if (first.kind === 'array' && first.isDirect && values.length === 1) {
      const emit = (code: Code): Expression => code.service('waitForBuffer', first.emit(code))
      return { kind: 'boolean', at, emit, perform: emit }
    }
    const isTimed = isArithmetic(first.kind)
    const operands = values.map((value) =>
      value === first && isTimed ? asNumber(value) : convert(value, 'event'),
    )
    const emit = (code: Code): Expression => {
      const parts = code.operands(operands)
      const [seconds, ...events] = isTimed ? parts : [float(0), ...parts]
      return code.service('wait', int(Number(isTimed)), seconds, int(Number(resets)), ...events)
    }
    return { kind: 'integer', at, emit, perform: emit }
  }
}

export const EVENT_STATEMENTS: Omit<Statement, 'origin'>[] = [
  {
    name: 'WAIT',
    syntax: 'WAIT([(seconds),] event, ...) | WAIT(direct array)',
    help: 'Wait; as a function, give the position of what ended the wait, or the I/O result',
    value: waiting(false),
  },
  {
    name: 'WAITANDRESET',
    syntax: 'WAITANDRESET([(seconds),] event, ...)',
    help: 'Wait, and reset the event that happened',
    value: waiting(true),
  },
  {
    name: 'WHEN',
    syntax: 'WHEN(seconds)',
    help: 'Wait for a time',
    parse(parser) {
      const seconds = asNumber(parser.within('()', () => parser.expression()))
      return (code) => code.service('wait', int(1), seconds.emit(code), int(0))
    },
  },
  {
    name: 'CAUSE',
    syntax: 'CAUSE(event)',
    help: 'Make an event happen, and wake whoever waits for it',
    value: onEvent('cause'),
  },
  {
    name: 'CAUSEANDRESET',
    syntax: 'CAUSEANDRESET(event)',
    help: 'Wake whoever waits, and leave the event not happened',
    value: onEvent('causeAndReset'),
  },
  {
    name: 'SET',
    syntax: 'SET(event)',
    help: 'Mark an event as happened, waking nobody',
    value: onEvent('set'),
  },
  {
    name: 'RESET',
    syntax: 'RESET(event)',
    help: 'Mark an event as not happened',
    value: onEvent('reset'),
  },
  {
    name: 'PROCURE',
    syntax: 'PROCURE(event)',
    help: 'Wait until an event is available, and take it',
    parse(parser) {
      const event = takeEvent(parser)
      return (code) => code.service('procure', event.emit(code))
    },
  },
  {
    name: 'LIBERATE',
    syntax: 'LIBERATE(event)',
    help: 'Make an event available, and cause it',
    value: onEvent('liberate'),
  },
  {
    name: 'FIX',
    syntax: 'FIX(event)',
    help: 'Take an event if it is available; TRUE if it was not',
    value: onEvent('fix'),
  },
  {
    name: 'FREE',
    syntax: 'FREE(event)',
    help: 'Make an event available; TRUE if it already was',
    value: onEvent('free'),
  },
]

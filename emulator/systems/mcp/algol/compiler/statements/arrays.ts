// FILL, RESIZE, SWAP and SORT.
import { float, int, NOTHING } from '#compiler/builder'
import { WORD_BITS } from '../../../word'
import { asInteger, convert, mismatch } from '../conversions'
import { constantWords } from '../declarations/arrays'
import { procedureArgument } from '../expressions/calls'
import { checkArray } from '../expressions/variables'
import type { Parser, Statement } from '../parser'
import { apply, refuse, type Action, type ArrayView, type Kind, type Value } from '../value'

export function takeArray(parser: Parser): Value & { array: ArrayView } {
  const value = parser.expression()
  const { array } = value
  return array ? { ...value, array } : mismatch(value, 'array')
}

function fill(parser: Parser): Action {
  const row = takeArray(parser)
  const { element, lowerBounds } = row.array
  if (lowerBounds.length > 1 || element.size === 0) refuse(row.at, 'FILL needs one row of words')
  parser.expect('WITH')
  const words = constantWords(parser, element)
  return (code) => code.evaluate(apply('fill', row.emit(code), code.data(words)))
}

function resize(parser: Parser): Action {
  parser.expect('(')
  const array = takeArray(parser)
  parser.expect(',')
  const length = asInteger(parser.expression())
  const option =
    parser.accept(',') &&
    (parser.accept('RETAIN', 'PAGED', 'DISCARD') ?? parser.expected('RETAIN or DISCARD'))
  parser.expect(')')
  const how = [int(array.array.element.size), int(Number(option && option.text !== 'DISCARD'))]
  return (code) => code.evaluate(apply('resize', ...code.operands([array, length]), ...how))
}

function deallocate(parser: Parser): Action {
  const array = parser.within('()', () => takeArray(parser))
  return (code) => code.evaluate(apply('deallocate', array.emit(code)))
}

function swap(parser: Parser): Action {
  const [one, other] = parser.within('()', () => [
    takeArray(parser),
    parser.expect(',') && takeArray(parser),
  ])
  checkArray(other, one.array.element, one.array.lowerBounds.length)
  return (code) => code.evaluate(apply('swap', ...code.operands([one, other])))
}

function fileOrProcedure(parser: Parser, result: Kind): Value {
  const isProcedure = parser.meaningOf(parser.peek())?.callable !== undefined
  const value = isProcedure
    ? procedureArgument(parser, result)
    : convert(parser.expression(), 'file')
  parser.expect(',')
  return value
}

/** The numbers of tapes and the sizes of memory and disk make no difference here. */
function sort(parser: Parser): Action {
  parser.expect('(')
  const output = fileOrProcedure(parser, 'statement')
  const input = fileOrProcedure(parser, 'boolean')
  asInteger(parser.expression())
  parser.expect(',')
  const [record] = parser.meaningOf(parser.peek())?.callable?.formals ?? []
  const compare = procedureArgument(parser, 'boolean')
  parser.expect(',')
  const length = asInteger(parser.expression())
  while (parser.accept(','))
    if (!parser.accept('PACK') || !parser.at(')')) asInteger(parser.expression())
  parser.expect(')')
  const size = float(record?.element?.size || WORD_BITS)

  return (code) => {
    const [to, from, order, count] = code.operands([output, input, compare, length])
    const sorting = code.hold(
      'ref',
      apply('startSort', to, from, order, ['float.multiply', count, size]),
    )
    const answer = code.hold('float', float(0))
    code.loop((exit) => {
      const request = code.service('nextSortRequest', sorting, answer)
      code.jumpIf(['ref.equal', request, NOTHING], exit)
      const [procedure, ...values] = [0, 1, 2, 3].map((index) =>
        code.hold('ref', ['item', 'ref', request, int(index)]),
      )
      code.set(answer, code.callClosure('float', procedure, ...values))
    })
  }
}

export const ARRAY_STATEMENTS: Omit<Statement, 'origin'>[] = [
  {
    name: 'FILL',
    syntax: 'FILL A[*] WITH 1, 2, 3(0), "TEXT"',
    help: 'Put constants into a row',
    parse: fill,
  },
  {
    name: 'RESIZE',
    syntax: 'RESIZE(A[*], length [, RETAIN | DISCARD])',
    help: 'Give a row a new length',
    parse: resize,
  },
  {
    name: 'DEALLOCATE',
    syntax: 'DEALLOCATE(A[*])',
    help: 'Discard the contents of a row, which are zeros at its next use',
    parse: deallocate,
  },
  { name: 'SWAP', syntax: 'SWAP(A[*], B[*])', help: 'Exchange two rows', parse: swap },
  {
    name: 'SORT',
    syntax: 'SORT(output, input, tapes, compare, record length [, memory [, disk]])',
    help: 'Sort records from a file or procedure to a file or procedure',
    parameters: [
      {
        name: 'output',
        help: 'A file, or PROCEDURE P(DONE, A) that is called once more with DONE true',
      },
      {
        name: 'input',
        help: 'A file, or BOOLEAN PROCEDURE P(A) that gives TRUE when there are no more',
      },
      { name: 'compare', help: 'BOOLEAN PROCEDURE P(A, B) that gives TRUE if A goes first' },
    ],
    parse: sort,
  },
]

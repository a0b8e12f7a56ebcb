// OUTPUTMESSAGE ARRAY and MLSDISPLAY, which programs from later releases use for their messages.
import { textOf } from '../../runtime/pointers'
import type { Messages } from '../../runtime/strings'
import { asInteger, constantOf, convert } from '../conversions'
import { numberValue, takeLiteral } from '../expressions/literals'
import type { Parser } from '../parser'
import { apply, refuse, type Action, type Value } from '../value'
import { NO_ACTION } from './types'

const takeNumber = (parser: Parser): number =>
  constantOf(numberValue(parser.expectKind('number', 'a number')))

/** `number = "text" <1> "text"`, where `<1>` stands for the first parameter. */
function takeMessage(parser: Parser): [number, Messages[number]] {
  const number = takeNumber(parser)
  const parts: Messages[number] = []
  parser.expect('=')
  while (!parser.at(',') && !parser.at(')')) {
    const isParameter = parser.accept('<') !== undefined
    parts.push(isParameter ? takeNumber(parser) : textOf(takeLiteral(parser).codes))
    if (isParameter) parser.expect('>')
  }
  return [number, parts]
}

/** Of several languages, the first is used. */
export function messageArrays(parser: Parser): Action {
  parser.expect('ARRAY')
  parser.separated(',', () => {
    const name = parser.newName()
    const [first] = parser.listIn('()', () => {
      parser.expectKind('word', 'the name of a language')
      return parser.listIn('()', () => takeMessage(parser))
    })
    parser.declare(name, {
      messages: Object.fromEntries(first),
      use: (_, at) => refuse(at, `the messages of ${at.text} are shown by MLSDISPLAY`),
    })
  })
  return NO_ACTION
}

export function displayMessage(parser: Parser): Action {
  parser.expect('(')
  const messages =
    parser.meaningOf(parser.peek())?.messages ?? parser.expected('an OUTPUTMESSAGE ARRAY')
  parser.next()
  const operands: Value[] = [asInteger(parser.within('[]', () => parser.expression()))]
  while (parser.accept(',')) operands.push(convert(parser.expression(), 'string'))
  parser.expect(')')
  return (code) =>
    code.service('display', apply('message', code.data(messages), ...code.operands(operands)))
}

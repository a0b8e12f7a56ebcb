import { isSymbol } from '../../source/expander'
import type { AlgolToken } from '../../source/token'
import type { Parser } from '../parser'
import { refuse, type Action } from '../value'
import { NO_ACTION } from './types'

function takeUnexpanded(parser: Parser): AlgolToken {
  parser.peekKeeping(() => true)
  return parser.next()
}

/** The text may itself declare DEFINEs, each with a crosshatch of its own. */
function textOf(parser: Parser, name: AlgolToken): AlgolToken[] {
  const text: AlgolToken[] = []
  for (let depth = 0, previous = name; ;) {
    const token = takeUnexpanded(parser)
    if (token.kind === 'end') refuse(name, `the text of ${name.text} does not end with #`)
    if (token.kind === 'word' && token.text === 'DEFINE') depth++
    if (isSymbol(previous, '#') && isSymbol(token, ';')) depth--
    if (isSymbol(token, '#') && depth <= 0) return text
    text.push((previous = token))
  }
}

export function defines(parser: Parser): Action {
  parser.separated(',', () => {
    parser.peekKeeping(() => true)
    const name = parser.newName()
    const parameter = (): string => takeUnexpanded(parser).text
    const brackets = parser.at('(') ? '()' : parser.at('[') && '[]'
    const parameters = brackets ? parser.listIn(brackets, parameter) : []
    parser.expect('=')
    parser.declare(name, {
      define: { parameters, text: textOf(parser, name) },
      use: (_, at) => refuse(at, `the DEFINE ${at.text} cannot be used here`),
    })
  })
  return NO_ACTION
}

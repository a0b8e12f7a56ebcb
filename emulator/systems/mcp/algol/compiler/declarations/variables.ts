import { float, NOTHING } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import type { AlgolToken } from '../../source/token'
import type { Code } from '../code'
import { heldValue, variableValue } from '../expressions/variables'
import type { Parser } from '../parser'
import type { Meaning, Variable } from '../scope'
import { apply, isScalar, isWord, typeOf, type Action, type Kind } from '../value'
import { inTurn, NO_ACTION } from './types'

export function initialValue(code: Code, kind: Kind): Expression {
  if (isWord(kind)) return float(0)
  if (kind === 'string') return code.data('')
  if (kind === 'double') return apply('doubleOf', float(0))
  return apply(kind === 'event' ? 'newEvent' : kind === 'task' ? 'newTask' : 'unsetPointer')
}

/** Gives a variable its first value at each entry to its block; an OWN one, at the first. */
export function initialisation(
  variable: Variable,
  isOwn: boolean,
  value: (code: Code) => Expression,
): Action {
  const assign: Action = (code) => code.set(code.placeOf(variable), value(code))
  if (!isOwn) return assign
  if (variable.type === 'float') return NO_ACTION
  return (code) => code.ifThen(['ref.equal', code.placeOf(variable), NOTHING], () => assign(code))
}

export function variableMeaning(kind: Kind, variable: Variable): Meaning {
  if (!isScalar(kind)) return { use: (parser, at) => heldValue(parser, at, kind, variable) }
  let watcher: Parameters<NonNullable<Meaning['watch']>>[0] | undefined
  return {
    use(parser, at) {
      const afterStore = watcher?.(parser, heldValue(parser, at, kind, variable))
      return variableValue(parser, at, kind, variable, afterStore)
    },
    watch: (given) => (watcher = given),
  }
}

function declareVariable(parser: Parser, name: AlgolToken, kind: Kind, isOwn: boolean): Action {
  const variable = parser.newVariable(typeOf(kind), isOwn)
  parser.declare(name, variableMeaning(kind, variable))
  return initialisation(variable, isOwn, (code) => initialValue(code, kind))
}

/** `INTEGER I, J`, and `REAL X = I`, which gives another name to a variable's word. */
export function simpleVariables(parser: Parser, kind: Kind, isOwn: boolean): Action {
  return inTurn(
    parser.separated(',', () => {
      const name = parser.newName()
      if (!isWord(kind) || !parser.accept('=')) return declareVariable(parser, name, kind, isOwn)
      const { variable } = parser.expression()
      if (variable?.type !== 'float') return parser.expected('a simple variable')
      parser.declare(name, variableMeaning(kind, variable))
      return NO_ACTION
    }),
  )
}

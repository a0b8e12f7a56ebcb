// Labels and switches.
import { int, NOTHING } from '#compiler/builder'
import type { AlgolToken } from '../../source/token'
import { asInteger, convert } from '../conversions'
import { closureValue } from '../expressions/calls'
import { select } from '../expressions/conditionals'
import type { Parser } from '../parser'
import type { LabelSymbol, Meaning } from '../scope'
import { apply, type Action, type Kind, type Value } from '../value'
import { NO_ACTION } from './types'

function labelValue(label: LabelSymbol, at: AlgolToken): Value {
  const { activation } = label.scope
  const landing = activation.landingOf(label)
  label.firstUse ??= at
  return {
    kind: 'label',
    at,
    emit: (code) => apply('label', code.frameOf(activation), int(landing)),
  }
}

export function labels(parser: Parser): Action {
  parser.separated(',', () => {
    const label: LabelSymbol = { scope: parser.scope, isPlaced: false }
    parser.declare(parser.newName(), { label, use: (_, at) => labelValue(label, at) })
  })
  return NO_ACTION
}

/** Reads a designational expression, and gives the jump to it. */
export function destination(parser: Parser): Action {
  const { scope } = parser
  const { label } = parser.meaningOf(parser.peek()) ?? {}
  if (label?.scope.activation === scope.activation && !parser.isInHelper) {
    const at = parser.next()
    label.firstUse ??= at
    return (code) => code.goTo(scope, label)
  }
  const value = convert(parser.expression(), 'label')
  return (code) => code.goToValue(value.emit(code))
}

export function takeSwitchKind(parser: Parser): Kind {
  parser.peekNewName()
  return (parser.accept('FILE', 'FORMAT', 'LIST', 'LABEL')?.text.toLowerCase() ?? 'label') as Kind
}

/** `closure` gives the routine that selects an element. */
export function switchMeaning(selects: Kind, closure: Meaning['use']): Meaning {
  return {
    use(parser, at) {
      const whole = closure(parser, at)
      if (!parser.at('[')) return { ...whole, selects }
      const index = asInteger(parser.within('[]', () => parser.expression()))
      return {
        kind: selects,
        at,
        isDirect: whole.isDirect,
        emit: (code) =>
          code.callClosure('ref', code.hold('ref', whole.emit(code)), index.emit(code)),
      }
    },
  }
}

/** Labels count from 1, and a jump to one that is not there does nothing. The others count from 0. */
export function switchDeclaration(
  parser: Parser,
  selects: Kind,
  isDirect: boolean,
  element: () => Value,
): Action {
  const { activation } = parser
  const name = parser.newName()
  const elements: Value[] = []
  const routine = parser.routines.addHelper(activation, ['float'], (code, index) => {
    const choices = elements.map(() => code.newLabel())
    select(code, index, selects === 'label' ? 1 : 0, choices)
    if (selects !== 'label') code.evaluate(apply('invalidIndex'))
    code.emit(['return', NOTHING])
    elements.forEach((value, position) => {
      code.place(choices[position])
      code.withTemporaries(() => code.emit(['return', value.emit(code)]))
    })
  })
  const closure: Meaning['use'] = (_, at) => ({
    ...closureValue('switch', at, routine, (code) => code.frameOf(activation)),
    isDirect,
  })
  parser.declare(name, switchMeaning(selects, closure))
  parser.expect(':=')
  parser.inHelper(() => parser.separated(',', () => elements.push(convert(element(), selects))))
  return NO_ACTION
}

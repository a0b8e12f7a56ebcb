import type { Expression } from '#compiler/intermediate'
import type { Code } from '../code'
import { convert } from '../conversions'
import type { Parser } from '../parser'
import { refuse, typeOf, type Location, type Value } from '../value'
import { acceptMnemonic } from './literals'
import { checkArray } from './variables'

export function locatorOf(target: Value): (code: Code) => Location {
  return target.locate ?? refuse(target.at, 'this is not a variable, so it cannot be assigned to')
}

/** Reads what follows `:=`. The target's subscripts are evaluated first, and once. */
export function assignment(parser: Parser, target: Value): Value {
  const { at, array, storesAs: kind = target.kind } = target
  const locate = locatorOf(target)
  let location: Location
  if (parser.at('*')) parser.updated = { kind, at, emit: () => location.load() }
  const source = convert(acceptMnemonic(parser, target) ?? parser.expression(), kind)
  if (array) checkArray(source, array.element, array.lowerBounds.length)

  const evaluate = (code: Code): Expression => {
    location = locate(code)
    return source.emit(code)
  }
  return {
    kind,
    at,
    array,
    perform(code) {
      const value = evaluate(code)
      location.store(value)
    },
    emit(code) {
      const value = code.keep(typeOf(kind), evaluate(code))
      location.store(value)
      return value
    },
  }
}

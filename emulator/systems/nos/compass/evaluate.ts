import { fromOnesComplement } from '../cpu/word'
import { WORD_BITS } from './blocks'
import { characterValue, fitsField } from './characters'
import type { Element, Expression, Term } from './expression'
import { StatementError } from './problems'
import type { SymbolReference, UseKind } from './symbols'
import type { Unit } from './unit'
import { absolute, add, isAbsolute, settled, subtract, times, type Value } from './value'

/** An expression that has taken from pass one all that later statements could change. */
export interface BoundExpression {
  terms: Expression
  qualifier: string
  use: UseKind
}

/** Fixes the counters, literals and redefinable symbols of an expression as they stand now. */
export function bind(unit: Unit, expression: Expression, use: UseKind = ''): BoundExpression {
  const terms = expression.map((term) => ({
    ...term,
    factors: term.factors.map(({ operator, element }) => ({
      operator,
      element: bindElement(unit, element, use),
    })),
  }))
  return { terms, qualifier: unit.symbols.qualifier.current, use }
}

function bindElement(unit: Unit, element: Element, use: UseKind): Element {
  switch (element.kind) {
    case 'counter':
      return { kind: 'value', value: counterValue(unit, element.name) }
    case 'literal':
      return { kind: 'value', value: unit.storage.literal(element.words) }
    case 'symbol': {
      const symbol = unit.symbols.find(element.symbol)
      if (symbol?.redefinable) return { kind: 'value', value: unit.refer(symbol, use) }
      if (element.otherwise) unit.linkage.noteDefault(element.symbol, element.otherwise)
      return element
    }
    default:
      return element
  }
}

function counterValue({ storage }: Unit, name: string): Value {
  storage.settleForce()
  if (name === '*O') return storage.origin
  if (name === '*P') return absolute(storage.block.position)
  if (name === '$') return absolute(storage.block.position - 1)
  // *F tells which compiler called the assembler, and zero means that a command did.
  return name === '*F' ? absolute(0) : storage.location
}

/** `width` is that of the field, within which character data is justified. */
export function evaluate(
  unit: Unit,
  expression: BoundExpression,
  width: number = WORD_BITS,
): Value {
  const valueOf = (element: Element): Value => elementValue(unit, element, expression, width)
  const { terms } = expression
  if (terms.length === 1 && terms[0].operator !== '&') {
    const value = termValue(terms[0], valueOf)
    if (terms[0].operator === '+') return value
    const minusZero = isAbsolute(value) && value.offset === 0n && !value.minusZero
    return { ...times(value, -1n), minusZero }
  }
  return terms.reduce((sum, term) => {
    const value = termValue(term, valueOf)
    if (term.operator === '&') return absolute(exclusiveOr(sum, value))
    return checked(term.operator === '+' ? add(sum, value) : subtract(sum, value))
  }, absolute(0))
}

function termValue(
  { factors: [first, ...others] }: Term,
  valueOf: (element: Element) => Value,
): Value {
  return others.reduce((left, { operator, element }) => {
    const right = valueOf(element)
    if (operator === '/') {
      const [dividend, divisor] = [left, right].map((value) => numberOf(value, 'DIVIDED'))
      return absolute(divisor === 0n ? 0n : dividend / divisor)
    }
    const product = isAbsolute(left)
      ? times(right, left.offset)
      : times(left, numberOf(right, 'MULTIPLIED'))
    return checked(product)
  }, valueOf(first.element))
}

function checked(value: Value): Value {
  const fits = BigInt.asIntN(WORD_BITS + 1, value.offset) === value.offset
  if (fits && [...value.bases.values()].every(Number.isSafeInteger)) return value
  throw new StatementError('A', 'THE VALUE DOES NOT FIT IN A WORD')
}

function exclusiveOr(left: Value, right: Value): bigint {
  const [first, second] = [left, right].map((value) => {
    const number = numberOf(value, 'COMBINED BY &')
    return number < 0n ? number - 1n : number
  })
  const result = first ^ second
  return result < 0n ? fromOnesComplement(result) : result
}

function numberOf(value: Value, action: string): bigint {
  if (isAbsolute(value)) return value.offset
  throw new StatementError('A', `A RELOCATABLE ADDRESS CANNOT BE ${action}`)
}

function elementValue(unit: Unit, element: Element, within: BoundExpression, width: number): Value {
  switch (element.kind) {
    case 'value':
      return settled(element.value)
    case 'characters':
      if (!fitsField(element.characters, width))
        unit.report(7, `THE TEXT DOES NOT FIT IN ${width} BITS`)
      return absolute(characterValue(element.characters, width))
    case 'symbol': {
      const symbol = unit.symbols.find(element.symbol, within.qualifier)
      if (symbol) return settled(unit.refer(symbol, within.use))
      const isExternal = element.otherwise === 'X' || element.otherwise === 'Y'
      if (isExternal && !unit.storage.isAbsolute) {
        return unit.linkage.declareExternal(element.symbol.name, element.otherwise === 'Y').value
      }
      throw undefinedSymbol(unit, element.symbol, isExternal)
    }
    default:
      throw new StatementError('A', 'A REGISTER CANNOT STAND HERE')
  }
}

function undefinedSymbol(unit: Unit, symbol: SymbolReference, isExternal: boolean): StatementError {
  const { name, qualifier } = symbol
  const written = qualifier === undefined ? name : `/${qualifier}/${name}`
  if (unit.pass === 1)
    return new StatementError('U', `${written} MUST BE DEFINED BEFORE THIS LINE`, name)
  const deck = isExternal ? unit.environment.deckWithEntry?.(name) : undefined
  const advice = deck ? ` - AN ABSOLUTE PROGRAM MUST INCLUDE ${deck}` : ''
  return new StatementError('U', `${written} IS NOT DEFINED${advice}`, name)
}

/** The value of an expression that pass one needs, so that its symbols must be defined already. */
export function evaluateNow(unit: Unit, expression: Expression, use: UseKind = ''): Value {
  return evaluate(unit, bind(unit, expression, use))
}

export function integerOf(value: Value): number {
  if (isAbsolute(value)) return Number(value.offset)
  throw new StatementError('A', 'THE VALUE MUST BE ABSOLUTE, NOT A RELOCATABLE ADDRESS')
}

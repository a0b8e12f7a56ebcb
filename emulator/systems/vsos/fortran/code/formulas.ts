import { float, int } from '#compiler/builder'
import { applyIntrinsic } from '../intrinsics/apply'
import type { Formula, Reference } from '../syntax/tree'
import { isVector } from '../vectors/shape'
import { holdPlace, holdValue, load, store } from './access'
import { callFunction, copyOf } from './calls'
import { convert, dominantType, toNumber, truthOf } from './conversion'
import { TRUE_BITS } from './dataArea'
import { operate } from './fold'
import { binary, negate } from './operations'
import type { Entity, StatementFunction } from './scope'
import type { Unit } from './unit'
import { fail, isNumber, settled, type Value } from './values'
import { formulasOf, substringOf, variableValue } from './variables'

/** At each multiple of this depth a result is held, to keep within the back end's own limit. */
const HOLDING_DEPTH = 16
const MAX_DEPTH = 1200
/** Statement functions that each use the one before twice would otherwise never finish. */
const MAX_SIZE = 20_000

/** Gives a value the type and length of a name, as assignment to it would. */
function asTypeOf(unit: Unit, entity: Entity, value: Value, at: Formula): Value {
  const { type, length } = unit.scope.typeOf(entity)
  const converted = convert(unit, value, type, at)
  if (type === 'CHARACTER' && length !== '*') {
    const address = unit.data.reserve(length)
    const place = { type, address, storage: TRUE_BITS, extent: int(length) }
    store(unit, place, converted)
    return load(place)
  }
  if (converted.place) return load(holdPlace(unit, converted.place))
  const isRough = isNumber(converted) && converted.isRough
  return holdValue(unit, isRough ? { type: converted.type, code: settled(converted) } : converted)
}

function expand(unit: Unit, reference: Reference, { dummies, body }: StatementFunction): Value {
  const operands = formulasOf(reference)
  if (!reference.operands || operands.length !== dummies.length) {
    fail(reference, `${reference.name} takes ${dummies.length} arguments`)
  }
  const bindings = new Map<string, Value>()
  dummies.forEach((dummy, at) => {
    const value = unit.value(operands[at])
    bindings.set(dummy.name, asTypeOf(unit, unit.scope.entity(dummy), value, operands[at]))
  })
  const result = unit.within({ bindings, lanes: undefined }, () => unit.value(body))
  return asTypeOf(unit, unit.scope.entity(reference), result, body)
}

/** Of a named constant, or of a statement function's dummy. */
function substringOfKnown(unit: Unit, known: Value, reference: Reference): Value {
  if (known.type !== 'CHARACTER') fail(reference, `${reference.name} is not of type CHARACTER`)
  return load(substringOf(unit, copyOf(unit, known), reference))
}

function compileReference(unit: Unit, reference: Reference): Value {
  const { name, operands, substring } = reference
  const bound = unit.bindings.get(name)
  const entity = unit.scope.entity(reference)
  const known = bound ?? entity.constant
  if (known) {
    if (operands) fail(reference, `${name} cannot have subscripts here`)
    return substring ? substringOfKnown(unit, known, reference) : known
  }
  if (entity.definition) return expand(unit, reference, entity.definition)
  if (!operands || entity.dimensions) return variableValue(unit, reference)
  if (entity.role === 'variable') fail(reference, `${name} is not an array or a function`)
  if (substring) fail(reference, `${name} is not an array`)
  const intrinsic = unit.intrinsic(reference)
  return intrinsic ? applyIntrinsic(unit, intrinsic, reference) : callFunction(unit, reference)
}

function compileUnary(unit: Unit, formula: Formula & { kind: 'unary' }): Value {
  const value = unit.value(formula.operand)
  switch (formula.operator) {
    case 'NOT':
      return { type: 'LOGICAL', code: operate('not', truthOf(value, formula)) }
    case '-':
      return negate(unit, value, formula)
    case '+':
      dominantType([value], formula)
      return value
    case '()':
      return value
  }
}

function compileScalar(unit: Unit, formula: Formula): Value {
  switch (formula.kind) {
    case 'number':
      return { type: formula.type, code: float(formula.value) }
    case 'truth':
      return { type: formula.type, code: int(Number(formula.value)) }
    case 'string':
      return { type: 'CHARACTER', pieces: [formula.text] }
    case 'typeless':
      return { type: 'TYPELESS', piece: formula.text, isText: formula.isText }
    case 'complex': {
      const [real, imaginary] = [formula.real, formula.imaginary].map((part) =>
        settled(toNumber(unit, unit.value(part), 'REAL', part)),
      )
      return { type: 'COMPLEX', real, imaginary }
    }
    case 'unary':
      return compileUnary(unit, formula)
    case 'binary': {
      const values = [unit.value(formula.left), unit.value(formula.right)]
      return binary(unit, formula.operator, values, formula)
    }
    case 'reference':
      return compileReference(unit, formula)
  }
}

/** Within a vector operation this gives the value of the present element. */
export function compileFormula(unit: Unit, formula: Formula): Value {
  if (++unit.depth > MAX_DEPTH || ++unit.size > MAX_SIZE) {
    fail(formula, 'the statement is too complicated; divide it')
  }
  const { lanes } = unit
  let value: Value
  if (lanes && !isVector(unit, formula)) value = lanes.broadcast(formula)
  else if (lanes && formula.kind === 'reference') value = lanes.element(formula)
  else value = compileScalar(unit, formula)
  return unit.depth-- % HOLDING_DEPTH === 0 ? holdValue(unit, value) : value
}

import { float, int } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import type { OperatorName } from '#compiler/operators'
import { hostFlag } from '../../object/linkNames'
import type { CalculationName } from '../runtime/arithmetic'
import type { ArithmeticOperator, BinaryOperator, Connective, Relation } from '../syntax/tree'
import { bitsOf, holdValue, load, textPlace } from './access'
import { asHollerith, dominantType, toComplex, toNumber, truthOf, type At } from './conversion'
import { calculation, constantOf, minus, operate, plus, times } from './fold'
import type { Unit } from './unit'
import { fail, isTruth, literalOf, lowBits, partsOf, settled } from './values'
import type { ComplexValue, NumberValue, TextValue, TruthValue, Value } from './values'

const RELATIONS: Record<Relation, OperatorName> = {
  LT: 'float.less',
  LE: 'float.lessOrEqual',
  EQ: 'float.equal',
  NE: 'float.notEqual',
  GT: 'float.greater',
  GE: 'float.greaterOrEqual',
}
const CONNECTIVES: Record<Connective, OperatorName> = {
  AND: 'and',
  OR: 'or',
  EQV: 'int.equal',
  NEQV: 'int.notEqual',
}
const PLAIN = { '+': 'float.add', '-': 'float.subtract', '*': 'float.multiply' } as const
/** Keeps a long concatenation within the operands that one runtime call may have. */
const MAX_PIECES = 200

function quotient(a: Expression, b: Expression): Expression {
  return operate('float.divide', a, calculation('divisor', b))
}

function onIntegers(operator: ArithmeticOperator, a: NumberValue, b: NumberValue): NumberValue {
  const type = 'INTEGER'
  switch (operator) {
    case '+':
    case '-': {
      const low = (operator === '+' ? plus : minus)(lowBits(a), lowBits(b))
      return { type, code: operate(PLAIN[operator], a.code, b.code), low, isRough: true }
    }
    case '*': {
      const low = times(lowBits(a), lowBits(b))
      return { type, code: calculation('multiplyIntegers', a.code, b.code), low }
    }
    case '/':
      return { type, code: operate('float.truncate', quotient(settled(a), settled(b))) }
    case '**':
      return { type, code: calculation('integerPower', a.code, b.code) }
  }
}

function onReals(
  unit: Unit,
  operator: ArithmeticOperator,
  a: Expression,
  b: Expression,
): Expression {
  if (operator === '/') return quotient(a, b)
  if (operator !== '**') return operate(PLAIN[operator], a, b)
  if (constantOf(b) !== 2) return calculation('power', a, b)
  const base = unit.hold('float', a)
  return operate('float.multiply', base, base)
}

export function complexFunction(unit: Unit, name: CalculationName, values: ComplexValue[]): Value {
  const parts = values.flatMap((value) => [value.real, value.imaginary])
  const held = parts.map((part) => unit.hold('float', part))
  const [real, imaginary] = [0, 1].map((part) => calculation(name, float(part), ...held))
  return { type: 'COMPLEX', real, imaginary }
}

function onComplex(unit: Unit, operator: ArithmeticOperator, values: ComplexValue[]): Value {
  if (operator === '/') return complexFunction(unit, 'complexDivide', values)
  if (operator === '**') return complexFunction(unit, 'complexPower', values)
  if (operator !== '*') {
    const [a, b] = values
    const real = operate(PLAIN[operator], a.real, b.real)
    return { type: 'COMPLEX', real, imaginary: operate(PLAIN[operator], a.imaginary, b.imaginary) }
  }
  const [a, b] = values.map((value) => holdValue(unit, value) as ComplexValue)
  const product = (x: Expression, y: Expression): Expression => operate('float.multiply', x, y)
  return {
    type: 'COMPLEX',
    real: operate('float.subtract', product(a.real, b.real), product(a.imaginary, b.imaginary)),
    imaginary: operate('float.add', product(a.real, b.imaginary), product(a.imaginary, b.real)),
  }
}

export function arithmetic(
  unit: Unit,
  operator: ArithmeticOperator,
  values: Value[],
  at: At,
): Value {
  const type = dominantType(values, at)
  if (type === 'COMPLEX') {
    return onComplex(
      unit,
      operator,
      values.map((value) => toComplex(unit, value, at)),
    )
  }
  const [a, b] = values.map((value) => toNumber(unit, value, type, at))
  if (type === 'INTEGER') return onIntegers(operator, a, b)
  return { type, code: onReals(unit, operator, a.code, b.code), isRough: true }
}

export function negate(unit: Unit, value: Value, at: At): Value {
  const type = dominantType([value], at)
  if (value.type === 'COMPLEX') {
    const real = operate('float.negate', value.real)
    return { type: value.type, real, imaginary: operate('float.negate', value.imaginary) }
  }
  const number = toNumber(unit, value, type as NumberValue['type'], at)
  return { type: number.type, code: operate('float.negate', number.code), isRough: number.isRough }
}

/** Negative, zero or positive, by the ASCII order of the blank-filled texts. */
export function textOrder(unit: Unit, values: readonly Value[]): Expression {
  const [a, b] = values.map(literalOf)
  if (a !== undefined && b !== undefined) {
    const [first, second] = [a.padEnd(b.length), b.padEnd(a.length)]
    return float(Number(first > second) - Number(first < second))
  }
  const places = values.map((value) => textPlace(unit, value as TextValue))
  return ['apply', 'compareText', ...places.flatMap(({ address, extent }) => [address, extent])]
}

/** Words that may hold text are compared by all their bits. Undefined if neither can. */
function wordOrder(unit: Unit, [a, b]: Value[], isEquality: boolean): Expression | undefined {
  if (a.place && b.place && a.type === b.type && (a.type === 'INTEGER' || a.type === 'REAL')) {
    unit.data.share(a.place, b.place)
    return [
      'apply',
      `compare ${a.type}`,
      a.place.address,
      b.place.address,
      hostFlag(a.place.storage),
    ]
  }
  const other = a.type === 'TYPELESS' ? b : a
  if (a.type !== 'TYPELESS' && b.type !== 'TYPELESS') return undefined
  if (!['TYPELESS', 'INTEGER', 'REAL'].includes(other.type)) return undefined
  const addresses = [bitsOf(unit, a), bitsOf(unit, b)]
  if (other.type === 'REAL') return ['apply', 'compare REAL', ...addresses, int(0)]
  return isEquality
    ? ['apply', 'compareBits', ...addresses]
    : ['apply', 'compare INTEGER', ...addresses, int(0)]
}

export function relate(relation: Relation, a: Expression, b: Expression = float(0)): TruthValue {
  return { type: 'LOGICAL', code: operate(RELATIONS[relation], a, b) }
}

function compare(unit: Unit, relation: Relation, given: Value[], at: At): TruthValue {
  const isText = ({ type }: Value): boolean => type === 'CHARACTER' || type === 'TYPELESS'
  if (given.every(isText) && given.some(({ type }) => type === 'CHARACTER')) {
    return relate(relation, textOrder(unit, given))
  }
  const values = given.map(asHollerith)
  if (values.some(isTruth)) fail(at, 'LOGICAL values are compared with .EQV. and .NEQV.')
  const isEquality = relation === 'EQ' || relation === 'NE'
  const order = wordOrder(unit, values, isEquality)
  if (order) return relate(relation, order)
  const type = dominantType(values, at)
  if (type !== 'COMPLEX') {
    const [a, b] = values.map((value) => settled(toNumber(unit, value, type, at)))
    return relate(relation, a, b)
  }
  if (!isEquality) fail(at, 'COMPLEX values can be compared only with .EQ. and .NE.')
  const [a, b] = values.map((value) => partsOf(toComplex(unit, value, at)).map(settled))
  const parts = [0, 1].map((part) => relate(relation, a[part], b[part]).code)
  return { type: 'LOGICAL', code: operate(relation === 'EQ' ? 'and' : 'or', ...parts) }
}

export function binary(unit: Unit, operator: BinaryOperator, values: Value[], at: At): Value {
  if (operator in RELATIONS) return compare(unit, operator as Relation, values, at)
  if (operator in CONNECTIVES) {
    const truths = values.map((value) => truthOf(value, at))
    return { type: 'LOGICAL', code: operate(CONNECTIVES[operator as Connective], ...truths) }
  }
  if (operator !== '//') return arithmetic(unit, operator as ArithmeticOperator, values, at)
  const pieces = values.flatMap((value) => {
    if (value.type === 'TYPELESS' && value.isText) return [value.piece]
    return value.type === 'CHARACTER' ? value.pieces : fail(at, `// joins text, not ${value.type}`)
  })
  const joined: TextValue = { type: 'CHARACTER', pieces }
  return pieces.length > MAX_PIECES
    ? { ...load(textPlace(unit, joined)), place: undefined }
    : joined
}

// The standard functions that turn one type into another.
import { int } from '#compiler/builder'
import { SourceError } from '#compiler/diagnostics'
import {
  fixed,
  INT,
  INT32,
  MAX_SCALE,
  REAL,
  REAL64,
  valueTypeOf,
  type NumberType,
} from '../data/types'
import type { Token } from '../source/sourceFile'
import { fitting } from './arithmetic'
import { constantInt } from './constants'
import { derived, entry, floatOf, ifFits, type StandardFunction } from './standardFunction'
import { expectType, rescaled, signExtended, toInt16, unsigned, type Value } from './value'

function numberOf({ scale = 0 }: NumberType, constant: number | bigint): number {
  return Number(constant) / 10 ** scale
}

function wholePart(type: NumberType, value: Value): Value {
  if (value.type.name === 'FIXED') return unscaled(type, rescaled(value, 0))
  return derived(
    type,
    [value],
    ([code], routine) => fitting(type, ['float.truncate', code], routine),
    (real) => ifFits(type, real),
  )
}

function unscaled(type: NumberType, value: Value): Value {
  return derived(
    type,
    [expectType(value, fixed())],
    ([code], routine) => fitting(type, ['apply', 'fixedToReal', code], routine),
    (digits) => ifFits(type, digits),
  )
}

function checkedScale(scale: number, at: Token): number {
  if (Math.abs(scale) <= MAX_SCALE) return scale
  throw new SourceError(at, `a FIXED has from -${MAX_SCALE} to ${MAX_SCALE} places`)
}

function toFixed(from: NumberType, isUnsigned: boolean = false): StandardFunction['build'] {
  return ([value, places]) =>
    derived(
      fixed(checkedScale(constantInt(places), places.at)),
      [expectType(value, from)],
      ([code]) => ['apply', 'fixedOfReal', ['float.fromInt', isUnsigned ? unsigned(code) : code]],
      (digits: number) => BigInt(isUnsigned ? digits & 0xffff : digits),
    )
}

function toReal(type: NumberType): StandardFunction['build'] {
  const fold = (from: NumberType, constant: number | bigint): number | undefined => {
    const real = type === REAL ? Math.fround(numberOf(from, constant)) : numberOf(from, constant)
    return Number.isFinite(real) ? real : undefined
  }
  return ([value]) =>
    derived(
      type,
      [value],
      ([code]) => ['apply', type.name, floatOf(value.type, code)],
      (constant) => fold(value.type, constant),
    )
}

export const CONVERSIONS = [
  entry('$DBL(number)', 'As a signed INT(32)', ([value]) =>
    valueTypeOf(value.type) === 'int'
      ? derived(INT32, [value], ([code]) => code, Number)
      : wholePart(INT32, value),
  ),
  entry('$UDBL(int)', 'An unsigned INT as an INT(32)', ([value]) =>
    derived(
      INT32,
      [expectType(value, INT)],
      ([code]) => unsigned(code),
      (word: number) => word & 0xffff,
    ),
  ),
  entry('$DBLL(high, low)', 'An INT(32) from its two halves', (halves) =>
    derived(
      INT32,
      halves.map((half) => expectType(half, INT)),
      ([high, low]) => ['int.or', ['int.shiftLeft', high, int(16)], unsigned(low)],
      (high: number, low: number) => (high << 16) | (low & 0xffff),
    ),
  ),
  entry(
    '$INT(number)',
    'The low half of an INT(32), or the whole part of a FIXED or REAL',
    ([value]) =>
      valueTypeOf(value.type) === 'int'
        ? derived(INT, [value], ([code]) => signExtended(code), toInt16)
        : wholePart(INT, value),
  ),
  entry('$HIGH(double)', 'The high half of an INT(32)', ([value]) =>
    derived(
      INT,
      [expectType(value, INT32)],
      ([code]) => ['int.shiftRight', code, int(16)],
      (long: number) => long >> 16,
    ),
  ),
  entry('$IFIX(int, places)', 'A signed INT as a FIXED', toFixed(INT)),
  entry('$LFIX(int, places)', 'An unsigned INT as a FIXED', toFixed(INT, true)),
  entry('$DFIX(double, places)', 'An INT(32) as a FIXED', toFixed(INT32)),
  entry('$FIXI(fixed)', 'As a signed INT, ignoring the point', ([value]) => unscaled(INT, value)),
  entry('$FIXL(fixed)', 'As an unsigned INT, ignoring the point', ([value]) =>
    derived(
      INT,
      [unscaled(INT32, value)],
      ([code]) => signExtended(['apply', 'unsignedQuotient', code, int(1)]),
      (digits: number) => (digits === (digits & 0xffff) ? toInt16(digits) : undefined),
    ),
  ),
  entry('$FIXD(fixed)', 'As an INT(32), ignoring the point', ([value]) => unscaled(INT32, value)),
  entry(
    '$SCALE(fixed, places)',
    'The same number with more decimal places, or fewer',
    ([value, places]) => {
      const scale = (expectType(value, fixed()).type.scale ?? 0) + constantInt(places)
      return rescaled(value, checkedScale(scale, places.at))
    },
  ),
  entry('$FIX(number)', 'The whole part, as a FIXED', ([value]) =>
    value.type.name === 'FIXED'
      ? value
      : derived(
          fixed(),
          [value],
          ([code]) => ['apply', 'fixedOfReal', floatOf(value.type, code)],
          (number) => ifFits(fixed(), number),
        ),
  ),
  entry('$FLT(number)', 'As a REAL', toReal(REAL)),
  entry('$EFLT(number)', 'As a REAL(64)', toReal(REAL64)),
]

import { float } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import type { DataType, NumberType } from '../../memory/dataTypes'
import { dominantType, toComplex, toNumber, type At } from '../code/conversion'
import { calculation, operate } from '../code/fold'
import { complexFunction } from '../code/operations'
import type { Unit } from '../code/unit'
import { fail, settled, type NumberValue, type Value } from '../code/values'
import type { CalculationName } from '../runtime/arithmetic'
import { intrinsic, type Intrinsic } from './intrinsic'

const [INTEGER, REAL, DOUBLE, COMPLEX] = ['INTEGER', 'REAL', 'DOUBLE PRECISION', 'COMPLEX'] as const

type Apply = NonNullable<Intrinsic['apply']>

/** Brings the arguments to one type, which is that of the result unless another is given. */
function onNumbers(
  build: (codes: Expression[], type: NumberType) => Expression,
  resultType?: NumberType,
): Apply {
  return (unit, values, at) => {
    const type = dominantType(values, at)
    if (type === COMPLEX) return fail(at, 'this function takes no COMPLEX argument')
    const codes = values.map((value) => settled(toNumber(unit, value, type, at)))
    const result: NumberValue = { type, code: build(codes, type), isRough: type !== INTEGER }
    return resultType ? toNumber(unit, result, resultType, at) : result
  }
}

function conversion(type: NumberType): Apply {
  return (unit, [value], at) => ({ type, code: settled(toNumber(unit, value, type, at)) })
}

function extreme(operator: 'float.maximum' | 'float.minimum', resultType?: NumberType): Apply {
  const pick = (codes: Expression[]): Expression => {
    const half = codes.length >> 1
    return half === 0
      ? codes[0]
      : operate(operator, pick(codes.slice(0, half)), pick(codes.slice(half)))
  }
  return onNumbers(pick, resultType)
}

function toComplexNumber(unit: Unit, values: Value[], at: At): Value {
  if (values.length === 1) return { ...toComplex(unit, values[0], at), place: undefined }
  const [real, imaginary] = values.map((value) => settled(toNumber(unit, value, REAL, at)))
  return { type: COMPLEX, real, imaginary }
}

function remainder([a, b]: Expression[], type: NumberType): Expression {
  if (type === INTEGER) return calculation('integerRemainder', a, b)
  return ['float.remainder', a, calculation('divisor', b)]
}

function elementary(
  name: CalculationName,
  help: string,
  { real = name, complex }: { real?: string; complex?: CalculationName } = {},
): Intrinsic {
  const specifics: Record<string, DataType> = { [real]: REAL, [`D${name}`]: DOUBLE }
  if (complex) specifics[complex] = COMPLEX
  const onReals = onNumbers((codes) => calculation(name, ...codes))
  return intrinsic({
    syntax: name === 'ATAN2' ? 'ATAN2(y,x)' : `${name}(x)`,
    help,
    specifics,
    isExtension: name === 'COTAN',
    apply(unit, values, at) {
      const [first] = values
      if (complex && first.type === COMPLEX) return complexFunction(unit, complex, [first])
      if (dominantType(values, at) === INTEGER) fail(at, `${name} takes no INTEGER argument`)
      return onReals(unit, values, at)
    },
  })
}

const CONVERSIONS = [
  intrinsic({
    syntax: 'INT(a)',
    help: 'Truncate to an INTEGER',
    specifics: { IFIX: REAL, IDINT: DOUBLE },
    apply: conversion(INTEGER),
  }),
  intrinsic({
    syntax: 'REAL(a)',
    help: 'Convert to REAL, or take the real part',
    specifics: { FLOAT: INTEGER, SNGL: DOUBLE },
    apply: conversion(REAL),
  }),
  intrinsic({ syntax: 'DBLE(a)', help: 'Convert to DOUBLE PRECISION', apply: conversion(DOUBLE) }),
  intrinsic({
    syntax: 'DFLOAT(i)',
    help: 'Convert an INTEGER to DOUBLE PRECISION',
    isExtension: true,
    apply: conversion(DOUBLE),
  }),
  intrinsic({
    syntax: 'HALF(a)',
    help: 'Convert to HALF PRECISION',
    isExtension: true,
    apply: conversion('HALF PRECISION'),
  }),
  intrinsic({
    syntax: 'CMPLX(a[,b])',
    help: 'Convert to COMPLEX, or join two parts',
    apply: toComplexNumber,
  }),
  intrinsic({
    syntax: 'AINT(x)',
    help: 'Truncate to a whole number of the same type',
    specifics: { AINT: REAL, DINT: DOUBLE },
    apply: onNumbers(([a]) => operate('float.truncate', a)),
  }),
  intrinsic({
    syntax: 'ANINT(x)',
    help: 'The nearest whole number, of the same type',
    specifics: { ANINT: REAL, DNINT: DOUBLE },
    apply: onNumbers(([a]) => calculation('nearest', a)),
  }),
  intrinsic({
    syntax: 'NINT(x)',
    help: 'The nearest INTEGER',
    specifics: { NINT: REAL, IDNINT: DOUBLE },
    apply: onNumbers(([a]) => calculation('nearest', a), INTEGER),
  }),
]

const absolute = onNumbers(([a]) => operate('float.absolute', a))

const ARITHMETIC = [
  intrinsic({
    syntax: 'ABS(a)',
    help: 'The absolute value',
    specifics: { ABS: REAL, IABS: INTEGER, DABS: DOUBLE, CABS: COMPLEX },
    apply(unit, [value], at) {
      if (value.type !== COMPLEX) return { ...absolute(unit, [value], at), isRough: false }
      return { type: REAL, code: calculation('CABS', value.real, value.imaginary), isRough: true }
    },
  }),
  intrinsic({
    syntax: 'MOD(a,b)',
    help: 'The remainder, with the sign of a',
    specifics: { MOD: INTEGER, AMOD: REAL, DMOD: DOUBLE },
    apply: onNumbers(remainder),
  }),
  intrinsic({
    syntax: 'SIGN(a,b)',
    help: 'The size of a with the sign of b',
    specifics: { SIGN: REAL, ISIGN: INTEGER, DSIGN: DOUBLE },
    apply: onNumbers((codes) => calculation('sign', ...codes)),
  }),
  intrinsic({
    syntax: 'DIM(a,b)',
    help: 'How much a exceeds b, or zero',
    specifics: { DIM: REAL, IDIM: INTEGER, DDIM: DOUBLE },
    apply: onNumbers((codes) =>
      operate('float.maximum', operate('float.subtract', ...codes), float(0)),
    ),
  }),
  intrinsic({
    syntax: 'DPROD(x,y)',
    help: 'The DOUBLE PRECISION product of two REALs',
    specifics: { DPROD: REAL },
    apply: (unit, values, at) => ({
      type: DOUBLE,
      code: operate(
        'float.multiply',
        ...values.map((value) => toNumber(unit, value, DOUBLE, at).code),
      ),
    }),
  }),
  intrinsic({
    syntax: 'MAX(a,b,...)',
    help: 'The largest',
    specifics: { MAX0: INTEGER, AMAX1: REAL, DMAX1: DOUBLE },
    apply: extreme('float.maximum'),
  }),
  intrinsic({
    syntax: 'MIN(a,b,...)',
    help: 'The smallest',
    specifics: { MIN0: INTEGER, AMIN1: REAL, DMIN1: DOUBLE },
    apply: extreme('float.minimum'),
  }),
  intrinsic({
    syntax: 'AMAX0(i,j,...)',
    help: 'The largest INTEGER, as a REAL',
    apply: extreme('float.maximum', REAL),
  }),
  intrinsic({
    syntax: 'AMIN0(i,j,...)',
    help: 'The smallest INTEGER, as a REAL',
    apply: extreme('float.minimum', REAL),
  }),
  intrinsic({
    syntax: 'MAX1(x,y,...)',
    help: 'The largest REAL, as an INTEGER',
    apply: extreme('float.maximum', INTEGER),
  }),
  intrinsic({
    syntax: 'MIN1(x,y,...)',
    help: 'The smallest REAL, as an INTEGER',
    apply: extreme('float.minimum', INTEGER),
  }),
  intrinsic({
    syntax: 'AIMAG(z)',
    help: 'The imaginary part',
    specifics: { AIMAG: COMPLEX },
    apply: (unit, [value], at) => ({
      type: REAL,
      code: toComplex(unit, value, at).imaginary,
      isRough: true,
    }),
  }),
  intrinsic({
    syntax: 'CONJG(z)',
    help: 'The complex conjugate',
    specifics: { CONJG: COMPLEX },
    apply(unit, [value], at) {
      const { real, imaginary } = toComplex(unit, value, at)
      return { type: COMPLEX, real, imaginary: operate('float.negate', imaginary) }
    },
  }),
]

const ELEMENTARY = [
  elementary('SQRT', 'The square root', { complex: 'CSQRT' }),
  elementary('EXP', 'The exponential', { complex: 'CEXP' }),
  elementary('LOG', 'The natural logarithm', { real: 'ALOG', complex: 'CLOG' }),
  elementary('LOG10', 'The common logarithm', { real: 'ALOG10' }),
  elementary('SIN', 'The sine', { complex: 'CSIN' }),
  elementary('COS', 'The cosine', { complex: 'CCOS' }),
  elementary('TAN', 'The tangent'),
  elementary('COTAN', 'The cotangent'),
  elementary('ASIN', 'The arcsine'),
  elementary('ACOS', 'The arccosine'),
  elementary('ATAN', 'The arctangent'),
  elementary('ATAN2', 'The arctangent of y/x, in the right quadrant'),
  elementary('SINH', 'The hyperbolic sine'),
  elementary('COSH', 'The hyperbolic cosine'),
  elementary('TANH', 'The hyperbolic tangent'),
]

export const NUMERIC: Intrinsic[] = [...CONVERSIONS, ...ARITHMETIC, ...ELEMENTARY]

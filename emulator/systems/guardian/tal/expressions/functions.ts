import { float, int, type RoutineBuilder } from '#compiler/builder'
import { SourceError } from '#compiler/diagnostics'
import type { Expression } from '#compiler/intermediate'
import { Table } from '#kernel/table'
import type { ReferenceEntry } from '#protocol/reference'
import type { Compilation, Level } from '../compilation'
import {
  bytesOf,
  fixed,
  INT,
  INT32,
  REAL,
  REAL64,
  valueTypeOf,
  type NumberType,
} from '../data/types'
import { CARRY } from '../run/registers'
import type { Token } from '../source/sourceFile'
import { aligned, fitting, negated } from './arithmetic'
import { constantInt } from './constants'
import { addressOf, asPointer, pointerKindOf, type Place } from './place'
import { signOf } from './relations'
import {
  constantValue,
  emitAll,
  expectType,
  intValue,
  plus,
  rescaled,
  signExtended,
  toInt16,
  truthValue,
  unsigned,
  type Value,
} from './value'

interface StandardFunction extends ReferenceEntry {
  count: number
  build(values: Value[], at: Token, compilation: Compilation): Value
}

function entry(syntax: string, help: string, build: StandardFunction['build']): StandardFunction {
  const [name, ...operands] = syntax.split(/[(,)]\s*/).filter(Boolean)
  return { name, syntax, help, origin: 'reconstructed', count: operands.length, build }
}

/** A function of its operands' code. With `fold`, constants give a constant. */
function derived(
  type: NumberType,
  values: Value[],
  code: (operands: Expression[], routine: RoutineBuilder) => Expression,
  fold?: (...constants: number[]) => number,
): Value {
  const [{ at }] = values
  const constants = values.flatMap(({ constant }) => (typeof constant === 'number' ? constant : []))
  if (fold && constants.length === values.length) return constantValue(at, type, fold(...constants))
  const hasEffects = values.some((value) => value.hasEffects)
  return { at, type, hasEffects, emit: (routine) => code(emitAll(values, routine), routine) }
}

function placeIn({ place, at }: Value): Place {
  if (!place) throw new SourceError(at, 'a variable is needed here')
  return place
}

/** Any number as a float. A FIXED keeps its decimal places. */
function floatOf({ name, scale = 0 }: NumberType, code: Expression): Expression {
  if (name === 'FIXED') return ['float.divide', ['apply', 'fixedToReal', code], float(10 ** scale)]
  return name.startsWith('INT') ? ['float.fromInt', code] : code
}

function wholePart(type: NumberType, value: Value): Value {
  if (value.type.name === 'FIXED') return unscaled(type, rescaled(value, 0))
  return derived(type, [value], ([code], routine) =>
    fitting(type, ['float.truncate', code], routine),
  )
}

function unscaled(type: NumberType, value: Value): Value {
  expectType(value, fixed())
  return derived(type, [value], ([code], routine) =>
    fitting(type, ['apply', 'fixedToReal', code], routine),
  )
}

function toFixed(
  from: NumberType,
  widen: (code: Expression) => Expression,
): StandardFunction['build'] {
  return ([value, scale]) =>
    derived(fixed(constantInt(scale)), [expectType(value, from)], ([code]) => [
      'apply',
      'fixedOfReal',
      ['float.fromInt', widen(code)],
    ])
}

function extreme(wantsGreater: boolean, isUnsigned: boolean): StandardFunction['build'] {
  return ([first, second]) => {
    const values = aligned(
      isUnsigned ? expectType(first, INT) : first,
      expectType(second, first.type),
    )
    const { type } = values[0]
    const key = (value: number): number => (isUnsigned ? value & 0xffff : value)
    const code = (operands: Expression[], routine: RoutineBuilder): Expression => {
      const [a, b] = operands.map((operand) => routine.hold(valueTypeOf(type), operand))
      const [x, y] = [a, b].map((held) => floatOf(type, isUnsigned ? unsigned(held) : held))
      const isFirstGreater: Expression =
        type.name === 'FIXED'
          ? ['int.greater', ['apply', 'fixedCompare', a, b], int(0)]
          : ['float.greater', x, y]
      return wantsGreater ? ['choose', isFirstGreater, a, b] : ['choose', isFirstGreater, b, a]
    }
    return derived(type, values, code, (a, b) => (key(a) > key(b) === wantsGreater ? a : b))
  }
}

function characterTest(pattern: string): StandardFunction['build'] {
  return ([value], at) =>
    truthValue(
      at,
      (routine) => ['apply', pattern, expectType(value, INT).emit(routine)],
      value.hasEffects,
    )
}

/** A subprocedure may ask about a formal of its procedure too. */
function wasGiven(formal: Token, at: Token, level: Level): Value {
  const indexIn = ({ procedure }: Level): number =>
    procedure?.formals.findIndex(({ name }) => name.text === formal.text) ?? -1
  const owner = indexIn(level) < 0 ? (level.outer ?? level) : level
  const index = indexIn(owner)
  if (index < 0) throw new SourceError(formal, `${formal.text} is not a formal of this procedure`)
  const isSet = (mask: Expression): Value =>
    truthValue(at, () => ['int.and', ['int.shiftRight', mask, int(index)], int(1)])
  if (owner === level) return isSet(level.mask)
  if (owner.maskOffset === undefined) return intValue(at, -1)
  return isSet(['memory', 'Int32', plus(owner.frame.base(), owner.maskOffset)])
}

const TYPE_CODES = [
  '',
  'STRING',
  'INT',
  'INT(32)',
  'FIXED',
  'REAL',
  'REAL(64)',
  'inner',
  'STRUCT',
  'UNSIGNED',
]

const ABOUT_DATA = [
  entry('$LEN(variable)', 'The bytes in one element', ([value], at) =>
    intValue(at, bytesOf(placeIn(value).item.type)),
  ),
  entry('$OFFSET(field)', 'The bytes from the start of its structure', ([value], at) => {
    const { offset } = placeIn(value)
    if (offset === undefined) throw new SourceError(value.at, '$OFFSET needs constant indexes')
    return intValue(at, offset)
  }),
  entry('$OCCURS(variable)', 'The number of elements', ([value], at) =>
    intValue(at, placeIn(value).item.count),
  ),
  entry(
    '$TYPE(variable)',
    'STRING 1, INT 2, INT(32) 3, FIXED 4, REAL 5, REAL(64) 6, substructure 7, structure 8, UNSIGNED 9',
    ([value], at) => {
      const { type } = placeIn(value).item
      return intValue(
        at,
        TYPE_CODES.indexOf(type.name === 'STRUCT' && type.isInner ? 'inner' : type.name),
      )
    },
  ),
  entry('$POINT(fixed)', 'The number of decimal places', ([value], at) =>
    intValue(at, expectType(value, fixed()).type.scale ?? 0),
  ),
  entry('$XADR(variable)', 'Its extended address', ([value], at) => ({
    ...{ at, type: INT32, hasEffects: value.hasEffects },
    emit: (routine) => addressOf(placeIn(value), routine),
  })),
  entry(
    '$LADR(variable)',
    'The 16-bit address of what an extended pointer reaches',
    ([value], at) => {
      const place = placeIn(value)
      const kind = pointerKindOf({ ...place, reach: 'direct' })
      return { at, type: INT, emit: (routine) => asPointer(addressOf(place, routine), kind) }
    },
  ),
]

const CONVERSIONS = [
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
      (word) => word & 0xffff,
    ),
  ),
  entry('$DBLL(high, low)', 'An INT(32) from its two halves', (halves) =>
    derived(
      INT32,
      halves.map((half) => expectType(half, INT)),
      ([high, low]) => ['int.or', ['int.shiftLeft', high, int(16)], unsigned(low)],
      (high, low) => (high << 16) | (low & 0xffff),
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
      (long) => long >> 16,
    ),
  ),
  entry(
    '$IFIX(int, places)',
    'A signed INT as a FIXED',
    toFixed(INT, (code) => code),
  ),
  entry('$LFIX(int, places)', 'An unsigned INT as a FIXED', toFixed(INT, unsigned)),
  entry(
    '$DFIX(double, places)',
    'An INT(32) as a FIXED',
    toFixed(INT32, (code) => code),
  ),
  entry('$FIXI(fixed)', 'As a signed INT, ignoring the point', ([value]) => unscaled(INT, value)),
  entry('$FIXL(fixed)', 'As an unsigned INT, ignoring the point', ([value]) =>
    derived(INT, [unscaled(INT32, value)], ([code]) =>
      signExtended(['apply', 'unsignedQuotient', code, int(1)]),
    ),
  ),
  entry('$FIXD(fixed)', 'As an INT(32), ignoring the point', ([value]) => unscaled(INT32, value)),
  entry(
    '$SCALE(fixed, places)',
    'The same number with more decimal places, or fewer',
    ([value, places]) => {
      const scale = (expectType(value, fixed()).type.scale ?? 0) + constantInt(places)
      if (Math.abs(scale) > 19)
        throw new SourceError(places.at, 'a FIXED has from -19 to 19 places')
      return rescaled(value, scale)
    },
  ),
  entry('$FIX(number)', 'The whole part, as a FIXED', ([value]) =>
    value.type.name === 'FIXED'
      ? value
      : derived(fixed(), [value], ([code]) => ['apply', 'fixedOfReal', floatOf(value.type, code)]),
  ),
  ...(
    [
      ['$FLT', REAL],
      ['$EFLT', REAL64],
    ] as const
  ).map(([name, type]) =>
    entry(`${name}(number)`, `As a ${type.name}`, ([value]) =>
      derived(type, [value], ([code]) => ['apply', type.name, floatOf(value.type, code)]),
    ),
  ),
]

const ARITHMETIC = [
  entry('$ABS(number)', 'Without its sign', ([value], at) => {
    const { type } = value
    const code = ([operand]: Expression[], routine: RoutineBuilder): Expression => {
      const held = routine.hold(valueTypeOf(type), operand)
      const opposite = negated(at, { at, type, emit: () => held }).emit(routine)
      return ['choose', ['int.less', signOf(type, held), int(0)], opposite, held]
    }
    const isSafe = typeof value.constant === 'number' && Math.abs(value.constant) < 2 ** 15
    return derived(type, [value], code, isSafe ? Math.abs : undefined)
  }),
  entry('$MIN(a, b)', 'The lower, signed', extreme(false, false)),
  entry('$MAX(a, b)', 'The higher, signed', extreme(true, false)),
  entry('$LMIN(a, b)', 'The lower INT, unsigned', extreme(false, true)),
  entry('$LMAX(a, b)', 'The higher INT, unsigned', extreme(true, true)),
  entry('$COMP(int)', 'With every bit inverted', ([value]) =>
    derived(
      expectType(value, INT, INT32).type,
      [value],
      ([code]) => ['int.xor', code, int(-1)],
      (bits) => ~bits,
    ),
  ),
  entry('$ALPHA(int)', 'Whether its right byte is a letter', characterTest('isLetter')),
  entry('$NUMERIC(int)', 'Whether its right byte is a digit', characterTest('isDigit')),
  entry('$SPECIAL(int)', 'Whether its right byte is neither', characterTest('isSpecial')),
  entry(
    '$CARRY',
    'Whether the last unsigned sum carried, or the last scan met a zero byte',
    (_, at) => truthValue(at, (routine) => routine.hold('int', CARRY)),
  ),
  entry('$OVERFLOW', 'Always false, since an overflow traps', (_, at) => intValue(at, 0)),
  entry(
    '$PARAM(formal)',
    'Whether the caller gave this argument',
    ([{ at: formal }], at, { level }) => wasGiven(formal, at, level),
  ),
]

export const FUNCTIONS = new Table('tal-functions', 'TAL standard functions', [
  ...ABOUT_DATA,
  ...CONVERSIONS,
  ...ARITHMETIC,
])

import { int, type RoutineBuilder } from '#compiler/builder'
import { SourceError } from '#compiler/diagnostics'
import type { Expression } from '#compiler/intermediate'
import { Table } from '#kernel/table'
import type { Level } from '../compilation'
import { bytesOf, fixed, INT, INT32, valueTypeOf } from '../data/types'
import { CARRY } from '../run/registers'
import { CHARACTER_TESTS } from '../run/characters'
import type { Token } from '../source/sourceFile'
import { aligned, negated } from './arithmetic'
import { CONVERSIONS } from './conversions'
import { addressOf, asPointer, pointerKindOf, type Place } from './place'
import { signOf } from './relations'
import {
  derived,
  entry,
  floatOf,
  ifFits,
  type Fold,
  type StandardFunction,
} from './standardFunction'
import { expectType, intValue, plus, truthValue, unsigned, type Value } from './value'

function placeIn({ place, at }: Value): Place {
  if (!place) throw new SourceError(at, 'a variable is needed here')
  return place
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

function characterTest(test: keyof typeof CHARACTER_TESTS): StandardFunction['build'] {
  return ([value], at) => {
    const { constant, emit, hasEffects } = expectType(value, INT)
    if (typeof constant === 'number') return intValue(at, -CHARACTER_TESTS[test](constant))
    return truthValue(at, (routine) => ['apply', test, emit(routine)], hasEffects)
  }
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
    at,
    type: INT32,
    hasEffects: value.hasEffects,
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

const ARITHMETIC = [
  entry('$ABS(number)', 'Without its sign', ([value], at) => {
    const { type } = value
    const code = ([operand]: Expression[], routine: RoutineBuilder): Expression => {
      const held = routine.hold(valueTypeOf(type), operand)
      const opposite = negated(at, { at, type, emit: () => held }).emit(routine)
      return ['choose', ['int.less', signOf(type, held), int(0)], opposite, held]
    }
    const fold = (constant: number | bigint): ReturnType<Fold> => {
      const size = constant < 0 ? -constant : constant
      return valueTypeOf(type) === 'float' ? size : ifFits(type, size)
    }
    return derived(type, [value], code, fold)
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
      (bits: number) => ~bits,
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

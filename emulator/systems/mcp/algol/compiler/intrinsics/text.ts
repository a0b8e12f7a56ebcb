import { translateTable } from '../../../characters'
import type { FunctionName } from '../../runtime'
import type { AlgolToken } from '../../source/token'
import {
  asArithmetic,
  asDouble,
  asInteger,
  asPointer,
  computed,
  constantOf,
  convert,
  isPointerLike,
} from '../conversions'
import { CHARACTER_SETS, setExpression, setOf, tableValue } from '../declarations/tables'
import type { Parser } from '../parser'
import { refuse, type Value } from '../value'
import { calling, intrinsic, takeArguments, type IntrinsicRow } from './intrinsic'

const LETTERS_AND_DIGITS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789'].map((one) =>
  one.charCodeAt(0),
)

const asString = (value: Value): Value => convert(value, 'string')

function pointer(parser: Parser, at: AlgolToken): Value {
  const [place, second] = takeArguments(parser, at, 1, 2)
  const size = second && constantOf(asInteger(second))
  if (size && ![4, 6, 7, 8].includes(size)) refuse(second.at, 'a character has 4, 6 or 8 bits')
  if (size === 0) return asPointer(place)
  return asPointer(place, size === 7 ? 8 : (size ?? (isPointerLike(place) ? undefined : 8)))
}

function string(parser: Parser): Value {
  parser.expect('(')
  const source = parser.expression()
  parser.expect(',')
  const count = parser.accept('*') ? undefined : asInteger(parser.expression())
  parser.expect(')')
  if (count && (source.array || source.kind === 'pointer'))
    return computed('string', 'stringAt', [asPointer(source), count])
  const number = asArithmetic(source)
  if (count) return computed('string', 'stringOfDigits', [asDouble(number), count])
  return computed('string', number.kind === 'double' ? 'stringOfDouble' : 'stringOfNumber', [
    number,
  ])
}

/** The set may be written out, as in a TRUTHSET declaration. */
function bySet(name: FunctionName): IntrinsicRow['value'] {
  return (parser) =>
    parser.within('()', () => {
      const text = asString(parser.expression())
      const at = parser.expect(',')
      const isWrittenOut = parser.peek().kind === 'string' || parser.at('NOT')
      const set = isWrittenOut
        ? tableValue('truthset', at, setExpression(parser))
        : convert(parser.expression(), 'truthset')
      return computed('string', name, [text, set])
    })
}

function alpha(name: string, set: (parser: Parser) => 'EBCDIC' | 'ASCII' | 'BCL'): IntrinsicRow {
  return {
    name,
    help: 'The truth set of the capital letters and the digits',
    value: (parser, at) =>
      tableValue(
        'truthset',
        at,
        setOf(LETTERS_AND_DIGITS.map((code) => translateTable('ASCII', set(parser))[code])),
      ),
  }
}

const STANDARD_TABLES = CHARACTER_SETS.flatMap((from) =>
  CHARACTER_SETS.filter((to) => to !== from).map((to): IntrinsicRow => ({
    name: `${from}TO${to}`,
    help: `The translate table from ${from} to ${to}`,
    value: (_, at) => tableValue('translatetable', at, [...translateTable(from, to)]),
  })),
)

export const TEXT_INTRINSICS: IntrinsicRow[] = [
  {
    name: 'POINTER',
    syntax: 'POINTER(row | element [, bits])',
    help: 'A pointer to characters of 8 bits, or of 4 or 6',
    value: pointer,
  },
  intrinsic(
    'OFFSET(pointer)',
    'How many characters lie before it in its row',
    calling('integer', 'offset', asPointer),
  ),
  intrinsic(
    'REMAININGCHARS(pointer)',
    'How many characters lie from it to the end of its row',
    calling('integer', 'room', asPointer),
  ),
  intrinsic(
    'DELTA(p, q)',
    'How many characters q is beyond p',
    calling('integer', 'delta', asPointer, asPointer),
  ),
  {
    name: 'STRING',
    aliases: ['STRING8'],
    syntax: 'STRING(n, *) | STRING(n, width) | STRING(pointer, count)',
    help: 'A number in its fewest digits or zero-filled, or characters of an array',
    value: string,
  },
  intrinsic(
    'LENGTH(s)',
    'How many characters a string has',
    calling('integer', 'length', asString),
  ),
  intrinsic('TAKE(s, n)', 'The first n characters', calling('string', 'take', asString, asInteger)),
  intrinsic(
    'DROP(s, n)',
    'All but the first n characters',
    calling('string', 'drop', asString, asInteger),
  ),
  {
    name: 'HEAD',
    syntax: 'HEAD(s, set)',
    help: 'The leading characters that are in the set',
    value: bySet('head'),
  },
  { name: 'TAIL', syntax: 'TAIL(s, set)', help: 'What follows the HEAD', value: bySet('tail') },
  intrinsic(
    'FIRST(s)',
    'The code of the first character',
    calling('integer', 'firstCharacter', asString),
  ),
  intrinsic(
    'REPEAT(s, n)',
    'A string n times over',
    calling('string', 'repeat', asString, asInteger),
  ),
  intrinsic(
    'DECIMAL(s)',
    'The number that a string spells',
    calling('double', 'decimal', asString),
  ),
  intrinsic(
    'TRANSLATE(s, table)',
    'A string put through a translate table',
    calling('string', 'translate', asString, (table) => convert(table, 'translatetable')),
  ),
  {
    name: 'EMPTY',
    aliases: ['EMPTY8'],
    help: 'The string with no characters',
    value: (_, at) => ({ kind: 'string', at, emit: (code) => code.data('') }),
  },
  alpha('ALPHA', ({ options }) => (options.isSet('ASCII') ? 'ASCII' : 'EBCDIC')),
  alpha('ALPHA8', () => 'EBCDIC'),
  alpha('ALPHA7', () => 'ASCII'),
  alpha('ALPHA6', () => 'BCL'),
  ...STANDARD_TABLES,
]

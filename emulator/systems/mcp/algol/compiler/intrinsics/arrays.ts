// The intrinsics that ask about arrays, and search them.
import { int } from '#compiler/builder'
import type { AlgolToken } from '../../source/token'
import { asBits, asPointer, computed } from '../conversions'
import type { Parser } from '../parser'
import { takeArray } from '../statements/arrays'
import { apply, combined, constant, isWord, refuse, type Value } from '../value'
import { intrinsic, type IntrinsicRow } from './intrinsic'

function size(parser: Parser): Value {
  const array = parser.within('()', () => takeArray(parser))
  const bits = int(array.array.element.size)
  return combined('integer', [array], (whole) => apply('size', whole, bits), 'integer')
}

function lowerBound(parser: Parser, at: AlgolToken): Value {
  return { ...parser.within('()', () => takeArray(parser)).array.lowerBounds[0], at }
}

/** A row is searched from its end, and an element says where else to start. */
function maskSearch(target: Value, mask: Value, start: Value): Value {
  if (!isWord(start.array?.element.kind ?? start.kind))
    refuse(start.at, 'expected a row of words, or one of its elements')
  const isWholeRow = constant('boolean', start.at, Number(start.kind === 'array'))
  return computed(
    'integer',
    'maskSearch',
    [asBits(target), asBits(mask), asPointer(start), isWholeRow],
    'integer',
  )
}

export const ARRAY_INTRINSICS: IntrinsicRow[] = [
  {
    name: 'SIZE',
    syntax: 'SIZE(array)',
    help: 'The length of the first dimension that has no subscript',
    value: size,
  },
  {
    name: 'LOWERBOUND',
    syntax: 'LOWERBOUND(array)',
    help: 'The lower bound of the first dimension that has no subscript',
    value: lowerBound,
  },
  {
    ...intrinsic(
      'MASKSEARCH(target, mask, row | element)',
      "Searching downward, the first word whose bits under the mask are the target's: its place from 0, or -1",
      maskSearch,
    ),
    aliases: ['ARRAYSEARCH'],
  },
]

// What a program can know of its own compilation.
import { EBCDIC } from '../../../characters'
import { Fault } from '../../runtime/faults'
import { timeWord } from '../../runtime/time'
import { fromBits } from '../../runtime/words'
import type { AlgolToken } from '../../source/token'
import { asInteger, constantOf } from '../conversions'
import type { Parser } from '../parser'
import { constant, refuse, type Value } from '../value'
import { takeArguments, type IntrinsicRow } from './intrinsic'

/** Mark 3.6, as the choices that give the compiler's version, cycle and patch tell it. */
const RELEASE = new Map([
  [20, 36],
  [21, 0],
  [22, 0],
])

function compileTime(parser: Parser, at: AlgolToken): Value {
  const choice = constantOf(asInteger(takeArguments(parser, at, 1)[0]))
  try {
    return constant(
      'real',
      at,
      RELEASE.get(choice) ?? fromBits(timeWord(parser.moment, EBCDIC, choice)),
    )
  } catch (error) {
    if (error instanceof Fault) refuse(at, `there is no COMPILETIME(${choice})`)
    throw error
  }
}

export const COMPILATION_INTRINSICS: IntrinsicRow[] = [
  {
    name: 'COMPILETIME',
    syntax: 'COMPILETIME(n)',
    help: "TIME(n) as it was for the compiler; 20, 21 and 22 give the compiler's release",
    value: compileTime,
  },
  {
    name: 'LINENUMBER',
    help: 'The sequence number of this card',
    value: ({ reader }, at) => constant('integer', at, reader.cards[at.line - 1].sequenceNumber),
  },
]

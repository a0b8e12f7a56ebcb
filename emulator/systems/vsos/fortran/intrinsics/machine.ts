// The CYBER 200's own scalar functions: on the 64 bits of a word, and of the task.
import { float, int } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import { BITS_PER_BYTE, WORD_BYTES } from '../../memory/taskMemory'
import { bitsOf } from '../code/access'
import { toNumber } from '../code/conversion'
import { operate } from '../code/fold'
import type { Unit } from '../code/unit'
import { fail, lowBits, type TypelessValue } from '../code/values'
import { elementPlace } from '../code/variables'
import { intrinsic, type Intrinsic } from './intrinsic'

/** Calls a runtime function that leaves a word at the address that it is given first. */
function wordFrom(unit: Unit, name: string, ...operands: Expression[]): TypelessValue {
  const address = unit.data.reserve(WORD_BYTES)
  unit.perform(name, address, ...operands)
  return { type: 'TYPELESS', piece: { address, length: int(WORD_BYTES) } }
}

function bitwise(name: string, help: string): Intrinsic {
  return intrinsic({
    syntax: `${name}(a,b,...)`,
    help,
    apply: (unit, values) =>
      values.reduce((a, b) => wordFrom(unit, name, bitsOf(unit, a), bitsOf(unit, b))),
  })
}

const FUNCTIONS = [
  bitwise('AND', 'The bits that are set in every word'),
  bitwise('OR', 'The bits that are set in any word'),
  bitwise('XOR', 'The bits that are set in an odd number of the words'),
  intrinsic({
    syntax: 'COMPL(a)',
    help: 'The word with every bit inverted',
    apply: (unit, [value]) => wordFrom(unit, 'COMPL', bitsOf(unit, value)),
  }),
  intrinsic({
    syntax: 'SHIFT(a,n)',
    help: 'The word rotated left by n bits, or for negative n shifted right with its sign',
    apply: (unit, [value, count], at) =>
      wordFrom(unit, 'SHIFT', bitsOf(unit, value), lowBits(toNumber(unit, count, 'INTEGER', at))),
  }),
  intrinsic({
    syntax: 'MASK(n)',
    help: 'A word with its leftmost n bits set',
    apply: (unit, [count], at) =>
      wordFrom(unit, 'MASK', lowBits(toNumber(unit, count, 'INTEGER', at))),
  }),
  intrinsic({
    syntax: 'LOC(variable)',
    help: 'The bit address',
    reduce(unit, [operand]) {
      if (operand.kind !== 'reference') return fail(operand, 'expected a variable')
      const place = elementPlace(unit, operand)
      unit.data.expose(place)
      const bits = operate('float.multiply', ['float.fromInt', place.address], float(BITS_PER_BYTE))
      const code =
        place.type === 'BIT' ? operate('float.add', bits, ['float.fromInt', place.extent]) : bits
      return { type: 'INTEGER', code }
    },
  }),
  intrinsic({
    syntax: 'RANF([ignored])',
    help: 'The next random number between 0 and 1',
    reduce: (unit) => ({ type: 'REAL', code: unit.hold('float', ['apply', 'random']) }),
  }),
  intrinsic({
    syntax: 'SECOND([ignored])',
    help: 'The processor time of the task so far, in seconds',
    reduce: (unit) => ({
      type: 'REAL',
      code: unit.hold('float', ['apply', 'cpuSeconds']),
      isRough: true,
    }),
  }),
  intrinsic({
    syntax: 'DATE([ignored])',
    help: 'The date as eight characters, mm/dd/yy',
    reduce: (unit) => ({ ...wordFrom(unit, 'DATE'), isText: true }),
  }),
  intrinsic({
    syntax: 'TIME([ignored])',
    help: 'The time of day as eight characters, hh.mm.ss',
    reduce: (unit) => ({ ...wordFrom(unit, 'TIME'), isText: true }),
  }),
]

export const MACHINE: Intrinsic[] = FUNCTIONS.map((entry) => ({ ...entry, isExtension: true }))

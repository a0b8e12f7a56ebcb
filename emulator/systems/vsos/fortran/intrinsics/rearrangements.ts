// The Q8V functions. Each stores its result in the vector after the semicolon, or in new space.
import { float } from '#compiler/builder'
import type { Expression, Local } from '#compiler/intermediate'
import type { DataType } from '../../memory/dataTypes'
import { advance, holdValue, load, store } from '../code/access'
import { convert, toNumber, truthOf } from '../code/conversion'
import { minus, ONE, plus, times, ZERO } from '../code/fold'
import { arithmetic } from '../code/operations'
import type { Unit } from '../code/unit'
import { fail, fromInt, lowBits, type Value } from '../code/values'
import { elementPlace } from '../code/variables'
import type { Formula } from '../syntax/tree'
import { protect } from '../vectors/dynamicSpace'
import { overLanes } from '../vectors/lanes'
import { isVector, type Vector } from '../vectors/shape'
import { intrinsic, type Intrinsic } from './intrinsic'

/** The operands of one reference, each a vector or a scalar that stands for all elements. */
class Rearrangement {
  readonly result: Vector
  private readonly sources: (Vector | Value)[]

  constructor(
    readonly unit: Unit,
    private readonly operands: Formula[],
    resultOf: (type: DataType) => Vector,
    readonly tail: Formula,
    type: DataType | undefined,
  ) {
    const sources = operands.map((operand) =>
      isVector(unit, operand) ? unit.vector(operand) : holdValue(unit, unit.value(operand)),
    )
    const first = 'start' in sources[0] ? sources[0].start.type : sources[0].type
    if (first === 'CHARACTER') fail(operands[0], 'a vector cannot be of type CHARACTER')
    this.result = resultOf(type ?? (first === 'TYPELESS' ? 'INTEGER' : first))
    this.sources = sources.map((source) =>
      'start' in source ? protect(unit, source, this.result, false) : source,
    )
  }

  value(operand: number, index: Expression = ZERO): Value {
    const source = this.sources[operand]
    return 'start' in source ? load(advance(source.start, index)) : source
  }

  integer(operand: number, index?: Expression): Expression {
    return lowBits(
      toNumber(this.unit, this.value(operand, index), 'INTEGER', this.operands[operand]),
    )
  }

  bit(operand: number, index: Expression): Expression {
    return truthOf(this.value(operand, index), this.operands[operand])
  }

  length(operand: number): Expression {
    const source = this.sources[operand]
    return 'start' in source ? source.length : fail(this.operands[operand], 'expected a vector')
  }

  put(index: Expression, value: Value): void {
    const place = advance(this.result.start, index)
    store(this.unit, place, convert(this.unit, value, place.type, this.tail))
  }

  counter(): Local {
    return this.unit.code.hold('int', ZERO)
  }

  /** Stores the operand's next element that has not been taken. */
  putNext(index: Expression, operand: number, taken: Local): void {
    this.put(index, this.value(operand, taken))
    this.unit.code.set(taken, plus(taken, ONE))
  }

  each(body: (index: Local) => void, length: Expression = this.result.length): void {
    overLanes(this.unit, { ...this.result, length }, ({ index }) => body(index))
  }
}

function rearrangement(
  syntax: string,
  help: string,
  build: (parts: Rearrangement) => void,
  type?: DataType,
): Intrinsic {
  return intrinsic({
    syntax,
    help,
    fill(unit, operands, resultOf, tail) {
      const parts = new Rearrangement(unit, operands, resultOf, tail, type)
      build(parts)
      return parts.result
    },
  })
}

/** The result, and a descriptor that names it, is shortened to the elements kept. */
function compress(parts: Rearrangement): void {
  const { unit, result, tail } = parts
  const kept = parts.counter()
  parts.each((index) => {
    unit.code.ifThen(['and', parts.bit(1, index), ['int.less', kept, result.length]], () => {
      parts.put(kept, parts.value(0, index))
      unit.code.set(kept, plus(kept, ONE))
    })
  }, parts.length(1))
  result.length = kept
  if (tail.kind === 'reference' && unit.scope.find(tail)?.isDescriptor) {
    unit.code.set(['memory', 'Uint16', elementPlace(unit, tail).address], kept)
  }
}

function pattern(startsWithOnes: boolean): (parts: Rearrangement) => void {
  return (parts) =>
    parts.each((index) => {
      const inGroup: Expression = ['int.remainder', index, parts.integer(1)]
      const comparison = startsWithOnes ? 'int.less' : 'int.greaterOrEqual'
      parts.put(index, { type: 'BIT', code: [comparison, inGroup, parts.integer(0)] })
    })
}

export const REARRANGEMENTS: Intrinsic[] = [
  rearrangement('Q8VINTL(start,step;r)', 'An arithmetic progression', (parts) =>
    parts.each((index) => {
      const { unit, tail } = parts
      const offset = arithmetic(unit, '*', [fromInt(index), parts.value(1)], tail)
      parts.put(index, arithmetic(unit, '+', [parts.value(0), offset], tail))
    }),
  ),
  rearrangement('Q8VGATHR(v,index;r)', 'Gather: element k of r is element index(k) of v', (parts) =>
    parts.each(
      (index) => parts.put(index, parts.value(0, minus(parts.integer(1, index), ONE))),
      parts.length(1),
    ),
  ),
  rearrangement(
    'Q8VSCATR(v,index;r)',
    'Scatter: element k of v goes to element index(k) of r',
    (parts) =>
      parts.each(
        (index) => parts.put(minus(parts.integer(1, index), ONE), parts.value(0, index)),
        parts.length(1),
      ),
  ),
  rearrangement(
    'Q8VGATHP(v,stride,n;r)',
    'Gather n elements of v that are a stride apart',
    (parts) =>
      parts.each(
        (index) => parts.put(index, parts.value(0, times(index, parts.integer(1)))),
        parts.integer(2),
      ),
  ),
  rearrangement(
    'Q8VSCATP(v,stride,n;r)',
    'Scatter n elements of v to places a stride apart',
    (parts) =>
      parts.each(
        (index) => parts.put(times(index, parts.integer(1)), parts.value(0, index)),
        parts.integer(2),
      ),
  ),
  rearrangement('Q8VCMPRS(v,bits;r)', 'Keep the elements whose bit is set', compress),
  rearrangement(
    'Q8VXPND(v,bits;r)',
    'Spread v over the places whose bit is set, with zeros between',
    (parts) => {
      const taken = parts.counter()
      const zero: Value = { type: 'INTEGER', code: float(0) }
      parts.each((index) =>
        parts.unit.code.ifThen(
          parts.bit(1, index),
          () => parts.putNext(index, 0, taken),
          () => parts.put(index, zero),
        ),
      )
    },
  ),
  rearrangement(
    'Q8VMASK(v,w,bits;r)',
    'The element of v where the bit is set, and that of w elsewhere',
    (parts) =>
      parts.each((index) => {
        const [first, second] = [0, 1].map(
          (operand) => () => parts.put(index, parts.value(operand, index)),
        )
        parts.unit.code.ifThen(parts.bit(2, index), first, second)
      }),
  ),
  rearrangement(
    'Q8VMERG(v,w,bits;r)',
    'The next of v where the bit is set, and the next of w elsewhere',
    (parts) => {
      const taken = [parts.counter(), parts.counter()]
      parts.each((index) => {
        const [first, second] = [0, 1].map(
          (operand) => () => parts.putNext(index, operand, taken[operand]),
        )
        parts.unit.code.ifThen(parts.bit(2, index), first, second)
      })
    },
  ),
  rearrangement('Q8VCTRL(v,bits;r)', 'Store v in r only where the bit is set', (parts) =>
    parts.each((index) =>
      parts.unit.code.ifThen(parts.bit(1, index), () => parts.put(index, parts.value(0, index))),
    ),
  ),
  rearrangement(
    'Q8VMKO(ones,period;r)',
    'A bit pattern whose every period starts with ones',
    pattern(true),
    'BIT',
  ),
  rearrangement(
    'Q8VMKZ(zeros,period;r)',
    'A bit pattern whose every period starts with zeros',
    pattern(false),
    'BIT',
  ),
  rearrangement('Q8VREV(v;r)', 'The elements in reverse order', (parts) =>
    parts.each((index) =>
      parts.put(index, parts.value(0, minus(minus(parts.length(0), ONE), index))),
    ),
  ),
  rearrangement('Q8VDELT(v;r)', 'The difference between each element and the one before', (parts) =>
    parts.each((index) => {
      const pair = [parts.value(0, plus(index, ONE)), parts.value(0, index)]
      parts.put(index, arithmetic(parts.unit, '-', pair, parts.tail))
    }),
  ),
]

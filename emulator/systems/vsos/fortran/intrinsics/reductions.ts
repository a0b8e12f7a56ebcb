// The Q8S functions, which make a scalar of a vector.
import { float, int } from '#compiler/builder'
import type { Expression, Local } from '#compiler/intermediate'
import { holdValue } from '../code/access'
import { toNumber, truthOf, type At } from '../code/conversion'
import { plus, ZERO } from '../code/fold'
import { arithmetic } from '../code/operations'
import type { Unit } from '../code/unit'
import { fail, fromInt, isNumber, settled, type Value } from '../code/values'
import type { Formula } from '../syntax/tree'
import { withDynamicSpace } from '../vectors/dynamicSpace'
import { overLanes, requireVector, type Lanes } from '../vectors/lanes'
import { intrinsic, type Intrinsic } from './intrinsic'

/** Runs `step` for each element that the control vector, if there is one, allows. */
function scan(
  unit: Unit,
  vector: Formula,
  control: Formula | undefined,
  step: (lanes: Lanes) => Value,
): Value {
  requireVector(unit, vector)
  const results: Value[] = []
  withDynamicSpace(unit, () =>
    overLanes(unit, undefined, (lanes) => {
      const body = (): void => void results.push(step(lanes))
      if (control) unit.code.ifThen(truthOf(unit.value(control), control), body)
      else body()
    }),
  )
  return results[0]
}

function accumulator(unit: Unit, lanes: Lanes, initial: number): Local {
  return lanes.before(() => unit.code.hold('float', float(initial)))
}

function accumulate(unit: Unit, lanes: Lanes, operator: '+' | '*', term: Value, at: At): Value {
  const real = accumulator(unit, lanes, operator === '+' ? 0 : 1)
  if (term.type === 'COMPLEX') {
    const total = { type: term.type, real, imaginary: accumulator(unit, lanes, 0) }
    const next = holdValue(unit, arithmetic(unit, operator, [total, term], at))
    if (next.type !== 'COMPLEX') return next
    unit.code.set(real, next.real)
    unit.code.set(total.imaginary, next.imaginary)
    return total
  }
  const type = isNumber(term) ? term.type : 'INTEGER'
  const total = { type, code: real, isRough: true }
  unit.code.set(real, toNumber(unit, arithmetic(unit, operator, [total, term], at), type, at).code)
  return total
}

function total(name: string, operator: '+' | '*', help: string): Intrinsic {
  return intrinsic({
    syntax: `${name}(v[,bits])`,
    help,
    reduce: (unit, [vector, control], at) =>
      scan(unit, vector, control, (lanes) =>
        accumulate(unit, lanes, operator, unit.value(vector), at),
      ),
  })
}

function extreme(name: string, isLargest: boolean, wants: 'value' | 'index'): Intrinsic {
  const which = isLargest ? 'largest' : 'smallest'
  return intrinsic({
    syntax: `${name}(v[,bits])`,
    help:
      wants === 'value' ? `The ${which} element` : `How many elements precede the first ${which}`,
    reduce: (unit, [vector, control]) =>
      scan(unit, vector, control, (lanes) => {
        const { code } = unit
        const value = unit.value(vector)
        if (!isNumber(value)) return fail(vector, `${name} cannot order ${value.type} values`)
        const best = accumulator(unit, lanes, 0)
        const index = lanes.before(() => code.hold('int', int(-1)))
        const element = code.hold('float', settled(value))
        const isBetter: Expression = [isLargest ? 'float.greater' : 'float.less', element, best]
        code.ifThen(['or', isBetter, ['int.less', index, ZERO]], () => {
          code.set(best, element)
          code.set(index, lanes.index)
        })
        return wants === 'value' ? { type: value.type, code: best } : fromInt(index)
      }),
  })
}

export const REDUCTIONS: Intrinsic[] = [
  total('Q8SSUM', '+', 'The sum of the elements'),
  total('Q8SPROD', '*', 'The product of the elements'),
  intrinsic({
    syntax: 'Q8SDOT(v,w)',
    help: 'The sum of the products of corresponding elements',
    reduce: (unit, [first, second], at) =>
      scan(unit, first, undefined, (lanes) => {
        const product = arithmetic(unit, '*', [unit.value(first), unit.value(second)], at)
        return accumulate(unit, lanes, '+', product, at)
      }),
  }),
  extreme('Q8SMAX', true, 'value'),
  extreme('Q8SMIN', false, 'value'),
  extreme('Q8SMAXI', true, 'index'),
  extreme('Q8SMINI', false, 'index'),
  intrinsic({
    syntax: 'Q8SCNT(bits)',
    help: 'How many bits are set',
    reduce: (unit, [bits]) =>
      scan(unit, bits, undefined, (lanes) => {
        const count = lanes.before(() => unit.code.hold('int', ZERO))
        unit.code.set(count, plus(count, truthOf(unit.value(bits), bits)))
        return fromInt(count)
      }),
  }),
  intrinsic({
    syntax: 'Q8SLEN(v)',
    help: 'The number of elements',
    reduce: (unit, [vector]) => fromInt(withDynamicSpace(unit, () => unit.vector(vector).length)),
  }),
]

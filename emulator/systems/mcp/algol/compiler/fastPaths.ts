// Inside loops, the usual case of the commonest runtime functions is written out in place. The host
// would inline the functions itself, but only until a routine has used up a small allowance.
import { float, NOTHING } from '#compiler/builder'
import type { Expression, Local, Place } from '#compiler/intermediate'
import type { OperatorName, ValueType } from '#compiler/operators'
import { MAX_INTEGER } from '../../word'
import { runtime, type FunctionName } from '../runtime'
import { LEAST_BOXED, NUDGE } from '../runtime/words'
import type { Code } from './code'
import { apply } from './value'

/** Evaluates now, for an expression that is to use the value more than once. */
type Bind = (type: ValueType, value: Expression) => Expression
type FastPath = (bind: Bind, ...operands: Expression[]) => [applies: Expression, result: Expression]

function ofIntegers(operator: OperatorName): FastPath {
  return (bind, a, b) => {
    const result = bind('float', [operator, a, b])
    return [['float.lessOrEqual', ['float.absolute', result], float(MAX_INTEGER)], result]
  }
}

function ofReals(operator: OperatorName): FastPath {
  return (bind, a, b) => {
    const exact = bind('float', [operator, a, b])
    const rounder = bind('float', apply('rounderFor', ['float.highBits', exact]))
    const nudged: Expression = ['float.multiply', exact, float(NUDGE)]
    const result = bind('float', ['float.subtract', ['float.add', nudged, rounder], rounder])
    return [['float.equal', result, result], result]
  }
}

function isSmallInteger(value: Expression, small: Expression): Expression {
  return ['float.equal', ['float.fromInt', small], value]
}

function indexed(type: ValueType, contentsOf: FunctionName): FastPath {
  return (bind, array, subscript, lower) => {
    const distance = bind('float', ['float.subtract', subscript, lower])
    const index = bind('int', ['int.fromFloat', distance])
    const contents = bind('ref', apply(contentsOf, array))
    const isWithin: Expression = ['int.lessUnsigned', index, ['ref.length', contents]]
    return [
      ['and', isSmallInteger(distance, index), isWithin],
      ['item', type, contents, index],
    ]
  }
}

const wordOfRow = indexed('float', 'valuesOf')

const FAST_PATHS: Partial<Record<FunctionName, FastPath>> = {
  addIntegers: ofIntegers('float.add'),
  subtractIntegers: ofIntegers('float.subtract'),
  multiplyIntegers: ofIntegers('float.multiply'),
  add: ofReals('float.add'),
  subtract: ofReals('float.subtract'),
  multiply: ofReals('float.multiply'),
  toNumber: (_, word) => [['float.less', word, float(LEAST_BOXED)], word],
  toInteger: (_, word) => [isSmallInteger(word, ['int.fromFloat', word]), word],
  isTrue(bind, word) {
    const small = bind('int', ['int.fromFloat', word])
    return [isSmallInteger(word, small), ['int.and', small, ['int', 1]]]
  },
  element: wordOfRow,
  item(bind, ...operands) {
    const [isWithin, item] = indexed('ref', 'itemsOf')(bind, ...operands)
    return [['and', isWithin, ['not', ['ref.equal', item, NOTHING]]], item]
  },
}

function binder(code: Code, steps: Expression[]): Bind {
  return (type, value) => {
    if (value[0] === 'local' || value[0] === 'float') return value
    const local: Local = code.scratch(type)
    steps.push(['assign', local, value])
    return local
  }
}

/** As `apply`, and quicker in a loop. */
export function quickly(code: Code, name: FunctionName, ...values: Expression[]): Expression {
  const path = FAST_PATHS[name]
  if (!path || !code.mayInline()) return apply(name, ...values)
  const steps: Expression[] = []
  const bind = binder(code, steps)
  const operands = values.map((value, index) =>
    bind(runtime.functions[name].parameters[index], value),
  )
  const [applies, result] = path(bind, ...operands)
  return ['sequence', ...steps, ['choose', applies, result, apply(name, ...operands)]]
}

/** `place` is the row, the subscript and the lower bound, already evaluated. */
export function storeWord(code: Code, place: Expression[], value: Expression): void {
  if (!code.mayInline()) return code.evaluate(apply('setElement', ...place, value))
  const steps: Expression[] = []
  const bind = binder(code, steps)
  const word = bind('float', value)
  const [applies, cell] = wordOfRow(bind, ...place)
  code.ifThen(
    ['sequence', ...steps, applies],
    () => code.set(cell as Place, word),
    () => code.evaluate(apply('setElement', ...place, word)),
  )
}

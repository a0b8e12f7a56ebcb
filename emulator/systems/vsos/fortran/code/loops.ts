import { isDeepStrictEqual } from 'node:util'
import { float } from '#compiler/builder'
import type { Expression, Local, Statement } from '#compiler/intermediate'
import type { ValueType } from '#compiler/operators'
import { referenceTo, type Formula, type LoopControl } from '../syntax/tree'
import { holdValue, load, store } from './access'
import { toNumber } from './conversion'
import { constantOf, operate, plus } from './fold'
import { InnerLoop } from './innerLoop'
import type { Unit } from './unit'
import { fail, isNumber, settled, type NumberValue, type Place } from './values'
import { arithmetic } from './operations'
import { scalarPlace } from './variables'

/** Beyond these, unrolling makes a routine larger than the engine will optimise. */
const MAX_UNROLLED_STATEMENTS = 8
const MAX_STATEMENTS_OF_UNROLLED_UNIT = 200
const SCALAR_UNROLLING = 4

export interface LoopOptions {
  /** Gives a local that lasts as long as the loop. */
  local(type: ValueType, purpose: string): Local
  /** For a loop that can be tuned: the variables that its body assigns. */
  assigned?: ReadonlySet<string>
}

export function canUnroll(unit: Unit, body: readonly Statement[]): boolean {
  return (
    unit.flow.statements.length <= MAX_STATEMENTS_OF_UNROLLED_UNIT &&
    body.length <= MAX_UNROLLED_STATEMENTS &&
    body.every(([kind]) => kind !== 'label')
  )
}

export function repeated(statements: readonly Statement[], times: number): Statement[] {
  return Array.from({ length: times }, () => statements).flat()
}

/** Runs a body that makes so many turns, for as long as the count allows. */
function countDown(unit: Unit, count: Local, turns: number, body: readonly Statement[]): void {
  const { code } = unit
  const [top, end] = [code.newLabel(), code.newLabel()]
  const isDue: Expression = ['float.greaterOrEqual', count, float(turns)]
  code.jumpUnless(isDue, end)
  code.place(top)
  unit.emitAll(body)
  code.set(count, ['float.subtract', count, float(turns)])
  code.jumpIf(isDue, top)
  code.place(end)
}

/** Runtime functions that can fault only on an address. */
const HARMLESS = /^(load|store|copyWord|round)/

/** False if the body uses its DO variable only in subscripts, and cannot leave or stop the loop. */
function needsVariable(body: readonly Statement[], current: Local, { address }: Place): boolean {
  const needs = (node: unknown): boolean => {
    if (node === current) return true
    if (!Array.isArray(node)) return false
    if (isDeepStrictEqual(node, address)) return true
    return (node[0] === 'apply' && !HARMLESS.test(node[1])) || node.some(needs)
  }
  return body.some(
    (statement) => !['line', 'set', 'evaluate'].includes(statement[0]) || needs(statement),
  )
}

function openTuned(
  unit: Unit,
  loop: Counting,
  options: LoopOptions,
  assigned: ReadonlySet<string>,
): () => void {
  const { code } = unit
  const { control, place, count, step } = loop
  const inner = new InnerLoop(unit, assigned)
  const [current, low, lowStep] = (['float', 'int', 'int'] as const).map((type, at) =>
    options.local(type, `control ${at}`),
  )
  code.set(current, loop.first)
  code.set(low, ['int.fromFloat', current])
  const increment = operate('int.fromFloat', step)
  if (constantOf(increment) === undefined) code.set(lowStep, increment)
  inner.control(unit.scope.entity(control.variable), current, low)
  const start = code.position
  unit.loop = inner
  return (): void => {
    unit.loop = undefined
    const body = code.takeFrom(start)
    const nextLow: Statement = [
      'set',
      low,
      plus(low, constantOf(increment) === undefined ? lowStep : increment),
    ]
    const advanceBy = (turns: number): Statement[] => {
      code.set(current, ['float.add', current, operate('float.multiply', step, float(turns))])
      store(unit, place, { type: 'INTEGER', code: current })
      return code.takeFrom(start)
    }
    const turn = [...body, nextLow, ...advanceBy(1)]
    const unrolled = needsVariable(body, current, place)
      ? repeated(turn, SCALAR_UNROLLING)
      : [...repeated([...body, nextLow], SCALAR_UNROLLING), ...advanceBy(SCALAR_UNROLLING)]
    unit.emitAll(inner.preheader)
    if (canUnroll(unit, body)) countDown(unit, count, SCALAR_UNROLLING, unrolled)
    countDown(unit, count, 1, turn)
  }
}

/** A loop whose variable has been set and whose turns have been counted. */
interface Counting {
  control: LoopControl
  place: Place
  first: Expression
  step: Expression
  count: Local
}

function startCounting(unit: Unit, control: LoopControl, options: LoopOptions): Counting {
  const place = scalarPlace(unit, referenceTo(control.variable))
  const variable = load(place)
  if (!isNumber(variable)) fail(control.variable, `a DO variable cannot be ${place.type}`)
  const { type } = variable
  const parameter = (formula: Formula | undefined): NumberValue => {
    const code = formula ? settled(toNumber(unit, unit.value(formula), type, formula)) : float(1)
    return holdValue(unit, { type, code }) as NumberValue
  }
  const [first, last, increment] = [control.first, control.last, control.step].map(parameter)
  if (constantOf(increment.code) === 0) fail(control.step ?? control.variable, 'the step is zero')
  store(unit, place, first)
  const span = operate(
    'float.add',
    operate('float.subtract', last.code, first.code),
    increment.code,
  )
  const rough: NumberValue = {
    type: type === 'INTEGER' ? 'DOUBLE PRECISION' : type,
    code: span,
    isRough: true,
  }
  const turns =
    constantOf(increment.code) === 1
      ? rough
      : arithmetic(unit, '/', [rough, increment], control.variable)
  const count = options.local('float', 'count')
  unit.code.set(count, settled(turns as NumberValue))
  let step = increment.code
  if (constantOf(step) === undefined)
    unit.code.set((step = options.local('float', 'step')), increment.code)
  return { control, place, first: first.code, step, count }
}

/** Starts a DO loop or an implied one, and gives the function that ends it. */
export function openLoop(unit: Unit, control: LoopControl, options: LoopOptions): () => void {
  const { code } = unit
  const loop = startCounting(unit, control, options)
  const { place, count, step } = loop
  const isTunable = place.type === 'INTEGER' && !unit.scope.entity(control.variable).isEquivalenced
  if (options.assigned && isTunable) return openTuned(unit, loop, options, options.assigned)
  const [top, end] = [code.newLabel(), code.newLabel()]
  const isDue: Expression = ['float.greaterOrEqual', count, float(1)]
  code.jumpUnless(isDue, end)
  code.place(top)
  return () => {
    const { type, code: present } = load(place) as NumberValue
    store(unit, place, { type, code: ['float.add', present, step], isRough: type !== 'INTEGER' })
    code.set(count, ['float.subtract', count, float(1)])
    code.jumpIf(isDue, top)
    code.place(end)
  }
}

// A vector expression becomes one loop over its elements, with no temporaries between operators.
// Its scalars, and the addresses and lengths of its vectors, are worked out before the loop.
import { int } from '#compiler/builder'
import type { Expression, Local, Statement } from '#compiler/intermediate'
import { advance, holdPlace, holdValue, load, store } from '../code/access'
import { callVectorFunction } from '../code/calls'
import { convert } from '../code/conversion'
import { minus, ONE, plus, ZERO } from '../code/fold'
import { canUnroll, repeated } from '../code/loops'
import type { Unit } from '../code/unit'
import { fail, type Place, type Value } from '../code/values'
import { elementCount, elementPlace, formulasOf } from '../code/variables'
import { applyIntrinsic, checkOperands } from '../intrinsics/apply'
import type { DataType } from '../../memory/dataTypes'
import type { Formula, Reference } from '../syntax/tree'
import { vectorAt } from './descriptors'
import { allocateVector, protect } from './dynamicSpace'
import { isVector, vectorLength, type Vector } from './shape'

const UNROLLING = 8

export class Lanes {
  /** The element's number, from 0. */
  readonly index: Local
  readonly preheader: Statement[] = []
  /** That of the target, or else of the first vector met. */
  length?: Expression

  constructor(
    private readonly unit: Unit,
    private readonly target: Vector | undefined,
  ) {
    this.index = unit.code.temporary('int')
    this.length = target?.length
  }

  /** Builds code that runs once, ahead of the loop. */
  before<Result>(build: () => Result): Result {
    const { code } = this.unit
    const start = code.position
    const result = this.unit.within({ lanes: undefined }, build)
    this.preheader.push(...code.takeFrom(start))
    return result
  }

  placeIn({ start }: Vector): Place {
    return advance(start, this.index)
  }

  /** The present element of a vector that is read. */
  read(vector: Vector): Place {
    const { unit, target } = this
    this.length ??= vector.length
    return this.placeIn(target ? this.before(() => protect(unit, vector, target, true)) : vector)
  }

  broadcast(formula: Formula): Value {
    return this.before(() => holdValue(this.unit, this.unit.value(formula)))
  }

  element(reference: Reference): Value {
    const { unit } = this
    const intrinsic = reference.operands && unit.intrinsic(reference)
    if (!intrinsic?.apply) return load(this.read(this.before(() => vectorOf(unit, reference))))
    const { tail } = reference
    if (!tail) return applyIntrinsic(unit, intrinsic, reference)
    const result = isVector(unit, tail) ? this.before(() => vectorOf(unit, tail)) : undefined
    this.length ??= result?.length ?? this.before(() => vectorLength(unit, tail))
    const value = applyIntrinsic(unit, intrinsic, { ...reference, tail: undefined })
    if (!result) return value
    const place = this.placeIn(result)
    store(unit, place, convert(unit, value, place.type, tail))
    return load(place)
  }
}

function emitLoop(
  unit: Unit,
  index: Local,
  limit: Expression,
  turn: readonly Statement[],
  turns: number,
): void {
  const { code } = unit
  const [top, end] = [code.newLabel(), code.newLabel()]
  const isDue: Expression = ['int.less', index, unit.hold('int', minus(limit, int(turns - 1)))]
  code.jumpUnless(isDue, end)
  code.place(top)
  unit.emitAll(repeated(turn, turns))
  code.jumpIf(isDue, top)
  code.place(end)
}

/** Makes a loop of the code that `body` builds for one element. */
export function overLanes(
  unit: Unit,
  target: Vector | undefined,
  body: (lanes: Lanes) => void,
): void {
  const { code } = unit
  const lanes = new Lanes(unit, target)
  const start = code.position
  unit.within({ lanes }, () => body(lanes))
  code.set(lanes.index, plus(lanes.index, ONE))
  const turn = code.takeFrom(start)
  unit.emitAll(lanes.preheader)
  code.set(lanes.index, ZERO)
  const length = lanes.length ?? ZERO
  if (canUnroll(unit, turn)) emitLoop(unit, lanes.index, length, turn, UNROLLING)
  emitLoop(unit, lanes.index, length, turn, 1)
}

export function requireVector(unit: Unit, formula: Formula): void {
  if (!isVector(unit, formula)) fail(formula, 'expected a vector, such as A(1;N)')
}

/** Works a vector expression out into the dynamic space. */
export function evaluateInto(
  unit: Unit,
  formula: Formula,
  adjust: (value: Value) => Value,
): Vector {
  requireVector(unit, formula)
  const results: Vector[] = []
  overLanes(unit, undefined, (lanes) => {
    const value = adjust(unit.value(formula))
    const type = value.type === 'TYPELESS' ? 'INTEGER' : value.type
    results.push(lanes.before(() => allocateVector(unit, type, lanes.length ?? ZERO)))
    store(unit, lanes.placeIn(results[0]), value)
  })
  return results[0]
}

function storedVector(unit: Unit, reference: Reference): Vector {
  const entity = unit.scope.use(reference, 'variable')
  const { name, tail } = reference
  const place = elementPlace(unit, reference)
  if (place.type === 'CHARACTER') fail(reference, `the CHARACTER array ${name} cannot be a vector`)
  if (entity.isDescriptor) {
    if (tail || (entity.dimensions && !reference.operands)) {
      fail(reference, `the descriptor ${name} stands for one whole vector`)
    }
    return vectorAt(unit, place)
  }
  const length = tail ? vectorLength(unit, tail) : elementCount(entity)
  if (!length)
    fail(reference, `the size of ${name} is not known; give a length, as in ${name}(1;N)`)
  return { start: holdPlace(unit, place), length: unit.hold('int', length) }
}

/** Where a vector function puts its result: the vector after the semicolon, or so much new space. */
function resultOf(unit: Unit, tail: Formula, type: DataType): Vector {
  if (!isVector(unit, tail)) return allocateVector(unit, type, vectorLength(unit, tail))
  return tail.kind === 'reference'
    ? storedVector(unit, tail)
    : fail(tail, 'expected a vector or a length')
}

/** The vector in memory that a formula names, or one that holds its value. */
export function vectorOf(unit: Unit, formula: Formula): Vector {
  requireVector(unit, formula)
  const intrinsic =
    formula.kind === 'reference' && formula.operands ? unit.intrinsic(formula) : undefined
  if (formula.kind !== 'reference' || intrinsic?.apply) {
    return evaluateInto(unit, formula, (value) => {
      if (value.type === 'LOGICAL') return { type: 'BIT', code: value.code }
      if (value.type === 'CHARACTER') fail(formula, 'a vector cannot be of type CHARACTER')
      return value
    })
  }
  const { tail } = formula
  if (!tail || unit.scope.find(formula)?.role === 'variable') return storedVector(unit, formula)
  if (!intrinsic) {
    const result = resultOf(unit, tail, unit.scope.typeOf(unit.scope.entity(formula)).type)
    callVectorFunction(unit, formula, result)
    return result
  }
  if (!intrinsic.fill) fail(formula, `${formula.name} gives a scalar, so takes no semicolon`)
  checkOperands(unit, intrinsic, formula)
  return intrinsic.fill(unit, formulasOf(formula), (type) => resultOf(unit, tail, type), tail)
}

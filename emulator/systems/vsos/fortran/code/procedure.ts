// The called side of the convention in object/calling.ts. A unit is one routine, whose second
// parameter says by which entry it was called; each ENTRY is a small routine that calls it.
import { int } from '#compiler/builder'
import type { Expression, Label, Local } from '#compiler/intermediate'
import { BITS_PER_BYTE, WORD_BYTES } from '../../memory/taskMemory'
import { DESCRIPTOR_LENGTH, LENGTH_OFFSET } from '../../object/calling'
import { LOCAL_DATA, type Association } from '../../object/objectModule'
import type { Name } from '../syntax/scanner'
import type { Formula } from '../syntax/tree'
import { load, store } from './access'
import { indexOf } from './conversion'
import { minus, ONE, plus, ZERO } from './fold'
import type { Entity } from './scope'
import type { Unit } from './unit'
import { fail } from './values'
import { homeAddress, placeOf } from './variables'
import { listEntry } from './wrappers'

export type Dummy = Name | '*'

export interface EntryPoint extends Name {
  dummies: Entity[]
  /** A function's variable of the same name. */
  result?: Entity
  label: Label
}

export function addEntry(unit: Unit, name: Name, given: readonly Dummy[]): void {
  const { scope, entries } = unit
  if (entries.some((entry) => entry.name === name.name))
    fail(name, `${name.name} is already an entry`)
  const result = unit.kind === 'FUNCTION' ? scope.use(name, 'variable') : undefined
  const entry: EntryPoint = { ...name, dummies: [], result, label: unit.code.newLabel() }
  entries.push(entry)
  for (const dummy of given.filter((one) => one !== '*')) {
    const entity = scope.entity(dummy)
    const isTaken =
      entity.isCommon || entity.constant || entries.some((one) => one.name === dummy.name)
    if (isTaken || entry.dummies.includes(entity))
      fail(dummy, `${dummy.name} cannot be a dummy argument here`)
    entity.isDummy = true
    entity.binding ??= { address: unit.flow.entryLocal(), extent: unit.flow.entryLocal() }
    entry.dummies.push(entity)
  }
}

/** The results of all entries share storage. One of assumed length is the caller's own. */
export function layOutResults(unit: Unit): void {
  const results = unit.entries.flatMap(({ result }) => result ?? [])
  const bits = results.map((result) => unit.scope.elementBits(result))
  const offset = unit.data.allocate(Math.max(0, ...bits) / BITS_PER_BYTE)
  const binding = bits.includes(0) && {
    address: unit.flow.entryLocal(),
    extent: unit.flow.entryLocal(),
  }
  for (const result of results) {
    if (result.declarators || result.isCommon)
      fail(result, `the function ${result.name} cannot be an array or in COMMON`)
    result.home = { block: LOCAL_DATA, bitOffset: offset * BITS_PER_BYTE }
    if (binding) result.binding = binding
    if (results.length === 1) continue
    result.isEquivalenced = true
    unit.data.expose(result)
  }
}

function bind(unit: Unit, entity: Entity, operand: number): void {
  const { binding, declaredType = unit.scope.implicitTypes.get(entity.name[0]) } = entity
  if (!binding) return
  unit.code.set(binding.address, listEntry(unit, operand))
  const extent = listEntry(unit, operand, LENGTH_OFFSET)
  if (declaredType?.type === 'BIT') unit.code.set(binding.extent, extent)
  if (declaredType?.length === '*')
    unit.code.set(binding.extent, ['choose', extent, extent, int(WORD_BYTES)])
  if (!entity.dimensions || entity.isDescriptor) return
  // An array that is given a vector stands for its elements.
  unit.code.ifThen(['int.equal', extent, int(DESCRIPTOR_LENGTH)], () => {
    unit.code.set(binding.extent, ['apply', 'describedBit', binding.address])
    unit.code.set(binding.address, ['apply', 'describedAddress', binding.address])
  })
}

/** Where a dummy's address is kept between calls, for DEBUG and for the unit's other entries. */
function keptAddress(unit: Unit, dummy: Entity): ['memory', 'Int32', Expression] {
  return ['memory', 'Int32', homeAddress(unit, dummy)]
}

function adjustBounds(unit: Unit, { declarators = [], dimensions = [] }: Entity): void {
  const settle = (into: Expression | undefined, value: () => Expression): void => {
    if (into?.[0] === 'local') unit.code.set(into as Local, value())
  }
  const bound = (formula: Formula | undefined): Expression =>
    formula ? indexOf(unit, formula) : ONE
  dimensions.forEach(({ lower, extent }, at) => {
    settle(lower, () => bound(declarators[at].lower))
    settle(extent, () => plus(minus(bound(declarators[at].upper), lower), ONE))
  })
}

function enter(unit: Unit, { dummies, result, label }: EntryPoint, all: ReadonlySet<Entity>): void {
  const { code } = unit
  dummies.forEach((dummy, at) => bind(unit, dummy, at + 1))
  for (const dummy of all) {
    const address = dummy.binding?.address ?? code.local('int')
    if (dummies.includes(dummy)) code.set(keptAddress(unit, dummy), address)
    else code.set(address, keptAddress(unit, dummy))
  }
  if (result) bind(unit, result, 0)
  if (result?.isDescriptor)
    unit.perform('copyWord', homeAddress(unit, result), listEntry(unit, 0), ZERO)
  for (const dummy of all) unit.diagnostics.attempt(() => adjustBounds(unit, dummy))
  code.jump(label)
}

export function compilePrologue(unit: Unit): void {
  const { code, entries, flow } = unit
  flow.exit = { label: code.newLabel(), alternate: code.local('int') }
  if (flow.statements.some((statement) => statement.takesDynamicSpace)) {
    unit.dynamicMark = code.local('int')
    code.set(unit.dynamicMark, ['apply', 'dynamicMark'])
  }
  const all = new Set(entries.flatMap(({ dummies }) => dummies))
  const starts = entries.map(() => code.newLabel())
  if (entries.length > 1) code.emit(['select', code.parameters[1], starts])
  entries.forEach((entry, number) => {
    code.place(starts[number])
    code.withTemporaries(() => enter(unit, entry, all))
    if (number === 0) return
    const routine = unit.module.routine(entry.name, ['int'], { exported: true })
    const alternate = routine.local('int')
    routine.emit(['call', alternate, unit.name, routine.parameters[0], int(number)])
    routine.emit(['return', alternate])
  })
  if (entries.length > 0) code.place(entries[0].label)
}

function associationOf(unit: Unit, entity: Entity | undefined): Association {
  return entity?.role === 'procedure' || !entity
    ? null
    : [entity.storage, unit.scope.typeOf(entity).type]
}

export function compileEpilogue(unit: Unit): void {
  const { code, entries, flow } = unit
  if (!flow.exit) return
  code.place(flow.exit.label)
  entries.forEach(({ name, result, dummies }, number) => {
    const operands = [result, ...dummies].map((entity) => associationOf(unit, entity))
    unit.data.formats.entries.push({ name, operands })
    if (!result || result.binding || result.isDescriptor) return
    const place = placeOf(unit, result)
    const extent = place.type === 'CHARACTER' ? listEntry(unit, 0, LENGTH_OFFSET) : ZERO
    code.ifThen(['int.equal', code.parameters[1], int(number)], () =>
      store(unit, { ...place, address: listEntry(unit, 0), extent }, load(place)),
    )
  })
  if (unit.dynamicMark) unit.perform('release', unit.dynamicMark)
  code.emit(['return', flow.exit.alternate])
}

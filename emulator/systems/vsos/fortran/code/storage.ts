// Gives arrays their bounds, and variables in COMMON and EQUIVALENCE their places.
import { int } from '#compiler/builder'
import { BITS_PER_BYTE, roundUp, WORD_BYTES } from '../../memory/taskMemory'
import { LOCAL_DATA, MAX_MEMORY_BYTES, type ObjectModule } from '../../object/objectModule'
import type { Formula, Reference } from '../syntax/tree'
import { constantInteger, indexOf, integerOf } from './conversion'
import { constantOf, ONE } from './fold'
import type { Declarator, Dimension, Entity } from './scope'
import type { Unit } from './unit'
import { fail } from './values'
import { bitsIn, elementNumber, elementPlace } from './variables'

const WORD_BITS = WORD_BYTES * BITS_PER_BYTE
const MAX_BOUND = 2 ** 31 - 1

/** Undefined if it has to be worked out on entry. */
function boundOf(unit: Unit, entity: Entity, formula: Formula): number | undefined {
  const start = unit.code.position
  const bound = constantOf(integerOf(unit, formula).code)
  unit.code.takeFrom(start)
  if (bound === undefined && !entity.isDummy) {
    fail(formula, `${entity.name} is not a dummy argument, so its bounds must be constant`)
  }
  if (Math.abs(bound ?? 0) > MAX_BOUND) fail(formula, 'the bound is too large')
  return bound
}

function dimensionOf(unit: Unit, entity: Entity, declarator: Declarator): Dimension {
  const first = declarator.lower ? boundOf(unit, entity, declarator.lower) : 1
  const lower = first === undefined ? unit.flow.entryLocal() : int(first)
  if (!declarator.upper) {
    if (entity.isDummy && declarator === entity.declarators?.at(-1)) return { lower }
    fail(entity, 'only the last dimension of a dummy argument can be *')
  }
  const last = boundOf(unit, entity, declarator.upper)
  if (first === undefined || last === undefined) return { lower, extent: unit.flow.entryLocal() }
  if (last < first) fail(declarator.upper, 'the upper bound is less than the lower')
  return { lower, extent: int(Math.min(last - first + 1, MAX_BOUND)) }
}

function settleBounds(unit: Unit, entity: Entity, declarators: readonly Declarator[]): void {
  entity.dimensions = declarators.map(() => ({ lower: ONE, extent: ONE }))
  entity.dimensions = declarators.map((declarator) => dimensionOf(unit, entity, declarator))
  if (entity.isDummy || bitsIn(unit, entity) <= MAX_MEMORY_BYTES * BITS_PER_BYTE) return
  entity.dimensions = declarators.map(() => ({ lower: ONE, extent: ONE }))
  fail(
    entity,
    `${entity.name} is larger than memory, which is ${MAX_MEMORY_BYTES / WORD_BYTES} words`,
  )
}

/** Dummy arrays come last, since their bounds may name variables in COMMON. */
export function settleAllBounds(unit: Unit, ofDummies: boolean): void {
  for (const entity of [...unit.scope.entities.values()]) {
    const { declarators, isDummy = false } = entity
    if (!declarators || isDummy !== ofDummies) continue
    unit.diagnostics.attempt(() => settleBounds(unit, entity, declarators))
  }
}

function layOutCommon(
  unit: Unit,
  name: string,
  members: readonly Entity[],
  block: number,
): ObjectModule['commons'][number] {
  const storage = unit.data.newClass()
  const runs: { type: string; bits: number }[] = []
  let bitOffset = 0
  for (const member of members) {
    const { type } = unit.scope.typeOf(member)
    const alignment =
      type === 'CHARACTER' ? BITS_PER_BYTE : Math.min(unit.scope.elementBits(member), WORD_BITS)
    const bits = bitsIn(unit, member)
    member.home = { block, bitOffset: roundUp(bitOffset, alignment) }
    member.storage = storage
    bitOffset = member.home.bitOffset + bits
    const kind = member.isDescriptor ? `${type} DESCRIPTOR` : type
    if (runs.at(-1)?.type !== kind) runs.push({ type: kind, bits: 0 })
    runs[runs.length - 1].bits += bits
  }
  const layout = runs.map(({ type, bits }) => `${type} ${bits}`).join()
  return { name, bytes: Math.ceil(bitOffset / BITS_PER_BYTE), storage, layout }
}

/** How far into its variable a constant element or substring is, and how long it is, in bits. */
export function constantPart(unit: Unit, reference: Reference): { offset: number; bits: number } {
  const entity = unit.scope.use(reference, 'variable')
  if (entity.binding) fail(reference, `the dummy argument ${entity.name} cannot be used here`)
  const element = constantOf(elementNumber(unit, entity, reference))
  const elementBits = unit.scope.elementBits(entity)
  if (element === undefined) fail(reference, `the subscripts of ${entity.name} must be constant`)
  const offset = element * elementBits
  if (!reference.substring) return { offset, bits: elementBits }
  const { from } = reference.substring
  const skipped = from ? constantInteger(unit, from) - 1 : 0
  const length = constantOf(elementPlace(unit, reference).extent)
  if (length === undefined) fail(reference, `the substring of ${entity.name} must be constant`)
  return { offset: offset + skipped * BITS_PER_BYTE, bits: length * BITS_PER_BYTE }
}

/** Variables that share storage, each with its distance in bits from an arbitrary origin. */
type Group = Map<Entity, number>

function equivalenceOffset(unit: Unit, reference: Reference): number {
  const entity = unit.scope.use(reference, 'variable')
  const { home, dimensions = [] } = entity
  const [only, ...others] = reference.operands ?? []
  const isLinear = dimensions.length > 1 && only && others.length === 0 && only.kind === 'number'
  // Looking at a substring would otherwise give the variable a place of its own.
  entity.home ??= { block: LOCAL_DATA, bitOffset: 0 }
  try {
    if (!isLinear) return constantPart(unit, reference).offset
    return ((constantOf(indexOf(unit, only)) ?? 1) - 1) * unit.scope.elementBits(entity)
  } finally {
    entity.home = home
  }
}

function joinGroups(
  unit: Unit,
  groups: Map<Entity, Group>,
  references: readonly Reference[],
): void {
  const joined: Group = new Map()
  for (const reference of references) {
    const start = -equivalenceOffset(unit, reference)
    const entity = unit.scope.entity(reference)
    if ((joined.get(entity) ?? start) !== start) {
      fail(reference, `${entity.name} cannot be in two places at once`)
    }
    const group = groups.get(entity) ?? new Map([[entity, 0]])
    const shift = start - (group.get(entity) ?? 0)
    for (const [member, offset] of [...group]) {
      joined.set(member, offset + shift)
      groups.set(member, joined)
    }
  }
}

function placeGroup(unit: Unit, group: Group, commons: ObjectModule['commons']): void {
  const members = [...group].map(([entity, offset]) => ({ entity, offset }))
  const start = Math.min(...group.values())
  const end = Math.max(...members.map(({ entity, offset }) => offset + bitsIn(unit, entity)))
  const anchor = members.find(({ entity }) => entity.home)
  const block = anchor?.entity.home?.block ?? LOCAL_DATA
  const origin = anchor?.entity.home
    ? anchor.entity.home.bitOffset - anchor.offset
    : unit.data.allocate((end - start) / BITS_PER_BYTE) * BITS_PER_BYTE - start
  for (const { entity, offset } of members) {
    const { name, home = { block, bitOffset: origin + offset } } = entity
    if (home.block !== block || home.bitOffset !== origin + offset) {
      fail(
        entity,
        `${name} and ${anchor?.entity.name} already have their places, and cannot share storage`,
      )
    }
    if (home.bitOffset < 0) fail(entity, `${name} would start before its common block`)
    if (unit.scope.typeOf(entity).type !== 'BIT' && home.bitOffset % BITS_PER_BYTE !== 0) {
      fail(entity, `${name} would not start on a byte boundary`)
    }
    entity.home = home
    entity.isEquivalenced = true
    unit.data.expose(entity)
  }
  const common = commons[block]
  if (common) common.bytes = Math.max(common.bytes, Math.ceil((origin + end) / BITS_PER_BYTE))
}

export function layOutSharedStorage(unit: Unit): ObjectModule['commons'] {
  const { diagnostics, scope } = unit
  const commons = [...scope.commons].flatMap(
    ([name, { members }], block) =>
      diagnostics.attempt(() => layOutCommon(unit, name, members, block)) ?? [],
  )
  const groups = new Map<Entity, Group>()
  for (const references of unit.equivalences)
    diagnostics.attempt(() => joinGroups(unit, groups, references))
  for (const group of new Set(groups.values()))
    diagnostics.attempt(() => placeGroup(unit, group, commons))
  return commons
}

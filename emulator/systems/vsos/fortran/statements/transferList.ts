import { float, int } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import { DATA_TYPES } from '../../memory/dataTypes'
import { BITS_PER_BYTE } from '../../memory/taskMemory'
import { hostFlag } from '../../object/linkNames'
import { spill, textPlace } from '../code/access'
import { type At } from '../code/conversion'
import { TRUE_BITS } from '../code/dataArea'
import { constantOf, ONE, times, ZERO } from '../code/fold'
import { openLoop } from '../code/loops'
import type { Entity } from '../code/scope'
import type { Unit } from '../code/unit'
import { fail, fromInt, literalOf, type Place } from '../code/values'
import { elementCount, elementPlace, isWholeArray, placeOf, scalarPlace } from '../code/variables'
import { FormatError, parseFormat } from '../io/format'
import type { NamelistMember } from '../io/specifiers'
import { isBareName, type Formula, type ListItem } from '../syntax/tree'
import { withDynamicSpace } from '../vectors/dynamicSpace'
import { isVector } from '../vectors/shape'
import { IoStatement, variableOf } from './controlList'
import type { ControlList, Specifier } from './controlList'
import { assignedLabel } from './jumps'

export type Direction = 'READ' | 'WRITE'

/** The most of an array of unknown size that is taken as a format. */
const MAX_FORMAT_BYTES = 8192

/** The unit, format and list of one READ or WRITE. */
export class Transfer {
  readonly io: IoStatement
  /** Whether numbers can be given, or be seen as, bits that no number has. */
  private showsBits: boolean

  constructor(
    private readonly unit: Unit,
    private readonly direction: Direction,
    list: ControlList,
  ) {
    this.io = new IoStatement(unit, direction, list)
    this.showsBits = direction === 'READ'
  }

  passUnit(specifier: Specifier): void {
    const { unit, io } = this
    if (specifier.kind === 'star') return
    const entity = specifier.kind === 'reference' ? unit.scope.entity(specifier) : undefined
    if (!entity || unit.scope.typeOf(entity).type !== 'CHARACTER') return io.passInteger('UNIT')
    const file = variableOf(specifier)
    const records = isWholeArray(unit, file) ? elementCount(entity) : ONE
    io.pass('INTERNAL', elementPlace(unit, file))
    io.passNumber(
      'RECORDS',
      fromInt(records ?? fail(file, `the size of ${file.name} is not known`)),
    )
  }

  passFormat(specifier: Specifier | undefined): void {
    const { request } = this.io
    const group = specifier?.kind === 'reference' ? this.unit.scope.find(specifier) : undefined
    if (!specifier) request.style = 'unformatted'
    else if (specifier.kind === 'star') {
      request.style = 'list'
      this.showsBits = false
    } else if (group?.members) this.passNamelist(group)
    else {
      request.style = 'formatted'
      this.io.pass('FMT', this.formatPlace(specifier))
    }
  }

  items(items: readonly ListItem[]): void {
    const { unit } = this
    for (const item of items) {
      unit.code.withTemporaries(() => {
        if (item.kind !== 'implied do') return this.item(item)
        const close = openLoop(unit, item, { local: (type) => unit.code.temporary(type) })
        this.items(item.items)
        close()
      })
    }
  }

  private formatPlace(specifier: Exclude<Specifier, { kind: 'star' }>): Place {
    const { unit } = this
    if (specifier.kind === 'label')
      return this.constantFormat(unit.flow.format(specifier), specifier)
    if (isWholeArray(unit, specifier)) {
      const entity = unit.scope.entity(specifier)
      const place = placeOf(unit, entity)
      const count = elementCount(entity)
      const bytes =
        place.type === 'CHARACTER'
          ? place.extent
          : int(unit.scope.elementBits(entity) / BITS_PER_BYTE)
      return { ...place, extent: count ? times(count, bytes) : int(MAX_FORMAT_BYTES) }
    }
    const value = unit.value(specifier)
    const literal = literalOf(value)
    if (literal !== undefined) return this.constantFormat(literal, specifier)
    if (value.type === 'CHARACTER') return textPlace(unit, value)
    if (!isBareName(specifier)) fail(specifier, 'expected a label, text or * as the format')
    return this.assignedFormat(assignedLabel(unit, specifier), specifier.name)
  }

  private constantFormat(text: string, at: At): Place {
    try {
      const { edits } = parseFormat(text)
      const raw = this.direction === 'READ' ? ['A', 'R', 'Z'] : ['Z']
      this.showsBits = edits.some(({ code }) => raw.includes(code))
    } catch (error) {
      if (!(error instanceof FormatError)) throw error
      fail(at, error.message)
    }
    return textPlace(this.unit, { type: 'CHARACTER', pieces: [text] })
  }

  private assignedFormat(value: Expression, name: string): Place {
    const { code, flow, data, module } = this.unit
    const [address, extent] = [code.temporary('int'), code.temporary('int')]
    const found = code.newLabel()
    for (const label of flow.assigned.values()) {
      const { format } = flow.statementAt(label)
      if (format === undefined) continue
      code.set(address, data.addressOf(format))
      code.set(extent, int(format.length))
      code.jumpIf(['float.equal', value, float(label.label)], found)
    }
    this.unit.perform('fault', module.data(`${name} HOLDS NO LABEL OF A FORMAT`))
    code.place(found)
    return { type: 'CHARACTER', address, extent, storage: TRUE_BITS }
  }

  private passNamelist({ name, members = [] }: Entity): void {
    const { unit, io } = this
    const described = members.map((member): NamelistMember => {
      const entity = unit.scope.use(member, 'variable')
      const dimensions = (entity.dimensions ?? []).map((dimension) => {
        const [lower, extent] = [dimension.lower, dimension.extent].map(
          (one) => one && constantOf(one),
        )
        if (lower === undefined || extent === undefined)
          fail(member, `${member.name} must have constant bounds`)
        return { lower, extent }
      })
      const place = placeOf(unit, entity)
      io.pass(undefined, place)
      return { name: member.name, type: place.type, dimensions }
    })
    io.request.style = 'namelist'
    io.request.namelist = { name, members: described }
  }

  private item(item: Formula): void {
    const { unit } = this
    const isInput = this.direction === 'READ'
    if (isWholeArray(unit, item) && !unit.scope.entity(item).isDescriptor) {
      const count = elementCount(unit.scope.entity(item))
      return this.send(
        elementPlace(unit, item),
        count ?? fail(item, `the size of ${item.name} is not known`),
      )
    }
    if (isVector(unit, item)) {
      return withDynamicSpace(unit, () => {
        const { start, length } = unit.vector(item)
        this.send(start, length)
      })
    }
    if (isInput) return this.send(scalarPlace(unit, variableOf(item)), ONE)
    const value = unit.value(item)
    const place = value.place ?? spill(unit, value)
    const isWord = value.type === 'TYPELESS' && !value.isText
    this.send(isWord ? { ...place, type: 'INTEGER', extent: ZERO } : place, ONE)
  }

  private send(place: Place, count: Expression): void {
    if (this.showsBits) this.unit.data.expose(place)
    const { type, address, extent, storage } = place
    this.io.call(
      'transferItems',
      int(DATA_TYPES.indexOf(type)),
      address,
      extent,
      count,
      hostFlag(storage),
    )
  }
}

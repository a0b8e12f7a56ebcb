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
import { fail, fromInt, integerConstant, literalOf, type Place } from '../code/values'
import { elementCount, elementPlace, isWholeArray, placeOf, scalarPlace } from '../code/variables'
import { FormatError, parseFormat } from '../io/format'
import type { NamelistMember } from '../io/specifiers'
import { parseFormula, parseListItem, parseReference } from '../syntax/formulas'
import type { Scanner } from '../syntax/scanner'
import { isBareName, type Formula, type ListItem } from '../syntax/tree'
import { withDynamicSpace } from '../vectors/dynamicSpace'
import { isVector } from '../vectors/shape'
import { formulaOf, IoStatement, parseControlList, parseSpecifier, variableOf } from './controlList'
import type { ControlList, Specifier } from './controlList'
import { form, type Action, type StatementForm } from './form'
import { assignedLabel } from './jumps'

type Direction = 'READ' | 'WRITE'

/** The most of an array of unknown size that is taken as a format. */
const MAX_FORMAT_BYTES = 8192
/** ENCODE and DECODE go on through memory, with no last record. */
const UNLIMITED_RECORDS = 2 ** 31

/** Any other pair in parentheses is part of the list, as FORTRAN 66 allowed. */
const COMPLEX_CONSTANT = /^[-+]?[\d.][^,]*,[-+]?[\d.][^,]*$/

class Transfer {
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

function parseItems(scanner: Scanner, direction: Direction): ListItem[] {
  if (scanner.atEnd) return []
  const parseItem = (): Formula =>
    direction === 'READ' ? parseReference(scanner) : parseFormula(scanner)
  const parseSome = (): ListItem[] => {
    const inside = scanner.at('(') ? scanner.outline(scanner.position + 1) : '='
    const hasSeveral = inside.includes(',') && !COMPLEX_CONSTANT.test(inside)
    const isPlainList = !inside.includes('=') && (direction === 'READ' || hasSeveral)
    if (!isPlainList) return [parseListItem(scanner, parseItem)]
    return scanner.parenthesised(() => scanner.list(parseSome).flat())
  }
  return scanner.list(parseSome).flat()
}

function transfer(
  direction: Direction,
  list: ControlList,
  items: ListItem[],
  passFile: (transfer: Transfer, unit: Unit) => void,
): Action {
  return {
    compile(unit) {
      const statement = new Transfer(unit, direction, list)
      const { io } = statement
      passFile(statement, unit)
      io.passInteger('REC')
      statement.passFormat(list.get('FMT'))
      const record = list.get('REC')
      const { style, keys } = io.request
      if (record && (style === 'list' || style === 'namelist' || keys.includes('INTERNAL'))) {
        fail(record, 'REC= goes only with formatted or unformatted transfers on a unit')
      }
      const file = list.get('UNIT')
      if (file && style === 'unformatted' && !keys.includes('UNIT'))
        fail(file, 'this unit needs a format')
      if (file && style === 'namelist' && items.length > 0)
        fail(file, 'a namelist group takes no list')
      io.start('startTransfer')
      statement.items(items)
      io.call('endTransfer')
      io.finish()
    },
  }
}

function parseLongForm(scanner: Scanner, direction: Direction): Action {
  const keys = ['UNIT', 'FMT', 'REC', 'ERR', 'IOSTAT', ...(direction === 'READ' ? ['END'] : [])]
  const list = parseControlList(scanner, keys)
  const file = list.get('UNIT') ?? scanner.fail('the statement names no unit', 0)
  scanner.accept(',')
  return transfer(direction, list, parseItems(scanner, direction), (statement) =>
    statement.passUnit(file),
  )
}

function parseShortForm(scanner: Scanner, direction: Direction): Action {
  const list: ControlList = new Map([['FMT', parseSpecifier(scanner, 'FMT')]])
  if (!scanner.atEnd) scanner.expect(',')
  return transfer(direction, list, parseItems(scanner, direction), () => {})
}

function parseCoding(scanner: Scanner, direction: Direction): Action {
  const [length, format, area] = scanner.parenthesised(() =>
    ['RECL', 'FMT', 'INTERNAL'].map((key, at) => {
      if (at > 0) scanner.expect(',')
      return parseSpecifier(scanner, key)
    }),
  )
  const list: ControlList = new Map([
    ['FMT', format],
    ['RECL', formulaOf(length)],
  ])
  return transfer(direction, list, parseItems(scanner, direction), ({ io }, unit) => {
    io.pass('INTERNAL', elementPlace(unit, variableOf(area)))
    io.passInteger('RECL')
    io.passNumber('RECORDS', integerConstant(UNLIMITED_RECORDS))
  })
}

export const TRANSFERS: StatementForm[] = [
  form({
    name: 'READ',
    syntax:
      'READ (unit[, format][, REC=n][, END=label][, ERR=label][, IOSTAT=variable]) list | READ format, list',
    help: 'Read records from a unit or from a CHARACTER variable',
    parse: (scanner) => (scanner.at('(') ? parseLongForm : parseShortForm)(scanner, 'READ'),
  }),
  form({
    name: 'WRITE',
    syntax: 'WRITE (unit[, format][, REC=n][, ERR=label][, IOSTAT=variable]) list',
    help: 'Write records to a unit or to a CHARACTER variable',
    parse: (scanner) => parseLongForm(scanner, 'WRITE'),
  }),
  form({
    name: 'PRINT',
    syntax: 'PRINT format, list',
    help: 'Write records to OUTPUT',
    parse: (scanner) => parseShortForm(scanner, 'WRITE'),
  }),
  form({
    name: 'ENCODE',
    syntax: 'ENCODE (length, format, variable) list',
    help: 'Write formatted text into memory',
    parse: (scanner) => parseCoding(scanner, 'WRITE'),
  }),
  form({
    name: 'DECODE',
    syntax: 'DECODE (length, format, variable) list',
    help: 'Read formatted text from memory',
    parse: (scanner) => parseCoding(scanner, 'READ'),
  }),
]

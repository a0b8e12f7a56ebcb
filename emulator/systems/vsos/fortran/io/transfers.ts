// READ and WRITE: a start, a call for each list item, and an end.
import { Element, elementCount, type Items } from './element'
import { ioError } from './errors'
import { endFormatted, formatOf, transferFormatted } from './formatted'
import { readListed, writeListed } from './listDirected'
import { readNamelist, writeNamelist } from './namelist'
import type { Records } from './records'
import type { Specifiers } from './specifiers'
import type { Connection, TransferState } from './state'
import type { Steps } from './steps'
import { checkUnit, STANDARD_INPUT, STANDARD_OUTPUT, type Units } from './units'

function connectFor(units: Units, specifiers: Specifiers): Connection {
  const { statement, style } = specifiers.request
  const standard = statement === 'READ' ? STANDARD_INPUT : STANDARD_OUTPUT
  const given = specifiers.get('UNIT')?.integer
  const connection = units.connection(given === undefined ? standard : checkUnit(given))
  const { name, isDirect } = connection
  const record = specifiers.get('REC')?.integer
  if (isDirect !== (record !== undefined)) {
    throw ioError(
      'wrong access',
      `FILE ${name} IS NOT OPEN FOR ${isDirect ? 'SEQUENTIAL' : 'DIRECT'} ACCESS`,
    )
  }
  const isFormatted = style !== 'unformatted'
  if (isFormatted !== (connection.isFormatted ??= isFormatted) && connection.isFormFixed) {
    throw ioError(
      'wrong access',
      `FILE ${name} IS NOT OPEN FOR ${isFormatted ? '' : 'UN'}FORMATTED TRANSFERS`,
    )
  }
  if (record !== undefined && record < 1)
    throw ioError('no such record', `REC=${record} IS NOT POSITIVE`)
  connection.nextRecord = record ?? connection.nextRecord
  return connection
}

function internalFile(specifiers: Specifiers): TransferState['internal'] {
  const area = specifiers.get('INTERNAL')
  if (!area) return undefined
  const length = specifiers.get('RECL')?.integer ?? area.declaredLength
  if (length < 1) throw ioError('bad specifier', 'AN INTERNAL RECORD NEEDS AT LEAST ONE CHARACTER')
  return { address: area.address, length, left: specifiers.get('RECORDS')?.integer ?? 1 }
}

function namelistOf({ request, arguments: given }: Specifiers): TransferState['namelist'] {
  if (!request.namelist) return undefined
  const members = request.namelist.members.map((member, at) => {
    const { address, declaredLength } = given[request.keys.length + at]
    return { ...member, address, extent: declaredLength }
  })
  return { name: request.namelist.name, members }
}

export function startTransfer(units: Units, specifiers: Specifiers): TransferState {
  const { statement, style = 'unformatted', takesErrors, takesEnd } = specifiers.request
  const internal = internalFile(specifiers)
  const connection = internal ? undefined : connectFor(units, specifiers)
  const format = specifiers.get('FMT')?.text() ?? '()'
  formatOf(format)
  const isInput = statement === 'READ'
  return {
    isInput,
    style,
    takesErrors,
    takesEnd,
    unit: connection?.unit,
    internal,
    record: isInput ? null : '',
    column: 0,
    done: 0,
    format,
    edit: 0,
    uses: 0,
    groups: [],
    scale: 0,
    showsPlus: false,
    blanksAreZeros: connection?.blanksAreZeros ?? false,
    last: 'nothing',
    namelist: namelistOf(specifiers),
  }
}

function* transferUnformatted(records: Records, state: TransferState, element: Element): Steps {
  if (!state.isInput) return records.put(state, element.text)
  const record = yield* records.current(state)
  if (state.column + element.length > record.length) {
    throw ioError(
      'record too short',
      `THE LIST ASKS FOR MORE THAN THE RECORD'S ${record.length} BYTES`,
    )
  }
  element.text = record.slice(state.column, (state.column += element.length))
}

export function* transferItems(records: Records, state: TransferState, items: Items): Steps {
  const { style, isInput } = state
  const together = style === 'list' && items.type === 'COMPLEX' ? 2 : 1
  for (const count = elementCount(items); state.done < count; state.done += together) {
    if (records.isDue) yield* records.pause()
    const element = new Element(records.memory, items, state.done)
    if (style === 'formatted') yield* transferFormatted(records, state, element)
    else if (style === 'unformatted') yield* transferUnformatted(records, state, element)
    else {
      const parts =
        together > 1 ? [element, new Element(records.memory, items, state.done + 1)] : [element]
      yield* (isInput ? readListed : writeListed)(records, state, parts)
    }
  }
  state.done = 0
}

export function* endTransfer(records: Records, state: TransferState): Steps {
  const { style, namelist, isInput } = state
  if (namelist) yield* (isInput ? readNamelist : writeNamelist)(records, state, namelist)
  else if (style === 'formatted') yield* endFormatted(records, state)
  else yield* records.finish(state)
}

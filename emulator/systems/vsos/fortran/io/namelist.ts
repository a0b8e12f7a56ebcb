// A group is written, and read, as  &NAME A=1, B=2.5,3.5, C(2)='X' &END  with $ allowed for &.
import { Element, elementCount, type Items } from './element'
import { ioError } from './errors'
import { MAX_RECORD_LENGTH } from './format'
import { CONSTANT, putWrapped, storeValue, valueText } from './listDirected'
import type { Records } from './records'
import type { PlacedMember, TransferState } from './state'
import type { Steps } from './steps'

type Group = NonNullable<TransferState['namelist']>

const TARGET = /([A-Z][A-Z0-9]*) *(?:\(([-+\d, ]*)\))? *=/
const ITEM = new RegExp(` *(?:${TARGET.source}|(,)|(?:(\\d+)\\*)?(${CONSTANT.source})?)`, 'iy')
const QUOTED = /'[^']*(?:'|$)|"[^"]*(?:"|$)/g

function itemsOf({ type, address, extent, dimensions }: PlacedMember): Items {
  const count = dimensions.reduce((product, dimension) => product * dimension.extent, 1)
  return { type, address, extent, count, isHost: false }
}

function partsOf({ memory }: Records, items: Items, index: number): Element[] {
  const parts = elementCount({ ...items, count: 1 })
  return Array.from(
    { length: parts },
    (_, part) => new Element(memory, items, index * parts + part),
  )
}

export function* writeNamelist(
  records: Records,
  state: TransferState,
  { name, members }: Group,
): Steps {
  yield* putWrapped(records, state, `&${name}`, '')
  for (const member of members) {
    const items = itemsOf(member)
    yield* records.finish(state)
    yield* putWrapped(records, state, `${member.name} =`, '')
    for (let index = 0; index < items.count; index++) {
      if (records.isDue) yield* records.pause()
      const text = valueText(partsOf(records, items, index))
      const constant = member.type === 'CHARACTER' ? `'${text.replaceAll("'", "''")}'` : text
      yield* putWrapped(records, state, `${constant},`, ' ')
    }
  }
  yield* records.finish(state)
  yield* putWrapped(records, state, '&END', '')
  yield* records.finish(state)
}

/** The text between the group's name and its end. What has been read so far is kept as the record. */
function* gather(records: Records, state: TransferState, name: string): Steps<string> {
  const heading = new RegExp(`^ *[&$]${name.replace(/\W/g, '')}(?![A-Z0-9])`, 'i')
  for (;;) {
    if (records.isDue) yield* records.pause()
    const gathered = state.record
    const end = gathered?.replace(QUOTED, (text) => ' '.repeat(text.length)).search(/[&$/]/) ?? -1
    if (gathered !== null && end >= 0) return gathered.slice(0, end)
    if ((gathered?.length ?? 0) > MAX_RECORD_LENGTH)
      throw ioError('bad data', `NAMELIST ${name} HAS NO END`)
    const line = yield* records.read(state)
    if (gathered !== null) state.record = `${gathered} ${line}`
    else if (heading.test(line)) state.record = line.replace(heading, '')
  }
}

function elementNumber({ name, dimensions }: PlacedMember, subscripts: string | undefined): number {
  if (subscripts === undefined) return 0
  const offsets = subscripts
    .split(',')
    .map((text, at) => Number(text) - (dimensions.at(at)?.lower ?? NaN))
  const fits =
    offsets.length === dimensions.length &&
    offsets.every((one, at) => one >= 0 && one < dimensions[at].extent)
  if (!fits) throw ioError('bad data', `${name}(${subscripts}) IS NOT AN ELEMENT`)
  return offsets.reduceRight((later, offset, at) => later * dimensions[at].extent + offset, 0)
}

export function* readNamelist(records: Records, state: TransferState, group: Group): Steps {
  const text = (yield* gather(records, state, group.name)).trimEnd()
  let member: PlacedMember | undefined
  let index = 0
  let followsValue = false
  for (let position = 0; position < text.length;) {
    ITEM.lastIndex = position
    const [whole = '', name, subscripts, comma, count = '1', value] = ITEM.exec(text) ?? []
    position += whole.length
    if (name) {
      member = group.members.find((one) => one.name === name.toUpperCase())
      if (!member) throw ioError('bad data', `${name} IS NOT IN NAMELIST ${group.name}`)
      index = elementNumber(member, subscripts)
    } else if (comma) index += followsValue ? 0 : 1
    else if (!member || whole.trim() === '') {
      throw ioError(
        'bad data',
        `EXPECTED A NAME AND = AT "${text
          .slice(position - whole.length)
          .trim()
          .slice(0, 20)}"`,
      )
    } else {
      const items = itemsOf(member)
      const end = index + Number(count)
      if (end > items.count) throw ioError('bad data', `TOO MANY VALUES FOR ${member.name}`)
      for (; index < end; index++) if (value) storeValue(value, partsOf(records, items, index))
    }
    followsValue = !name && !comma
  }
}

// Every file attribute, in one table.
import { Table } from '#kernel/table'
import type { ParameterHelp } from '#protocol/reference'
import type { AttributeRow, AttributeType, AttributeValue, FileAttribute, When } from './attribute'
import { DISK_HEADER } from './diskHeader'
import { DISK_SPACE } from './diskSpace'
import { IDENTITY } from './identity'
import { OF_LATER_RELEASES } from './laterReleases'
import { mnemonicOf } from './mnemonics'
import { OPENING } from './opening'
import { PORTS } from './ports'
import { POSITION } from './position'
import { PRINTING } from './printing'
import { REMOTE_FILES } from './remote'
import { STRUCTURE } from './structure'
import { TAPE_AND_DISKETTE } from './tape'
import { TRANSLATION } from './translation'

/** Code files hold the numbers that this order gives, so a new attribute goes at the very end. */
const ROWS = [
  IDENTITY,
  OPENING,
  STRUCTURE,
  POSITION,
  TRANSLATION,
  DISK_SPACE,
  DISK_HEADER,
  TAPE_AND_DISKETTE,
  PRINTING,
  PORTS,
  REMOTE_FILES,
  OF_LATER_RELEASES,
].flat()

function inWords(when: When): string {
  return when === 'anytime' || when === 'never' ? when : `when ${when}`
}

function characteristicsOf(row: AttributeRow, interrogate: When, modify: When): ParameterHelp[] {
  const { kinds, range, mnemonics, default: initial } = row
  const characteristics = {
    Kinds: kinds?.join(', ') ?? 'all devices',
    Interrogate: inWords(interrogate),
    Modify: inWords(modify),
    Range: mnemonics ? Object.keys(mnemonics).join(', ') : range?.join(' through '),
    Default:
      mnemonics && modify !== 'never'
        ? mnemonicOf(mnemonics, Number(initial ?? 0))
        : initial?.toString().toUpperCase(),
    Stored: row.stored,
  }
  return Object.entries(characteristics).flatMap(([name, help]) => (help ? [{ name, help }] : []))
}

export const fileAttributes = new Table<FileAttribute>(
  'file-attributes',
  'File attributes',
  ROWS.map((row, index) => {
    const { name, type, interrogate = 'anytime', modify = 'never' } = row
    const syntax = modify === 'never' ? `${name}: ${type}` : `${name} = ${type}`
    const parameters = characteristicsOf(row, interrogate, modify)
    const origin = OF_LATER_RELEASES.includes(row) ? 'reconstructed' : 'manual'
    return { ...row, number: index + 1, interrogate, modify, syntax, parameters, origin }
  }),
)

const MNEMONICS = new Map(ROWS.flatMap((row) => Object.entries(row.mnemonics ?? {})))

/** `VALUE(name)`: a mnemonic's value, or an attribute's number. */
export function valueOfName(name: string): number | undefined {
  return MNEMONICS.get(name) ?? fileAttributes.find(name)?.number
}

/** What an attribute reads as when nothing has given it a value, or when reading it is an error. */
export function nullValue(type: AttributeType): AttributeValue {
  if (type === 'Boolean') return false
  return type === 'pointer' || type === 'string' ? '' : 0
}

/** Why a value is not one of an attribute's, whatever state the file is in. */
export function faultOfValue(attribute: FileAttribute, value: AttributeValue): string | undefined {
  const { name, type, range, mnemonics, length = Infinity } = attribute
  if (type === 'translatetable')
    return value instanceof Uint8Array ? undefined : `${name} NEEDS A TRANSLATETABLE`
  if (name === 'SERIALNO' && (typeof value === 'string' || Array.isArray(value))) return undefined
  if (typeof value !== typeof nullValue(type)) return `${name} NEEDS A ${type.toUpperCase()} VALUE`
  if (typeof value === 'string' && value.length > length)
    return `${name} HAS AT MOST ${length} CHARACTERS`
  if (typeof value !== 'number') return undefined
  if (mnemonics && !Object.values(mnemonics).includes(value))
    return `${value} IS NO VALUE OF ${name}`
  if (range && !(value >= range[0] && value <= range[1]))
    return `${name} MUST BE ${range.join(' THROUGH ')}`
  return undefined
}

// The attributes that say which file is meant.
import { formatFileName, formatNode, formatTitle, type Title, titleOf } from '../../titles'
import { LOCAL_HOST } from '../equipment'
import type { LogicalFile } from '../logicalFile'
import { serialOfValue, wordOfSerial } from '../serialNumbers'
import {
  AttributeError,
  type AttributeRow,
  type AttributeValue,
  type Parameters,
} from './attribute'
import { FileKind } from './fileKinds'
import { DISK, VOLUMES } from './kinds'
import { Kind } from './mnemonics'

/** Far more reels than FILESECTION can count. */
const MAX_SERIALS = 9999

export function titleValue(text: string): Title {
  const title = titleOf(text)
  if (!title) throw new AttributeError()
  return title
}

/** A name of one node, such as a family's. */
export function identifierValue(text: string): string {
  const { owner, nodes, family } = titleValue(text)
  if (owner !== undefined || family !== undefined || nodes.length > 1) throw new AttributeError()
  return formatNode(nodes[0])
}

function setTitle(file: LogicalFile, text: string): void {
  const { values, disk } = file
  if (file.isOpen && !disk) throw new AttributeError()
  if (text === '' && !disk) return values.forget('FILENAME')
  const title = titleValue(text)
  disk?.rename(title)
  values.specify('FILENAME', formatFileName(title))
  if (title.family === undefined || disk) return
  values.specify('KIND', title.family === 'TAPE' ? Kind.TAPE : Kind.PACK)
  if (title.family !== 'TAPE') values.specify('FAMILYNAME', formatNode(title.family))
}

function getTitle(file: LogicalFile, parameters: Parameters): Title | undefined {
  if (file.remote && parameters.length > 0) return { nodes: [file.remote.station(parameters).name] }
  if (file.isOpen && !file.device) return undefined
  if (file.tape?.isPastLastFile) return undefined
  const physical = file.isOpen || file.disk ? file.device?.title : undefined
  if (physical) return physical
  return file.deviceClass === 'disk' ? file.title : { ...file.title, family: undefined }
}

function setGenealogy(file: LogicalFile, name: 'CYCLE' | 'VERSION', value: number): void {
  const { values, disk } = file
  if (disk ? disk.isPermanent : file.isOpen) throw new AttributeError()
  if (name === 'CYCLE' && value === 0) values.forget('CYCLE', 'VERSION')
  else values.specify(name, value)
  disk?.amend({ cycle: values.number('CYCLE'), version: values.number('VERSION') })
}

function setSerials(file: LogicalFile, value: AttributeValue, [section = 1]: Parameters): void {
  const current = file.tape?.section ?? file.diskette?.section ?? 1
  const isList = Array.isArray(value)
  if (file.device && (isList || section === current)) throw new AttributeError()
  if (section < 1 || section > MAX_SERIALS) throw new AttributeError()
  const serials = (isList ? (value as string[]) : [value]).map(serialOfValue)
  const known = serials.filter((serial) => serial !== undefined)
  if (known.length < serials.length) throw new AttributeError()
  if (isList) file.serials = known
  else file.serials[section - 1] = known[0]
}

const HOST: Omit<AttributeRow, 'name' | 'help'> = {
  type: 'pointer',
  modify: 'closed',
  default: LOCAL_HOST,
  subfile: true,
  indices: 1,
  get: (file, parameters) =>
    file.isPort ? file.port.subfile(parameters).yourHost : file.values.text('HOSTNAME'),
  set: (file, text: string, parameters) =>
    file.keep('HOSTNAME', text && identifierValue(text), parameters),
}

export const IDENTITY: AttributeRow[] = [
  {
    name: 'FILENAME',
    help: 'The external name, without a family; changing it renames an assigned disk file',
    type: 'pointer',
    modify: 'anytime',
    stored: 'disk/tape',
    indices: 1,
    get: (file, parameters) => formatFileName(getTitle(file, parameters) ?? { nodes: [] }),
    set(file, text: string) {
      if (text !== '' && titleValue(text).family !== undefined) throw new AttributeError()
      setTitle(file, text)
    },
  },
  {
    name: 'TITLE',
    help: 'The external name, with ON and a family for a disk file',
    type: 'pointer',
    modify: 'anytime',
    stored: 'disk/tape',
    indices: 1,
    get: (file, parameters) => formatTitle(getTitle(file, parameters) ?? { nodes: [] }),
    set(file, text: string) {
      if (file.device && file.isForeign) throw new AttributeError()
      setTitle(file, text)
    },
  },
  {
    name: 'INTNAME',
    help: 'The internal name, which file equations match',
    type: 'pointer',
    modify: 'unassigned',
    set: (file, text: string) => file.takeInternalName(identifierValue(text)),
  },
  {
    name: 'KIND',
    help: 'The kind of peripheral',
    type: 'mnemonic',
    mnemonics: Kind,
    modify: 'closed',
    default: Kind.DONTCARE,
    get: (file) => file.device?.kind,
  },
  {
    name: 'FAMILYNAME',
    aliases: ['PACKNAME'],
    help: 'The disk family that the file is on',
    type: 'pointer',
    kinds: DISK,
    modify: 'closed',
    default: 'DISK',
    stored: 'disk',
    get: (file) => file.device?.title?.family,
    set({ values }, text: string) {
      if (text === '') return values.forget('FAMILYNAME')
      if (identifierValue(text) === 'TAPE') throw new AttributeError()
      values.specify('FAMILYNAME', identifierValue(text))
    },
  },
  {
    name: 'HOSTNAME',
    help: 'The host that has the file; on a port, the same as YOURHOST',
    ...HOST,
  },
  {
    name: 'YOURHOST',
    help: "The host of a subfile's other end; on other files, the same as HOSTNAME",
    ...HOST,
  },
  {
    name: 'CYCLE',
    help: 'The generation of a permanent file; 0 asks for the best there is',
    type: 'integer',
    kinds: VOLUMES,
    modify: 'anytime',
    range: [0, 9999],
    default: 1,
    stored: 'disk/tape',
    get: (file) => file.device?.header?.cycle,
    set: (file, cycle: number) => setGenealogy(file, 'CYCLE', cycle),
  },
  {
    name: 'VERSION',
    help: 'The iteration within a CYCLE',
    type: 'integer',
    kinds: VOLUMES,
    modify: 'anytime',
    range: [0, 99],
    stored: 'disk/tape',
    get: (file) => file.device?.header?.version,
    set: (file, version: number) => setGenealogy(file, 'VERSION', version),
  },
  {
    name: 'GENERATION',
    help: 'How many updates back to look in the catalog, which keeps only the latest',
    type: 'integer',
    kinds: ['disk', 'tape'],
    modify: 'closed',
    range: [0, 7],
  },
  {
    name: 'USECATALOG',
    help: 'Whether the search consults the catalog',
    type: 'Boolean',
    kinds: VOLUMES,
    modify: 'closed',
    get: (file) => file.usesCatalog,
  },
  {
    name: 'SERIALNO',
    help: 'The serial number of the volume, or one for each section of the file',
    type: 'word',
    kinds: VOLUMES,
    modify: 'anytime',
    stored: 'disk/tape',
    indices: 1,
    get(file, parameters) {
      const assigned = parameters.length === 0 ? file.device?.serial : undefined
      const serial = assigned || file.serials[(parameters.at(0) ?? 1) - 1]
      if (!serial) throw new AttributeError()
      return wordOfSerial(serial)
    },
    set: setSerials,
  },
  {
    name: 'UNITNO',
    help: 'The number of the unit that the file is on, or must be on',
    type: 'integer',
    modify: 'unassigned',
    range: [0, 32_767],
    localOnly: true,
    programOnly: true,
    get: (file) => file.device && Number(file.device.unit.replace(/\D/g, '')),
  },
  {
    name: 'FILEKIND',
    help: 'What the records of a disk file are for',
    type: 'mnemonic',
    mnemonics: FileKind,
    kinds: DISK,
    modify: 'anytime',
    default: FileKind.DATA,
    stored: 'disk/tape',
    get: (file) => file.disk?.header.fileKind ?? file.tape?.labelKind,
    set(file, kind: number) {
      file.disk?.changeFileKind(kind)
      file.values.specify('FILEKIND', kind)
    },
  },
]

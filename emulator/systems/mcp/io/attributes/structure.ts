// The attributes that describe records and blocks.
import type { LogicalFile } from '../logicalFile'
import { FileType, structureOfFileType } from '../records/layout'
import { AttributeError, type AttributeRow } from './attribute'
import { DISK, NOT_PORT } from './kinds'
import { Blank, BlockStructure, Mode, Organization, Units } from './mnemonics'

const SIZE = [0, 65_535] as const

/** The BNA host service keeps the older attributes out of reach while a file is assigned. */
export function refuseOnForeignHost(file: LogicalFile): undefined {
  if (file.isForeign && file.device) throw new AttributeError()
}

export const STRUCTURE: AttributeRow[] = [
  {
    name: 'MAXRECSIZE',
    help: 'The length of the longest record, in frames',
    type: 'integer',
    modify: 'closed',
    range: SIZE,
    stored: 'disk/tape',
    indices: 1,
    get: (file, parameters) =>
      file.isPort && parameters.length > 0 ? file.port.subfile(parameters).maxRecord : undefined,
  },
  {
    name: 'MINRECSIZE',
    help: 'The length of the shortest record, in frames',
    type: 'integer',
    modify: 'closed',
    range: SIZE,
    stored: 'disk/tape',
  },
  {
    name: 'BLOCKSIZE',
    help: 'The length of a block, in frames',
    type: 'integer',
    kinds: NOT_PORT,
    modify: 'closed',
    range: SIZE,
    stored: 'disk/tape',
  },
  {
    name: 'BLOCKSTRUCTURE',
    help: 'How the length of a record is known',
    type: 'mnemonic',
    mnemonics: BlockStructure,
    modify: 'closed',
    stored: 'disk/tape',
    get({ isOpen, values }) {
      if (!isOpen && values.has('BLOCKSTRUCTURE')) return undefined
      const structure = structureOfFileType(values.number('FILETYPE'))
      if (structure === undefined && isOpen) throw new AttributeError()
      return structure
    },
  },
  {
    name: 'FILETYPE',
    help: 'The older form of BLOCKSTRUCTURE; 7 and 8 take the structure of the stored file',
    type: 'integer',
    modify: 'closed',
    range: [0, 8],
    stored: 'disk/tape',
    get: refuseOnForeignHost,
    set(file, type: number) {
      const { values } = file
      refuseOnForeignHost(file)
      const conflicts = type >= FileType.storedWithMode && values.has('DEPENDENTSPECS')
      if (type === FileType.undefined || conflicts || values.has('BLOCKSTRUCTURE'))
        throw new AttributeError()
      values.specify('FILETYPE', type)
    },
  },
  {
    name: 'DEPENDENTSPECS',
    help: 'Takes the record and block structure from the stored file',
    type: 'Boolean',
    kinds: NOT_PORT,
    modify: 'closed',
  },
  {
    name: 'FRAMESIZE',
    help: 'The bits in a unit of transfer: 4, 8 or 48',
    type: 'integer',
    modify: 'closed',
    range: [4, 48],
    default: 48,
    stored: 'disk/tape',
    get({ isOpen, values }) {
      if (isOpen || values.has('FRAMESIZE') || values.number('UNITS') === Units.WORDS)
        return undefined
      return values.number('INTMODE') === Mode.HEX ? 4 : 8
    },
    set({ values }, size: number) {
      if (![4, 8, 48].includes(size)) throw new AttributeError()
      values.specify('FRAMESIZE', size)
    },
  },
  {
    name: 'UNITS',
    help: 'The older form of FRAMESIZE',
    type: 'mnemonic',
    mnemonics: Units,
    modify: 'closed',
    stored: 'disk/tape',
    get: refuseOnForeignHost,
    set({ values }, units: number) {
      if (values.has('FRAMESIZE')) throw new AttributeError()
      values.specify('UNITS', units)
    },
  },
  {
    name: 'SIZEMODE',
    help: 'The character mode of the size field of FILETYPE 4',
    type: 'mnemonic',
    mnemonics: Mode,
    kinds: NOT_PORT,
    modify: 'closed',
    stored: 'disk/tape',
    localOnly: true,
  },
  {
    name: 'SIZEOFFSET',
    help: 'Where that size field starts, in SIZEMODE units',
    type: 'integer',
    kinds: NOT_PORT,
    modify: 'closed',
    range: SIZE,
    stored: 'disk/tape',
    localOnly: true,
  },
  {
    name: 'SIZE2',
    help: 'The length of that size field, in SIZEMODE units',
    type: 'integer',
    kinds: NOT_PORT,
    modify: 'closed',
    range: [0, 23],
    stored: 'disk/tape',
    localOnly: true,
  },
  {
    name: 'SIZEVISIBLE',
    help: 'Whether the program sees and keeps the size field of VARIABLE records',
    type: 'Boolean',
    modify: 'unassigned',
    default: true,
    localOnly: true,
  },
  {
    name: 'FILEORGANIZATION',
    help: 'The organization under which alone the file may be opened',
    type: 'mnemonic',
    mnemonics: Organization,
    kinds: DISK,
    modify: 'closed',
    stored: 'disk',
    get: (file) => file.disk?.header.organization,
  },
  {
    name: 'BUFFERS',
    help: 'The number of buffers; 0 asks for the default',
    type: 'integer',
    kinds: NOT_PORT,
    modify: 'closed',
    range: [0, 63],
    get({ values, deviceClass }) {
      const updates = deviceClass === 'disk' && values.flag('UPDATEFILE')
      return values.number('BUFFERS') || (deviceClass === 'remote' ? 1 : updates ? 3 : 2)
    },
  },
  {
    name: 'UPDATEFILE',
    help: 'Makes a serial write after a read replace the record just read',
    type: 'Boolean',
    kinds: DISK,
    modify: 'closed',
    get: (file) => (file.isOpen && !file.disk ? false : undefined),
  },
  {
    name: 'BLANK',
    help: 'How FORTRAN77 reads blanks in numbers; kept but not used',
    type: 'mnemonic',
    mnemonics: Blank,
    modify: 'anytime',
    localOnly: true,
  },
]

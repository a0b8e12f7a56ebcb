// The attributes of a disk file's areas, and of its copies when it is duplicated.
import { MAX_INTEGER } from '../../word'
import { MAX_AREAS } from '../disk/header'
import { AttributeError, type AttributeRow } from './attribute'
import { DISK } from './kinds'

export const DISK_SPACE: AttributeRow[] = [
  {
    name: 'AREAS',
    help: 'The number of areas that the file may have',
    type: 'integer',
    kinds: DISK,
    modify: 'closed',
    range: [0, MAX_AREAS],
    default: 20,
    stored: 'disk',
    get: (file) => file.disk?.header.areas,
  },
  {
    name: 'AREALENGTH',
    help: 'The length of an area in frames, rounded up to whole blocks',
    type: 'integer',
    kinds: DISK,
    modify: 'unassigned',
    range: [0, 2 ** 32 - 1],
    stored: 'disk',
    get({ disk, values }) {
      if (disk) return disk.areaLength
      return values.number('AREALENGTH') || values.number('AREASIZE') * values.number('MAXRECSIZE')
    },
  },
  {
    name: 'AREASIZE',
    help: 'The length of an area in records, or in blocks if records vary',
    type: 'integer',
    kinds: DISK,
    modify: 'unassigned',
    range: [0, 2 ** 20 - 1],
    stored: 'disk',
    get({ disk, values, isForeign }) {
      if (disk && isForeign) throw new AttributeError()
      if (disk) return disk.areaSize
      const record = values.number('MAXRECSIZE')
      return values.has('AREALENGTH') && record
        ? Math.ceil(values.number('AREALENGTH') / record)
        : undefined
    },
    set({ values }, size: number) {
      if (values.has('AREALENGTH')) throw new AttributeError()
      values.specify('AREASIZE', size)
    },
  },
  {
    name: 'AREAALLOCATED',
    help: 'Whether an area has been given space',
    type: 'Boolean',
    kinds: DISK,
    interrogate: 'assigned',
    stored: 'disk',
    indices: 2,
    get: (file, parameters) => file.disk?.rowAddress(parameters) !== 0,
  },
  {
    name: 'FLEXIBLE',
    help: 'Lets the file grow beyond AREAS',
    type: 'Boolean',
    kinds: DISK,
    modify: 'anytime',
    default: true,
  },
  {
    name: 'CRUNCHED',
    help: 'Whether the file was trimmed to its last block',
    type: 'Boolean',
    kinds: DISK,
    interrogate: 'assigned',
    stored: 'disk',
    get: (file) => file.disk?.header.crunched,
  },
  {
    name: 'LASTRECORD',
    help: 'The last record from 0, or the last block if records vary; setting it moves the end of the file',
    type: 'integer',
    kinds: DISK,
    interrogate: 'assigned',
    modify: 'assigned',
    range: [-1, MAX_INTEGER],
    stored: 'disk',
    programOnly: true,
    get: (file) => file.disk?.finalRecord,
    set: (file, record: number) => file.disk?.moveEnd(record),
  },
  {
    name: 'ROWSINUSE',
    help: 'The number of areas that have space',
    type: 'integer',
    kinds: DISK,
    interrogate: 'assigned',
    stored: 'disk',
    localOnly: true,
    get: (file) => file.disk?.rowsInUse,
  },
  {
    name: 'ROWADDRESS',
    help: 'Where an area lies: the family index in [41:8] and the sector in [32:33]',
    type: 'word',
    kinds: DISK,
    interrogate: 'assigned',
    stored: 'disk',
    indices: 2,
    localOnly: true,
    get: (file, parameters) => file.disk?.rowAddress(parameters),
  },
  {
    name: 'FAMILYINDEX',
    help: 'The unit of the family for the file, or for one area; 0 rotates',
    type: 'integer',
    kinds: DISK,
    modify: 'anytime',
    range: [0, 255],
    stored: 'disk',
    indices: 2,
    get: (file, parameters) => file.disk?.familyIndex(parameters),
    set(file, index: number, parameters) {
      if (file.disk) return file.disk.placeArea(parameters, index)
      if (parameters.length > 0) throw new AttributeError()
      file.values.specify('FAMILYINDEX', index)
    },
  },
  {
    name: 'SINGLEUNIT',
    aliases: ['SINGLEPACK'],
    help: 'Keeps every area on one unit of the family',
    type: 'Boolean',
    kinds: DISK,
    modify: 'closed',
    stored: 'disk',
    get: (file) => file.disk?.header.singleUnit,
  },
  {
    name: 'NORESOURCEWAIT',
    help: 'Makes Direct I/O report a lack of space rather than wait for it',
    type: 'Boolean',
    kinds: DISK,
    modify: 'anytime',
    localOnly: true,
  },
  {
    name: 'CYLINDERMODE',
    help: 'Keeps each area inside a cylinder; stored but not used',
    type: 'Boolean',
    kinds: DISK,
    modify: 'unassigned',
    stored: 'disk',
    localOnly: true,
    get: (file) => file.disk?.header.cylinderMode,
  },
  {
    name: 'INTERCHANGE',
    help: 'Cuts the name to its last node, of eight characters, as an interchange pack does',
    type: 'Boolean',
    kinds: DISK,
    modify: 'closed',
    stored: 'disk',
    localOnly: true,
    get: (file) => file.disk?.header.interchange,
  },
  {
    name: 'IAD',
    help: 'Whether the installation allocated the space; always FALSE',
    type: 'Boolean',
    kinds: DISK,
    stored: 'disk',
    localOnly: true,
  },

  {
    name: 'DUPLICATED',
    help: 'Keeps several copies of the file, each a file below its name',
    type: 'Boolean',
    kinds: DISK,
    modify: 'closed',
    stored: 'disk',
  },
  {
    name: 'COPIES',
    help: 'The number of copies of a duplicated file',
    type: 'integer',
    kinds: DISK,
    modify: 'closed',
    range: [1, 15],
    default: 2,
    get: (file) => file.disk?.copies.length,
  },
  {
    name: 'COPYNAME',
    help: 'The name of one copy',
    type: 'pointer',
    kinds: DISK,
    interrogate: 'assigned',
    stored: 'disk',
    indices: 1,
    get(file, parameters) {
      if (parameters.length === 0 || parameters[0] < 1) throw new AttributeError()
      return file.disk?.copyName(parameters[0])
    },
  },
  {
    name: 'COPYINERROR',
    help: 'The next copy that failed in the last I/O, or 0',
    type: 'integer',
    kinds: DISK,
    interrogate: 'open',
    get: (file) => file.disk?.takeCopyInError(),
  },
]

// The attributes of magnetic tape, paper tape and diskettes.
import { AttributeError, type AttributeRow } from './attribute'
import { NOT_PORT, TAPE } from './kinds'
import { Density, Direction, LabelType, Parity } from './mnemonics'

export const TAPE_AND_DISKETTE: AttributeRow[] = [
  {
    name: 'LABEL',
    aliases: ['LABELTYPE'],
    help: 'Whether the file has labels; OMITTEDEOF also makes a tape mark end it',
    type: 'mnemonic',
    mnemonics: LabelType,
    kinds: NOT_PORT,
    modify: 'unassigned',
    get: (file) => (file.deviceClass === 'remote' ? LabelType.OMITTED : undefined),
    set(file, label: number) {
      if (file.deviceClass === 'remote') throw new AttributeError()
      file.values.specify('LABEL', label)
    },
  },
  {
    name: 'LABELKIND',
    help: 'Whose labels the tape has: 0 ours, 1 none, 7 a library tape, 12 another maker',
    type: 'integer',
    kinds: TAPE,
    interrogate: 'assigned',
    range: [0, 13],
    stored: 'tape',
    get: (file) => file.tape?.labelKind,
  },
  {
    name: 'DENSITY',
    help: 'The recording density',
    type: 'mnemonic',
    mnemonics: Density,
    kinds: TAPE,
    modify: 'closed',
    default: Density.BPI1600,
    stored: 'tape',
    get: (file) => file.tape?.header?.density,
  },
  {
    name: 'PARITY',
    help: 'The parity; EVEN is only for 7-track and paper tape',
    type: 'mnemonic',
    mnemonics: Parity,
    kinds: ['tape', 'paper tape'],
    modify: 'closed',
    stored: 'tape',
    get: (file) => file.tape?.header?.parity,
  },
  {
    name: 'DIRECTION',
    help: 'REVERSE reads the records last to first',
    type: 'mnemonic',
    mnemonics: Direction,
    kinds: ['tape', 'paper tape'],
    modify: 'anytime',
    set(file, direction: number) {
      if (file.isOpen && !file.isDirect) throw new AttributeError()
      file.values.specify('DIRECTION', direction)
    },
  },
  {
    name: 'EOF',
    help: 'Whether the end of a tape file has been reached',
    type: 'Boolean',
    kinds: TAPE,
    interrogate: 'open',
    localOnly: true,
    get(file) {
      if (file.isDirect) throw new AttributeError()
      return file.device?.isAtEnd
    },
  },
  {
    name: 'FILESECTION',
    aliases: ['REEL'],
    help: 'Which volume of the file is in use, from 1',
    type: 'integer',
    kinds: ['tape', 'diskette'],
    modify: 'closed',
    range: [1, 9999],
    default: 1,
    stored: 'tape',
    get: (file) => (file.isOpen ? (file.tape ?? file.diskette)?.section : undefined),
  },
  {
    name: 'TAPEREELRECORD',
    help: 'The last record read or written, counted from 0 on this reel',
    type: 'integer',
    kinds: TAPE,
    interrogate: 'assigned',
    stored: 'tape',
    get({ tape }) {
      if (!tape?.header) throw new AttributeError()
      return tape.reelRecord
    },
  },
  {
    name: 'EXTENT',
    help: 'The sectors that a diskette file may take; 0 is all that are free',
    type: 'integer',
    kinds: ['diskette'],
    modify: 'closed',
    range: [0, 15_282],
    localOnly: true,
    get: (file) => file.diskette?.extent,
  },
  {
    name: 'CURRENTEXTENT',
    help: 'The sectors that the file has on this diskette',
    type: 'integer',
    kinds: ['diskette'],
    localOnly: true,
    get: (file) => file.diskette?.currentExtent,
  },
  {
    name: 'WRITECHECK',
    help: 'Checks each diskette write; kept but not used',
    type: 'Boolean',
    kinds: ['diskette'],
    modify: 'closed',
    localOnly: true,
  },
]

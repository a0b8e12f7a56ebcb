// The attributes that open a file, or say how it is to be opened.
import { andThen, Result } from '../results'
import { AttributeError, type AttributeRow } from './attribute'
import { DISK, NOT_PORT, VOLUMES } from './kinds'
import { FileState, MyUse, Protection, Use } from './mnemonics'
import { refuseOnForeignHost } from './structure'

export const OPENING: AttributeRow[] = [
  {
    name: 'NEWFILE',
    help: 'TRUE makes a new file and FALSE seeks an old one; unspecified, MYUSE decides',
    type: 'Boolean',
    kinds: NOT_PORT,
    modify: 'closed',
  },
  {
    name: 'MYUSE',
    help: 'How the file is opened; OUT makes a new file unless NEWFILE says otherwise',
    type: 'mnemonic',
    mnemonics: MyUse,
    kinds: NOT_PORT,
    modify: 'closed',
    get: refuseOnForeignHost,
  },
  {
    name: 'FILEUSE',
    help: 'The directions in which the open file may be used',
    type: 'mnemonic',
    mnemonics: Use,
    kinds: NOT_PORT,
    modify: 'closed',
    default: Use.IO,
  },
  {
    name: 'OPEN',
    help: 'Whether the file is open; TRUE opens it, and FALSE closes and retains it',
    type: 'Boolean',
    modify: 'anytime',
    programOnly: true,
    get: (file) => file.isOpen,
    set(file, wanted: boolean) {
      if (wanted === file.isOpen) return
      const action = wanted ? file.open('WAIT', 0) : file.close('REWIND', 0)
      return andThen(action, (result) => {
        if (result !== Result.ok) throw new AttributeError()
      })
    },
  },
  {
    name: 'AVAILABLE',
    help: 'Opens the file without waiting, and gives the result: 1 if it is open',
    type: 'integer',
    range: [0, 74],
    get: (file) => file.open('AVAILABLE', 0),
  },
  {
    name: 'PRESENT',
    help: 'Opens the file if it is there, and says whether it was',
    type: 'Boolean',
    kinds: NOT_PORT,
    localOnly: true,
    get: (file) => andThen(file.open('PRESENT'), (result) => result === Result.ok),
  },
  {
    name: 'RESIDENT',
    help: 'Whether the file is there, without opening it',
    type: 'Boolean',
    kinds: NOT_PORT,
    localOnly: true,
    get: (file) => file.isResident(),
  },
  {
    name: 'OPTIONAL',
    help: 'Lets the operator answer NO FILE with OF, after which the file reads as empty',
    type: 'Boolean',
    kinds: NOT_PORT,
    modify: 'closed',
  },
  {
    name: 'EXCLUSIVE',
    help: 'Locks every other logical file out while this one is open',
    type: 'Boolean',
    kinds: DISK,
    modify: 'unassigned',
    localOnly: true,
  },
  {
    name: 'PROTECTION',
    help: 'SAVE and PROTECTED make a new disk file permanent as soon as it is opened',
    type: 'mnemonic',
    mnemonics: Protection,
    kinds: VOLUMES,
    modify: 'closed',
    default: Protection.TEMPORARY,
    stored: 'disk/tape',
    get: (file) => file.device?.header?.protection,
  },
  {
    name: 'FILESTATE',
    help: 'The state of the file, of a subfile or of a station',
    type: 'mnemonic',
    mnemonics: FileState,
    indices: 1,
    get(file, parameters) {
      if (file.isPort) return file.port.subfile(parameters).interrogateState()
      if (file.isOpen && file.remote) return file.remote.station(parameters).state
      return file.isOpen ? FileState.OPENED : FileState.CLOSED
    },
  },
  {
    name: 'POPULATION',
    help: 'The logical files assigned to a disk file, or the stations assigned to a remote file',
    type: 'integer',
    kinds: ['disk', 'remote'],
    interrogate: 'assigned',
    localOnly: true,
    get: (file) => file.disk?.population ?? file.remote?.allowed.length,
  },
]

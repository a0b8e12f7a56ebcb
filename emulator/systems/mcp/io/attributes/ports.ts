// The attributes of port files and their subfiles.
import { NODE_LENGTH } from '../../titles'
import { HOST_GROUP, LOCAL_HOST } from '../equipment'
import { AttributeError, type AttributeRow } from './attribute'
import { identifierValue } from './identity'
import { PORT } from './kinds'
import { CompressionControl, SubfileError } from './mnemonics'

const MINUTES = [0, 1440] as const
const NAME_LENGTH = 100
/** A larger DIALOGPRIORITY is accepted, but gives this. */
const HIGHEST_PRIORITY = 2

const OF_PORT = { kinds: PORT, localOnly: true } as const
const OF_SUBFILE = { ...OF_PORT, subfile: true, indices: 1 } as const

const MATCHING: AttributeRow[] = [
  {
    name: 'MYNAME',
    help: "This end's name, which the other end's YOURNAME must match",
    type: 'pointer',
    ...OF_PORT,
    modify: 'closed',
    length: NAME_LENGTH,
  },
  {
    name: 'YOURNAME',
    help: "The other end's MYNAME; null matches any",
    type: 'pointer',
    ...OF_SUBFILE,
    modify: 'closed',
    length: NAME_LENGTH,
  },
  {
    name: 'YOURUSERCODE',
    help: 'The usercode that the other end of a PRIVATE port must run under',
    type: 'pointer',
    ...OF_SUBFILE,
    modify: 'closed',
    get: (file, parameters) => file.port.subfile(parameters).yourUsercode,
    set: (file, text: string, parameters) =>
      file.keep('YOURUSERCODE', text && identifierValue(text), parameters),
  },
  {
    name: 'OLDYOURUSERCODE',
    help: "Makes a null YOURUSERCODE stand for the task's own",
    type: 'Boolean',
    ...OF_PORT,
    modify: 'closed',
    default: true,
  },
  {
    name: 'MYHOST',
    aliases: ['MYHOSTNAME'],
    help: "This host's name",
    type: 'pointer',
    ...OF_PORT,
    default: LOCAL_HOST,
  },
  {
    name: 'MYHOSTGROUP',
    help: "This host's group",
    type: 'pointer',
    ...OF_PORT,
    default: HOST_GROUP,
  },
  {
    name: 'YOURHOSTGROUP',
    help: "The group of the other end's host; null matches any",
    type: 'pointer',
    ...OF_SUBFILE,
    modify: 'closed',
    set: (file, text: string, parameters) =>
      file.keep('YOURHOSTGROUP', text && identifierValue(text), parameters),
  },
  {
    name: 'APPLICATIONGROUP',
    help: 'The community of ports that this one can match',
    type: 'pointer',
    ...OF_PORT,
    modify: 'closed',
    length: NODE_LENGTH,
  },
  {
    name: 'AVAILABLEONLY',
    help: 'Makes an open fail unless a match is already offered',
    type: 'Boolean',
    ...OF_SUBFILE,
    modify: 'closed',
  },
  {
    name: 'DONOTSEARCHNETWORK',
    help: 'Looks for a match on this host only',
    type: 'Boolean',
    ...OF_SUBFILE,
    modify: 'closed',
  },
  {
    name: 'MAXSUBFILES',
    help: 'The number of subfiles; it can only grow',
    type: 'integer',
    ...OF_PORT,
    modify: 'anytime',
    range: [1, 65_535],
    default: 1,
    set({ values }, count: number) {
      if (count < values.number('MAXSUBFILES')) throw new AttributeError()
      values.specify('MAXSUBFILES', count)
    },
  },
  {
    name: 'REQUESTEDMAXRECSIZE',
    help: 'The longest message wanted, in frames',
    type: 'integer',
    ...OF_PORT,
    modify: 'closed',
    range: [0, 65_535],
    get: ({ values, port }) => values.number('MAXRECSIZE') || port.requestedRecord,
    set: ({ values }, size: number) => values.specify('MAXRECSIZE', size),
  },
  {
    name: 'ACTUALMAXRECSIZE',
    help: 'The longest message that the two ends agreed on',
    type: 'integer',
    ...OF_SUBFILE,
    get: (file, parameters) => file.port.subfile(parameters).maxRecord,
  },
]

const DIALOG: AttributeRow[] = [
  {
    name: 'CENSUS',
    help: 'The number of messages waiting to be read',
    type: 'integer',
    kinds: ['port', 'remote'],
    indices: 1,
    get(file, parameters) {
      if (!file.isPort) return file.isOpen ? file.remote?.census : 0
      return (parameters[0] ? file.port.subfile(parameters) : file.port).census
    },
  },
  {
    name: 'MAXCENSUS',
    help: 'The number of messages that may wait before the writer must',
    type: 'integer',
    ...OF_SUBFILE,
    modify: 'anytime',
    range: [0, 63],
    default: 63,
  },
  {
    name: 'CHANGEDSUBFILE',
    help: 'A subfile whose CHANGEEVENT has happened, or 0',
    type: 'integer',
    ...OF_PORT,
    get: (file) => file.port.changedSubfile,
  },
  {
    name: 'CHANGEEVENT',
    help: 'Happens when FILESTATE changes, until FILESTATE is read',
    type: 'event',
    ...OF_PORT,
    indices: 1,
    get: ({ port }, parameters) => (parameters[0] ? port.subfile(parameters) : port).changeEvent,
  },
  {
    name: 'INPUTEVENT',
    help: 'Has happened while there is a message to read',
    type: 'event',
    kinds: ['port', 'remote'],
    indices: 1,
    localOnly: true,
    get(file, parameters) {
      if (file.isPort) return (parameters[0] ? file.port.subfile(parameters) : file.port).inputEvent
      if (!file.isOpen || !file.remote || parameters.length > 0) throw new AttributeError()
      return file.remote.inputEvent
    },
  },
  {
    name: 'OUTPUTEVENT',
    help: 'Has happened while a write would not wait',
    type: 'event',
    ...OF_SUBFILE,
    get: (file, parameters) => file.port.subfile(parameters).outputEvent,
  },
  {
    name: 'LASTSUBFILE',
    aliases: ['LASTSTATION'],
    help: 'The subfile or station of the last I/O; on a remote file, where writes go',
    type: 'integer',
    kinds: ['port', 'remote'],
    interrogate: 'open',
    modify: 'open',
    range: [0, 65_535],
    get: (file) => (file.isPort ? file.port.lastSubfile : file.remote?.lastStation),
    set({ remote }, station: number) {
      if (!remote) throw new AttributeError()
      remote.lastStation = station
    },
  },
  {
    name: 'SUBFILEERROR',
    help: "What went wrong in the subfile's last open, close or I/O",
    type: 'mnemonic',
    mnemonics: SubfileError,
    ...OF_SUBFILE,
    get: (file, parameters) => file.port.subfile(parameters).error,
  },
  {
    name: 'BLOCKEDTIMEOUT',
    help: 'The minutes that a dialog may stay BLOCKED; kept but not used',
    type: 'integer',
    ...OF_SUBFILE,
    modify: 'anytime',
    range: MINUTES,
  },
  {
    name: 'DIALOGCHECKINTERVAL',
    help: 'The minutes of silence before a dialog is checked; kept but not used',
    type: 'integer',
    ...OF_SUBFILE,
    modify: 'anytime',
    range: MINUTES,
  },
  {
    name: 'DIALOGPRIORITY',
    help: "The priority of the subfile's messages, 2 at most; kept but not used",
    type: 'integer',
    ...OF_SUBFILE,
    modify: 'anytime',
    range: [0, 7],
    set: (file, priority: number, parameters) =>
      file.keep('DIALOGPRIORITY', Math.min(priority, HIGHEST_PRIORITY), parameters),
  },
  {
    name: 'COMPRESSING',
    help: 'Whether messages are compressed; never, inside one host',
    type: 'Boolean',
    ...OF_SUBFILE,
  },
  {
    name: 'COMPRESSION',
    help: 'Sets COMPRESSIONREQUESTED, and reads as COMPRESSING',
    type: 'Boolean',
    ...OF_SUBFILE,
    modify: 'anytime',
    set: (file, wanted: boolean, parameters) =>
      file.keep('COMPRESSIONREQUESTED', wanted, parameters),
  },
  {
    name: 'COMPRESSIONCONTROL',
    help: 'Who decides on compression; kept but not used',
    type: 'mnemonic',
    mnemonics: CompressionControl,
    ...OF_SUBFILE,
    modify: 'anytime',
  },
  {
    name: 'COMPRESSIONREQUESTED',
    help: 'Asks for compression; kept but not used',
    type: 'Boolean',
    ...OF_SUBFILE,
    modify: 'anytime',
  },
]

export const PORTS = [...MATCHING, ...DIALOG]

// The operations of SET^FILE and CHECK^FILE. GPLDEFS's literals for them are made from this table.
import { Table } from '#kernel/table'
import type { ReferenceEntry } from '#protocol/reference'
import { NAME_BYTES } from '../fileSystem/fileNames'
import { FCB, FIELDS } from './fcb'
import {
  type Access,
  addressOf,
  assigned,
  field,
  flag,
  OPENER,
  readOnly,
  receiving,
  REPOSITION,
  state,
  text,
  word,
} from './fcbAccess'

/** Added to a SET^FILE operation's number, it makes the CHECK^FILE operation for the same thing. */
export const CHECKING = 256

export interface Operation extends ReferenceEntry, Access {
  number: number
  /** The name of its CHECK^FILE twin. */
  checkName?: string
  /** What SET^FILE needs of the FCB. CHECK^FILE reads a `closed` one at any time. */
  needs: 'closed' | 'open' | 'common' | 'any'
}

/** `names` is the SET^FILE name, any short form after a slash, and the CHECK^FILE twin after a blank. */
type Row = [names: string, needs: Operation['needs'], access: Access, help: string]

/** In the order of their numbers, from 0. */
const ROWS: Row[] = [
  [
    'INIT^FILEFCB',
    'closed',
    { get: () => 0, set: (fcb) => fcb.initialise() },
    'Make the FCB ready for use',
  ],
  [
    'ASSIGN^FILENAME FILE^FILENAME',
    'closed',
    assigned('file', text(FCB.name, NAME_BYTES)),
    'The file, from the word address of its name',
  ],
  [
    'ASSIGN^LOGICALFILENAME FILE^LOGICALFILENAME',
    'closed',
    text(FCB.logicalName, 8),
    'The name that ASSIGN knows it by: a length byte and up to 7 characters',
  ],
  [
    'ASSIGN^OPENACCESS FILE^OPENACCESS',
    'closed',
    assigned('accessBits', field(FIELDS.access)),
    'READWRITE^ACCESS, READ^ACCESS or WRITE^ACCESS',
  ],
  [
    'ASSIGN^OPENEXCLUSION FILE^OPENEXCLUSION',
    'closed',
    assigned('exclusionBits', field(FIELDS.exclusion)),
    'SHARE, EXCLUSIVE or PROTECTED',
  ],
  [
    'ASSIGN^RECORDLENGTH/ASSIGN^RECORDLEN FILE^RECORDLEN',
    'closed',
    assigned('recordLength', word(FCB.recordLength)),
    'The record length in bytes',
  ],
  [
    'ASSIGN^FILECODE FILE^FILECODE',
    'closed',
    assigned('code', word(FCB.code)),
    'The file code to create or to insist on',
  ],
  [
    'ASSIGN^PRIMARYEXTENTSIZE/ASSIGN^PRIEXT FILE^PRIEXT',
    'closed',
    assigned('primaryExtent', word(FCB.primaryExtent)),
    'The first extent, in pages',
  ],
  [
    'ASSIGN^SECONDARYEXTENTSIZE/ASSIGN^SECEXT FILE^SECEXT',
    'closed',
    assigned('secondaryExtent', word(FCB.secondaryExtent)),
    'The later extents, in pages',
  ],
  [
    'ASSIGN^BLOCKLENGTH/ASSIGN^BLOCKBUFLEN FILE^BLOCKBUFLEN',
    'closed',
    assigned('blockLength', word(FCB.blockLength)),
    'The block length in bytes',
  ],
  [
    'SET^DUPFILE FILE^DUPFILE',
    'open',
    word(FCB.duplicate),
    'The FCB of a file that gets a copy of each record read',
  ],
  [
    'SET^SYSTEMMESSAGES FILE^SYSTEMMESSAGES',
    'open',
    receiving('systemMessages'),
    'The system messages that the program handles itself',
  ],
  ['SET^OPENERSPID FILE^OPENERSPID', 'open', OPENER, 'The only process that may open this one'],
  [
    'SET^RCVUSEROPENREPLY FILE^RCVUSEROPENREPLY',
    'open',
    receiving('userRepliesToOpens'),
    'Whether the program answers the opens that SIO accepts',
  ],
  [
    'SET^RCVOPENCNT FILE^RCVOPENCNT',
    'open',
    receiving('openCount'),
    'How many have this process open',
  ],
  [
    'SET^RCVEOF FILE^RCVEOF',
    'open',
    receiving('endsAtClose'),
    "Whether the opener's close reads as end of file",
  ],
  ['SET^USERFLAG FILE^USERFLAG', 'any', word(FCB.userFlag), "A word for the program's own use"],
  [
    'SET^ABORT^XFERERR FILE^ABORT^XFERERR',
    'open',
    flag('ABORT^XFERERR'),
    'Whether a fatal error abends',
  ],
  [
    'SET^PRINT^ERR^MSG FILE^PRINT^ERR^MSG',
    'open',
    flag('PRINT^ERR^MSG'),
    'Whether a fatal error is printed',
  ],
  [
    'SET^READ^TRIM FILE^READ^TRIM',
    'open',
    flag('READ^TRIM'),
    'Whether the count read leaves out trailing blanks',
  ],
  [
    'SET^WRITE^TRIM FILE^WRITE^TRIM',
    'open',
    flag('WRITE^TRIM'),
    'Whether trailing blanks are left unwritten',
  ],
  [
    'SET^WRITE^FOLD FILE^WRITE^FOLD',
    'open',
    flag('WRITE^FOLD'),
    'Whether a long write makes several records, or is cut',
  ],
  [
    'SET^WRITE^PAD FILE^WRITE^PAD',
    'open',
    flag('WRITE^PAD'),
    'Whether a short record is filled with blanks',
  ],
  ['SET^CRLF^BREAK FILE^CRLF^BREAK', 'open', flag('CRLF^BREAK'), 'Whether BREAK starts a new line'],
  ['SET^PROMPT FILE^PROMPT', 'open', field(FIELDS.prompt), 'The prompt character'],
  [
    'SET^ERRORFILE FILE^ERRORFILE',
    'common',
    word(FCB.errorFile),
    'The FCB of the file on which errors are printed',
  ],
  [
    'SET^PHYSIOOUT FILE^PHYSIOOUT',
    'open',
    state(FIELDS.physicalOutstanding),
    'Whether a transfer is outstanding',
  ],
  [
    'SET^LOGIOOUT FILE^LOGIOOUT',
    'open',
    field(FIELDS.logicalOutstanding),
    '1 if a read is outstanding, and 2 if a write is',
  ],
  [
    'SET^COUNTXFERRED FILE^COUNTXFERRED',
    'open',
    word(FCB.countTransferred),
    'The bytes in the last transfer',
  ],
  ['SET^ERROR FILE^ERROR', 'open', word(FCB.error), 'The last error'],
  [
    'SET^BREAKHIT FILE^BREAKHIT',
    'common',
    state(FIELDS.breakHit),
    'Whether BREAK has been typed and not yet checked for',
  ],
  [
    'SET^TRACEBACK FILE^TRACEBACK',
    'common',
    state(FIELDS.traceback),
    "Whether error messages name the caller's line",
  ],
  [
    'SET^EDITREAD^REPOSITION',
    'open',
    REPOSITION,
    'Go back to the position saved from words 1 to 3 of the block buffer',
  ],
  ['FILE^FILENAME^ADDR', 'any', addressOf(FCB.name), "The word address of the file's name"],
  [
    'FILE^LOGICALFILENAME^ADDR',
    'any',
    addressOf(FCB.logicalName),
    'The word address of the logical name',
  ],
  ['FILE^FNUM^ADDR', 'any', addressOf(FCB.fileNumber), 'The word address of the file number'],
  ['FILE^ERROR^ADDR', 'any', addressOf(FCB.error), 'The word address of the last error'],
  ['FILE^USERFLAG^ADDR', 'any', addressOf(FCB.userFlag), 'The word address of the user flag'],
  [
    'FILE^SEQNUM^ADDR',
    'any',
    addressOf(FCB.sequence),
    'The word address of the INT(32) line or record number, times 1000',
  ],
  [
    'FILE^FILEINFO',
    'open',
    readOnly(word(FCB.deviceInfo)),
    'The file type, device type and subtype',
  ],
  ['FILE^CREATED', 'open', readOnly(field(FIELDS.created)), 'Whether the open made the file'],
  ['FILE^FNUM', 'open', readOnly(word(FCB.fileNumber)), 'The file number'],
  ['FILE^SEQNUM', 'open', readOnly(word(FCB.sequence + 1)), 'The low word of the sequence number'],
  ['FILE^ASSIGNMASK1', 'any', readOnly(word(FCB.supplied)), 'Which attributes have been assigned'],
  ['FILE^ASSIGNMASK2', 'any', readOnly(word(FCB.supplied2)), 'The low word of that mask'],
  [
    'FILE^FWDLINKFCB',
    'any',
    readOnly(word(FCB.forwardLink)),
    'The next FCB in the ring of open files',
  ],
  ['FILE^BWDLINKFCB', 'any', readOnly(word(FCB.backwardLink)), 'The FCB before it in the ring'],
  [
    'SET^CHECKSUM FILE^CHECKSUM',
    'any',
    word(FCB.checksum),
    "The FCB's checksum; with no new value, it is worked out again",
  ],
]

export const OPERATIONS = new Table<Operation>(
  'sio',
  'SET^FILE and CHECK^FILE operations',
  ROWS.map(([names, needs, access, help], number) => {
    const [setNames, checkName] = names.split(' ')
    const [name, ...shortNames] = setNames.split('/')
    const aliases = checkName ? [...shortNames, checkName] : shortNames
    return { name, aliases, checkName, number, needs, help, origin: 'manual', ...access }
  }),
)

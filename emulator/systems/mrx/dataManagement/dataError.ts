import { Table } from '#kernel/table'
import { UserError } from '#media/errors'
import { zeroFilled } from '#media/text/fields'
import type { ReferenceEntry } from '#protocol/reference'

const ERRORS = {
  'NO DEFINE': [1, 'No //DEFINE has this identifier, and OPENL has no LABDEF'],
  'FILE NOT FOUND': [2, 'No file has that name'],
  'ALREADY OPEN': [3, 'The identifier is open'],
  'ATTRIBUTE MISMATCH': [4, 'The definition differs from what was cataloged at the first output'],
  'ILLEGAL FOR DEVICE': [5, 'The device cannot take this organisation, record, block or usage'],
  'USAGE CONFLICT': [6, 'The file is open elsewhere, in a way that does not admit this usage'],
  'BUFFER IN USE': [7, 'With BUFSHR=YES, the word before DATBUF1 is not zero'],
  'FILE LOCKED': [8, 'The job has closed the file with LOCK=YES'],
  'WRONG SECURITY CODE': [9, 'MSC is not that given when the file was allocated'],
  'USAGE NOT ALLOWED': [10, 'STA, LABEL, LABDEF, RECREG or the state of the pack forbids it'],
  'LABEL ERROR': [11, 'The wrong volume, the wrong file, or a file that has not expired'],
  'CANNOT EXTEND': [12, 'An indexed file that has been updated cannot be opened for output'],
  'VOLUME NOT AVAILABLE': [13, 'The tape, pack or deck was not mounted'],
  'END OF FILE': [20, 'There are no more records'],
  'END OF ALLOCATION': [21, 'The file is full'],
  'KEY NOT FOUND': [22, 'No record has this key, or the record number is out of range'],
  'DUPLICATE KEY': [23, 'A record has this key already'],
  'KEY OUT OF SEQUENCE': [24, 'The key does not follow the last, or precede the next'],
  'KEY NOT THAT OF LAST GET': [25, 'PUTU and sequential DELR need the key of the last GET'],
  'FILE NOT OPEN': [30, 'The identifier is not open'],
  'MACRO NOT ALLOWED': [31, 'The macro does not go with this organisation and usage'],
  'IDXSA MISSING': [32, 'Sequential GET and PUT on an indexed file need IDXSA=YES'],
  'NO RECORD AREA': [33, 'Neither RECADR nor RECREG was given'],
  'BAD OR MISSING RECORD SIZE': [34, 'A variable record needs a size from 1 to RECSIZ'],
  'NO PRECEDING GET': [35, 'An update must follow a GET of the record, or in its block'],
  'BAD PACKET': [36, 'The length, function, flags or table address of the packet is wrong'],
  'READ ERROR': [40, 'A block or card cannot be read'],
  'BAD BLOCK LENGTH OR HEADER': [41, 'A block does not fit the definition'],
  'WRITE ERROR': [42, 'The host refused the write'],
} as const

type ErrorName = keyof typeof ERRORS

/** The codes that go to RTNADR or KEYERR. */
const RETURNING = { first: 20, last: 25 }

function labelOf(code: number): string {
  return `DM${zeroFilled(code, 3)}`
}

/** Why a Data Management request failed. `detail` says more than the code can. */
export class DataError extends Error {
  readonly code: number

  constructor(
    readonly kind: ErrorName,
    readonly detail?: string,
  ) {
    super(`${labelOf(ERRORS[kind][0])} ${kind}`)
    this.code = ERRORS[kind][0]
  }

  get takesReturnAddress(): boolean {
    return this.code >= RETURNING.first && this.code <= RETURNING.last
  }

  /** A failure of the host is a media error; any other fault is thrown on. */
  static from(error: unknown, isWriting: boolean): DataError {
    if (error instanceof DataError) return error
    if (!(error instanceof UserError)) throw error
    return new DataError(isWriting ? 'WRITE ERROR' : 'READ ERROR', error.message)
  }
}

export const dataErrors = new Table<ReferenceEntry>(
  'errors',
  'Data Management errors (the numbers and texts are ours)',
  Object.entries(ERRORS).map(([text, [code, help]]) => ({
    name: labelOf(code),
    syntax: `${labelOf(code)} ${text}`,
    help,
    origin: 'ours',
  })),
)

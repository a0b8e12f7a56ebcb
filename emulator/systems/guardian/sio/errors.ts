import { FileError } from '../fileSystem/errors'

/** From 512 up, by their names in GPLDEFS. */
const TEXTS = {
  INVALIDPARAM: 'a parameter is invalid',
  MISSINGFILENAME: 'no file name was supplied',
  DEVNOTSUPPORTED: 'the device is not supported',
  INVALIDACCESS: 'the access mode does not suit the device',
  INVALIDBUFADDR: 'the buffer is not in the lower half of the memory',
  INVALIDFILECODE: 'the file does not have the assigned file code',
  BUFTOOSMALL: 'the block buffer is too small',
  INVALIDBLKLENGTH: 'the assigned block length is more than the block buffer holds',
  INVALIDRECLENGTH: 'the record length is not valid',
  INVALIDEDITFILE: 'the EDIT file is invalid',
  FILEALREADYOPEN: 'the file is already open',
  EDITREADERR: 'the EDIT file cannot be read',
  FILENOTOPEN: 'the file is not open',
  ACCESSVIOLATION: 'the file is not open for this operation',
  NOSTACKSPACE: 'there is no stack space for a buffer',
  BLOCKINGREQD: 'a nowait write that folds or pads needs a block buffer',
  EDITDIROVERFLOW: "the EDIT file's directory is full",
  INVALIDEDITWRITE: 'a write followed the writing of the EDIT directory',
  INVALIDRECVWRITE: 'a write to $RECEIVE does not follow a read',
  CANTOPENRECV: '$RECEIVE cannot be opened to watch for BREAK',
  IORESTARTED: 'the nowait operation was restarted',
  INTERNAL: 'internal error',
  CHECKSUMCOM: 'the common FCB has been overwritten',
  CHECKSUM: 'the file FCB has been overwritten',
}

const FIRST_ERROR = 512

export const SioErrors = Object.fromEntries(
  Object.keys(TEXTS).map((name, index) => [name, FIRST_ERROR + index]),
) as Record<keyof typeof TEXTS, number>

export function sioErrorText(error: number): string | undefined {
  return Object.values(TEXTS)[error - FIRST_ERROR]
}

/** An error that the procedure's caller has to treat as fatal: print, and abend or return it. */
export class SioFailure extends Error {
  constructor(
    readonly number: number,
    /** What more is known of the cause. */
    readonly detail?: string,
  ) {
    super(`SIO error ${number}`)
  }
}

export type Failure = SioFailure | FileError

/** Anything else, such as a kill, is thrown on. */
export function asFailure(thrown: unknown): Failure {
  if (thrown instanceof SioFailure || thrown instanceof FileError) return thrown
  throw thrown
}

export function refuseIf(isWrong: boolean, error: number): void {
  if (isWrong) throw new SioFailure(error)
}

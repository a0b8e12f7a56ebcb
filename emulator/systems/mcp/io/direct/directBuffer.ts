// A DIRECT ARRAY as the I/O subsystem sees it, and its attributes.
import { Table } from '#kernel/table'
import type { ReferenceEntry } from '#protocol/reference'
import { McpEvent } from '../../event'
import { WORD_BYTES } from '../../word'
import type { Control } from '../control'
import { shows, State, STATE_LENGTH_UNIT } from '../results'

/** The values of IOERRORTYPE that can arise here. */
export const ErrorType = {
  none: 0,
  parity: 2,
  descriptor: 4,
  noSpace: 5,
  endOfFile: 6,
  pastArea: 7,
  cancelled: 8,
  shortRecord: 9,
  break: 10,
  writeTimeout: 18,
  noWritePartner: 20,
  wrongPartner: 21,
} as const

/** A READ or WRITE on a direct file. */
export interface DirectStatement {
  direction: 'read' | 'write'
  buffer: DirectBuffer
  /** Words in [16:17], and further characters in [19:3]. */
  length: number
  area: Uint8Array
  control?: Control
  event?: McpEvent
}

export interface DirectRequest extends Omit<DirectStatement, 'length' | 'event'> {
  bytes: number
  control: Control
}

interface Outcome {
  bytes?: number
  errorType?: number
  /** Exception bits, as in STATE. */
  result?: number
}

/** IOTIME is synthetic: so many clocks to start, and one for each word. */
const CLOCKS_TO_START = 10

export class DirectBuffer {
  readonly completion = new McpEvent()
  pending = false
  /** The result word, which WAIT gives. */
  result = 0
  errorType: number = ErrorType.none
  bytes = 0
  record = 0
  controlWord = 0
  mask = 0
  readPartner = -1
  writePartner = -1
  /** Set by a device while the I/O can still be cancelled. */
  cancel: (() => void) | undefined
  private event: McpEvent | undefined

  get words(): number {
    return Math.ceil(this.bytes / WORD_BYTES)
  }

  start(event: McpEvent | undefined): void {
    this.pending = true
    this.event = event
    event?.reset()
    this.completion.reset()
  }

  complete({ bytes = 0, errorType = ErrorType.none, result = State.ok }: Outcome): void {
    this.bytes = bytes
    this.errorType = errorType
    this.result = this.words * STATE_LENGTH_UNIT + result
    this.pending = false
    this.cancel = undefined
    this.completion.cause()
    this.event?.cause()
  }

  /** Ends the I/O with the IOERRORTYPE that goes with a device's exception bits. */
  completeWith(result: number, bytes: number): void {
    const types: [number, number][] = [
      [State.endOfFile, ErrorType.endOfFile],
      [State.parity, ErrorType.parity],
      [State.break, ErrorType.break],
      [State.error, ErrorType.descriptor],
    ]
    this.complete({
      bytes,
      result,
      errorType: types.find(([condition]) => shows(result, condition))?.[1],
    })
  }

  cancelPending(): void {
    if (!this.cancel) return
    this.cancel()
    this.complete({ errorType: ErrorType.cancelled, result: State.error })
  }
}

export interface BufferAttribute extends ReferenceEntry {
  type: 'Boolean' | 'integer' | 'word'
  /** To use it is a compile error. */
  deimplemented?: boolean
  get(buffer: DirectBuffer): boolean | number
  set?(buffer: DirectBuffer, value: number | boolean): void
}

function settable(
  name: 'controlWord' | 'mask' | 'readPartner' | 'writePartner',
): Pick<BufferAttribute, 'get' | 'set'> {
  return {
    get: (buffer) => buffer[name],
    set(buffer, value) {
      buffer[name] = Number(value)
    },
  }
}

const ROWS: Omit<BufferAttribute, 'origin'>[] = [
  {
    name: 'IOADDRESS',
    help: 'No longer implemented; to use it is a compile error',
    type: 'word',
    deimplemented: true,
    get: () => 0,
  },
  {
    name: 'IOCANCEL',
    help: 'Whether the last I/O was cancelled; TRUE cancels one that is pending',
    type: 'Boolean',
    get: (buffer) => buffer.errorType === ErrorType.cancelled,
    set: (buffer, cancels) => (cancels ? buffer.cancelPending() : undefined),
  },
  {
    name: 'IOCHARACTERS',
    help: 'The characters that were read',
    type: 'integer',
    get: (buffer) => buffer.bytes,
  },
  {
    name: 'IOCOMPLETE',
    help: 'Whether the last I/O has finished',
    type: 'Boolean',
    get: (buffer) => buffer.completion.happened,
  },
  {
    name: 'IOCW',
    help: 'The I/O control word; only bit 39, which reads a tape backward, is used',
    type: 'word',
    ...settable('controlWord'),
  },
  {
    name: 'IOEOF',
    help: 'Whether the last I/O met the end of the file',
    type: 'Boolean',
    get: (buffer) => shows(buffer.result, State.endOfFile),
  },
  {
    name: 'IOERRORTYPE',
    help: 'What went wrong: 0 nothing, 2 parity, 6 end of file, 7 end of area, 9 short block',
    type: 'integer',
    get: (buffer) => buffer.errorType,
  },
  {
    name: 'IOMASK',
    help: 'The conditions to leave to the program; only bit 9, which stops a reel switch, is used',
    type: 'word',
    ...settable('mask'),
  },
  {
    name: 'IOPENDING',
    help: 'Whether an I/O is in progress',
    type: 'Boolean',
    get: (buffer) => buffer.pending,
  },
  {
    name: 'IORECORDNUM',
    help: 'The disk record at which the last I/O began, or its station',
    type: 'integer',
    get: (buffer) => buffer.record,
  },
  {
    name: 'IORESULT',
    help: 'The result word of the last I/O',
    type: 'word',
    get: (buffer) => buffer.result,
  },
  {
    name: 'IOTIME',
    help: 'The time of the last I/O, in units of 2.4 microseconds',
    type: 'integer',
    get: (buffer) => (buffer.completion.happened ? CLOCKS_TO_START + buffer.words : 0),
  },
  {
    name: 'IOWORDS',
    help: 'The words that were read, counting a part of one',
    type: 'integer',
    get: (buffer) => buffer.words,
  },
  {
    name: 'READPARTNER',
    help: 'The hub index that host control input should come from, or -1',
    type: 'integer',
    ...settable('readPartner'),
  },
  {
    name: 'WRITEPARTNER',
    help: 'The hub index that host control output goes to, or -1',
    type: 'integer',
    ...settable('writePartner'),
  },
]

export const bufferAttributes = new Table<BufferAttribute>(
  'buffer-attributes',
  'Direct array attributes',
  ROWS.map((row) => ({ ...row, origin: 'manual' })),
)

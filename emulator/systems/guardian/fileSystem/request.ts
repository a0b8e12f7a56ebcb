import type { Signal } from '#kernel/signal'

export const MAX_TRANSFER_BYTES = 4096
/** For utilities, so that they can read the long blocks of other machines' tapes. */
export const MAX_LONG_TRANSFER_BYTES = 0xffff

export type Operation =
  | 'read'
  | 'readLock'
  | 'readUpdate'
  | 'readUpdateLock'
  | 'write'
  | 'writeRead'
  | 'writeUpdate'
  | 'writeUpdateUnlock'
  | 'lockFile'
  | 'lockRecord'
  | 'unlockFile'
  | 'unlockRecord'
  | 'control'
  | 'setMode'

/** The operations of CONTROL. */
export const Control = {
  forms: 1,
  writeEndOfFile: 2,
  unload: 3,
  takeOffLine: 4,
  rewind: 5,
  rewindAndWait: 6,
  spaceFilesForward: 7,
  spaceFilesBack: 8,
  spaceRecordsForward: 9,
  spaceRecordsBack: 10,
  purgeData: 20,
  allocateExtents: 21,
} as const

/** What CLOSE does with a tape. */
export const TapeDisposition = {
  unload: 0,
  takeOffLine: 1,
  rewind: 2,
  rewindAndWait: 3,
  leave: 4,
} as const

const NO_BYTES = new Uint8Array()
let completions = 0

/** One operation on an open file, from its start to its completion. */
export class Request {
  /** The bytes transferred. The device sets it, by `deliver` for a read. */
  count = 0
  /** Undefined until the operation is complete. */
  error: number | undefined = undefined
  /** Rises with each completion, so that AWAITIO can give the earliest. */
  completionOrder = 0
  /** Set by a device that leaves the request pending, such as `a line from $TERM`. */
  waitingFor = ''
  /** The operation of CONTROL, or the function of SETMODE. */
  code = 0
  parameter1: number | undefined = undefined
  parameter2: number | undefined = undefined
  /** Set by the device: SETMODE's two earlier values. */
  lastParameters: readonly [number, number] | undefined = undefined
  /** What AWAITIO hands back. */
  tag = 0
  /** Raised on completion. The open sets it. */
  completed: Signal | undefined = undefined

  /** The data is `buffer` from `offset` on, so that a program's memory needs no slicing. */
  constructor(
    public operation: Operation,
    readonly buffer: Uint8Array = NO_BYTES,
    public offset: number = 0,
    public writeCount: number = 0,
    public readCount: number = 0,
  ) {}

  static writing(data: Uint8Array): Request {
    return new Request('write', data, 0, data.length)
  }

  static reading(into: Uint8Array): Request {
    return new Request('read', into, 0, 0, into.length)
  }

  static withCode(
    operation: 'control' | 'setMode',
    code: number,
    parameter1?: number,
    parameter2?: number,
  ): Request {
    return Object.assign(new Request(operation), { code, parameter1, parameter2 })
  }

  /** What is being written. It is the caller's own memory: copy what must last. */
  get data(): Uint8Array {
    return this.buffer.subarray(this.offset, this.offset + this.writeCount)
  }

  /** Makes a transfer that is over into a new one, on the same buffer. */
  renew(operation: Operation, offset: number, writeCount: number, readCount: number): this {
    this.operation = operation
    this.offset = offset
    this.writeCount = writeCount
    this.readCount = readCount
    this.count = 0
    this.error = undefined
    this.waitingFor = ''
    return this
  }

  /** Hands over what was read, cut to the read count. */
  deliver(bytes: Uint8Array): void {
    this.count = Math.min(bytes.length, this.readCount)
    this.buffer.set(bytes.length > this.count ? bytes.subarray(0, this.count) : bytes, this.offset)
  }

  /** Ends a request that the device left pending. */
  complete(error: number): void {
    this.error = error
    this.completionOrder = ++completions
    this.completed?.raise()
  }
}

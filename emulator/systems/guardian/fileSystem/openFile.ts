import { andThen, type Eventual } from '#kernel/eventual'
import {
  PENDING,
  type Channel,
  type Device,
  type DeviceCondition,
  type FileProcess,
  type OpenRequest,
} from './device'
import { asFileError, Errors, FileError } from './errors'
import type { FileName } from './fileNames'
import type { OpenMode } from './openMode'
import { Control, MAX_LONG_TRANSFER_BYTES, MAX_TRANSFER_BYTES, type Request } from './request'

const WRITING_CONTROLS: readonly number[] = [
  Control.writeEndOfFile,
  Control.purgeData,
  Control.allocateExtents,
]

/** One open of any kind of file. Its operations give error numbers, and throw only on a kill. */
export class OpenFile {
  readonly number: number
  readonly mode: OpenMode
  readonly process: FileProcess
  /** RENAME changes it. */
  name: FileName
  lastError: number
  /** Nowait operations that AWAITIO has not yet finished, oldest first. */
  readonly outstanding: Request[] = []
  /** On a wait file, the request that serves for each of a program's transfers in turn. */
  transfer: Request | undefined = undefined
  private lastFailure: FileError | undefined

  constructor(
    { name, mode, process, fileNumber }: OpenRequest,
    readonly device: Device,
    readonly channel: Channel,
    private readonly condition: DeviceCondition,
  ) {
    this.name = name
    this.mode = mode
    this.process = process
    this.number = fileNumber
    this.lastError = channel.warning ?? Errors.none
  }

  get isNowait(): boolean {
    return this.mode.nowaitDepth > 0
  }

  /** The last error, for throwing, with what is known of its cause. */
  get failure(): FileError {
    const { lastFailure, lastError } = this
    return lastFailure?.number === lastError ? lastFailure : new FileError(lastError, this.name)
  }

  /** Records the outcome of a call. */
  report(error: number): number {
    return (this.lastError = error)
  }

  /** Does an operation as its procedure does: on a nowait open, it only starts it. */
  perform(request: Request): Eventual<number> {
    return this.isNowait ? this.startNowait(request) : this.performAndWait(request)
  }

  /** Does an operation to its end, even on a nowait open. */
  performAndWait(request: Request): Eventual<number> {
    const refusal = this.outstanding.length > 0 ? Errors.requestsPending : this.check(request)
    if (refusal !== Errors.none) return this.report(refusal)
    const outcome = this.start(request)
    if (typeof outcome === 'number' && outcome !== PENDING) return this.report(outcome)
    return this.wait(request, outcome)
  }

  /** For a call that cannot overlap a nowait operation and never waits, such as POSITION. */
  performAtOnce(call: () => number): number {
    if (this.outstanding.length > 0) return this.report(Errors.requestsPending)
    try {
      return this.report(call())
    } catch (thrown) {
      return this.report(this.numberOf(thrown))
    }
  }

  /** Drops the oldest outstanding operation, or the oldest with a tag. */
  cancel(tag?: number): number {
    if (!this.isNowait) return this.report(Errors.waitFile)
    const request = this.outstanding.find((each) => tag === undefined || each.tag === tag)
    if (!request) return this.report(Errors.nothingOutstanding)
    this.retire(request)
    return this.report(Errors.none)
  }

  /** Takes an operation off the outstanding list, cancelling it if it is not complete. */
  retire(request: Request): void {
    this.outstanding.splice(this.outstanding.indexOf(request), 1)
    if (request.error === undefined) this.channel.cancel?.(request)
  }

  private check({ operation, code, readCount, writeCount }: Request): number {
    const { access, hasLongTransfers } = this.mode
    const limit = hasLongTransfers ? MAX_LONG_TRANSFER_BYTES : MAX_TRANSFER_BYTES
    if (readCount < 0 || readCount > limit) return Errors.illegalCount
    if (writeCount < 0 || writeCount > limit) return Errors.illegalCount
    if (access === 'readWrite') return Errors.none
    switch (operation) {
      case 'read':
      case 'readLock':
      case 'readUpdate':
      case 'readUpdateLock':
        return access === 'read' ? Errors.none : Errors.access
      case 'write':
      case 'writeUpdate':
      case 'writeUpdateUnlock':
        return access === 'write' ? Errors.none : Errors.access
      case 'writeRead':
        // A prompt is part of reading a terminal.
        return access === 'read' ? Errors.none : Errors.access
      case 'control':
        return access === 'read' && WRITING_CONTROLS.includes(code) ? Errors.access : Errors.none
      default:
        return Errors.none
    }
  }

  private start(request: Request): Eventual<number> {
    const { isDown, injectedErrors } = this.condition
    if (isDown) return Errors.downedSinceOpen
    if (injectedErrors.length > 0) return injectedErrors.splice(0, 1)[0]
    request.completed = this.process.files.completed
    try {
      const outcome = this.channel.start(request)
      if (typeof outcome === 'number') return outcome
      return outcome.catch(this.numberOf.bind(this))
    } catch (thrown) {
      return this.numberOf(thrown)
    }
  }

  private startNowait(request: Request): Eventual<number> {
    const refusal = this.check(request)
    if (refusal !== Errors.none) return this.report(refusal)
    if (this.outstanding.length >= this.mode.nowaitDepth) {
      return this.report(Errors.tooManyOutstanding)
    }
    return andThen(this.start(request), (outcome) => this.started(request, outcome))
  }

  private started(request: Request, outcome: number): number {
    if (outcome !== PENDING) request.complete(outcome)
    this.outstanding.push(request)
    return this.report(Errors.none)
  }

  private async wait(request: Request, started: Eventual<number>): Promise<number> {
    const outcome = typeof started === 'number' ? started : await started
    if (outcome !== PENDING) return this.report(outcome)
    try {
      if (request.error === undefined) this.channel.beforeWait?.(request)
      const reason = request.waitingFor || this.device.name
      return this.report(await this.process.files.waitFor([request], reason, () => request.error))
    } finally {
      if (request.error === undefined) this.channel.cancel?.(request)
    }
  }

  private numberOf(thrown: unknown): number {
    this.lastFailure = asFileError(thrown, this.name)
    return this.lastFailure.number
  }
}

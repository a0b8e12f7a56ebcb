import { andThen, type Eventual } from '#kernel/eventual'
import { Signal } from '#kernel/signal'
import { startTimer } from '#kernel/timer'
import { DeviceType, type FileProcess } from './device'
import { asFileError, Errors, FileError, inNameOf } from './errors'
import { fileName, RECEIVE, type FileName } from './fileNames'
import type { FileSystem } from './fileSystem'
import { OpenFile } from './openFile'
import { DEFAULT_MODE, type OpenMode } from './openMode'
import { TapeDisposition, type Request } from './request'
import { MILLISECONDS_PER_TICK } from './timestamps'

const MAX_OPENS = 250
/** In AWAITIO, any file; in FILEINFO, the last call that had no open file to report through. */
export const ANY_FILE = -1
const RECEIVE_FILE_NUMBER = 0

/** What AWAITIO found. With no request, nothing was completed. */
export interface Completion {
  error: number
  file?: OpenFile
  request?: Request
}

/** The files that one process has open, by file number. */
export class FileTable {
  /** Raised when a pending operation on any of them completes. */
  readonly completed = new Signal()
  /** The outcome of the last OPEN, CREATE, PURGE or AWAITIO on any file, and the name it had. */
  last: { error: number; name: FileName } = { error: Errors.none, name: fileName('') }
  /** The operations that the process is waiting for with no time limit. Any one will wake it. */
  awaited: readonly Request[] = []
  private readonly opens: (OpenFile | undefined)[] = []

  constructor(
    readonly system: FileSystem,
    private readonly process: FileProcess,
  ) {}

  get all(): OpenFile[] {
    return this.opens.filter((file) => file !== undefined)
  }

  get(fileNumber: number): OpenFile | undefined {
    return fileNumber < 0 ? undefined : this.opens[fileNumber]
  }

  /** Throws a FileError, or rejects with one. A warning is the new open's `lastError`. */
  open(givenName: FileName, options: Partial<OpenMode> = {}): Eventual<OpenFile> {
    const { process, system } = this
    const mode = { ...DEFAULT_MODE, ...options }
    const name = system.resolve(givenName, process)
    const device = system.deviceOf(name, process)
    const condition = system.conditionOf(device.name)
    if (condition.isDown) throw new FileError(Errors.deviceDown, name)
    const isOneAtATime = device.type === DeviceType.disc || device.type === DeviceType.receive
    if (isOneAtATime && mode.nowaitDepth > 1) throw new FileError(Errors.tooManyOutstanding, name)

    const request = { name, mode, process, fileNumber: this.freeNumber(name) }
    try {
      return andThen(device.open(request), (channel) => {
        const file = new OpenFile(request, device, channel, condition)
        return (this.opens[file.number] = file)
      })
    } catch (thrown) {
      throw asFileError(thrown, name)
    }
  }

  /** Never waits. It throws a FileError if the host could not keep the data; the file is closed. */
  close(file: OpenFile, tapeDisposition: number = TapeDisposition.unload): void {
    if (this.opens[file.number] !== file) return
    this.opens[file.number] = undefined
    for (const request of [...file.outstanding]) file.retire(request)
    inNameOf(file.name, () => file.channel.close(tapeDisposition))
  }

  /** At the end of the process. Returns the failures, for its job's log. */
  closeAll(): FileError[] {
    return this.all.flatMap((file) => {
      try {
        this.close(file)
        return []
      } catch (thrown) {
        return [asFileError(thrown, file.name)]
      }
    })
  }

  /** AWAITIO. The limit is in hundredths of a second: negative is for ever, and 0 only looks. */
  awaitIo(fileNumber: number, timeLimit: number = -1): Eventual<Completion> {
    const named = this.get(fileNumber)
    if (fileNumber !== ANY_FILE && !named) return { error: Errors.notOpen }
    const conclude = (completion: Completion): Completion => {
      const { error, file = named, request } = completion
      if (request) file?.retire(request)
      file?.report(error)
      if (!named) this.last = { error, name: file?.name ?? fileName('') }
      return completion
    }
    if (named?.isNowait === false) return conclude({ error: Errors.waitFile })
    const files = named ? [named] : this.all
    const requests = files.flatMap((file) => file.outstanding)
    if (requests.length === 0) return conclude({ error: Errors.nothingOutstanding })

    const find = (): Completion | undefined => firstCompletion(files)
    const found = find()
    if (found || timeLimit === 0) return conclude(found ?? { error: Errors.timedOut })
    const reason = requests.map((request) => request.waitingFor || 'AWAITIO').join(' or ')
    if (timeLimit < 0) {
      if (requests.length === 1) {
        files.find((file) => file.outstanding.length > 0)?.channel.beforeWait?.(requests[0])
      }
      return this.waitFor(requests, reason, find).then(conclude)
    }
    return this.waitAtMost(timeLimit, reason, find).then(() => {
      const expiry = { error: Errors.timedOut, file: named, request: named?.outstanding[0] }
      return conclude(find() ?? expiry)
    })
  }

  /** Waits with no limit until `check`, tried at each completion, gives a value. */
  async waitFor<Result>(
    requests: readonly Request[],
    reason: string,
    check: () => Result | undefined,
  ): Promise<Result> {
    this.awaited = requests
    try {
      return await this.process.task.waitUntil(reason, this.completed, check)
    } finally {
      this.awaited = []
    }
  }

  private async waitAtMost(ticks: number, reason: string, check: () => unknown): Promise<void> {
    let wake = (): void => {}
    const woken = new Promise<void>((resolve) => (wake = resolve))
    const timer = startTimer(wake, ticks * MILLISECONDS_PER_TICK)
    const stopListening = this.completed.listen(() => check() && wake())
    try {
      await this.process.task.waitFor(woken, reason)
    } finally {
      clearTimeout(timer)
      stopListening()
    }
  }

  private freeNumber(name: FileName): number {
    if (name === RECEIVE) {
      if (this.opens[RECEIVE_FILE_NUMBER]) throw new FileError(Errors.inUse, name)
      return RECEIVE_FILE_NUMBER
    }
    for (let number = 1; number <= MAX_OPENS; number++) if (!this.opens[number]) return number
    throw new FileError(Errors.tooManyOpens, name, `a process can have ${MAX_OPENS} files open`)
  }
}

function firstCompletion(files: readonly OpenFile[]): Completion | undefined {
  let first: Required<Completion> | undefined
  for (const file of files) {
    for (const request of file.outstanding) {
      const { error, completionOrder } = request
      const isEarlier = completionOrder < (first?.request.completionOrder ?? Infinity)
      if (error !== undefined && isEarlier) first = { error, file, request }
    }
  }
  return first
}

import type { Eventual } from '#kernel/eventual'
import type { Job } from '#kernel/job'
import type { Task } from '#kernel/task'
import type { FileName } from './fileNames'
import type { FileTable } from './fileTable'
import type { OpenMode } from './openMode'
import type { Request } from './request'
import type { Accessor } from './security'

/** All that the file system knows of a process. */
export interface FileProcess extends Accessor {
  readonly task: Task
  readonly job: Job
  readonly files: FileTable
  /** How lists of opens and locks name it, such as `0,12 $DATA.WORK.SERVER`. */
  readonly description: string
}

export const DeviceType = {
  process: 0,
  console: 1,
  receive: 2,
  disc: 3,
  tape: 4,
  printer: 5,
  terminal: 6,
} as const

/** From `Channel.start`: the device will call `request.complete` later. */
export const PENDING = -1

/** The device's side of one open. Counts, access mode and nowait depth are already checked. */
export interface Channel {
  /**
   * Returns an error number (2 for an operation that the device does not have), or PENDING. A
   * promise means that the device is waiting in the opener's own task, say for the operator; even
   * a nowait caller waits for that. A FileError may be thrown in place of its number.
   */
  start(request: Request): Eventual<number>
  /** Forgets a pending request. Each one is cancelled before `close`. */
  cancel?(request: Request): void
  /** The opener is about to wait for a pending request, with no time limit. */
  beforeWait?(request: Request): void
  /** Never waits: it also runs when the process has been killed. */
  close(tapeDisposition: number): void
  /** The warning, if any, with which the open succeeded. */
  readonly warning?: number
}

export interface OpenRequest {
  /** With network form, logical device number and a MAP DEFINE resolved. */
  name: FileName
  mode: OpenMode
  process: FileProcess
  fileNumber: number
}

export interface Device {
  /** Such as `$TAPE`. */
  readonly name: string
  /** Missing for a process and for `$RECEIVE`. */
  readonly logicalNumber?: number
  readonly type: number
  readonly subtype?: number
  /** The physical record length, in bytes. */
  readonly recordLength: number
  /** Refuses by throwing a FileError. */
  open(request: OpenRequest): Eventual<Channel>
}

/** Everything that can be opened and is not a disc. */
export interface DeviceDirectory {
  /** Those with logical device numbers, which must be below the discs'. */
  readonly numbered: readonly Device[]
  /** A device, a process by name or ID, `$RECEIVE` or a tape DEFINE. */
  find(name: FileName, process: FileProcess): Device | undefined
  /** The file that a MAP DEFINE stands for. */
  mappedName(define: FileName, process: FileProcess): FileName | undefined
}

/** What the operator has done to a device. */
export interface DeviceCondition {
  isDown: boolean
  /** The next operations fail with these, in order. */
  readonly injectedErrors: number[]
}

import type { Json } from '#compiler/intermediate'
import type { JobFiles } from '../files/jobFiles'
import type { JobContext } from '../job/context'
import type { TaskMemory } from '../memory/taskMemory'
import type { Controller } from '../statements/statement'

/** A stretch of a task's memory, in bytes. */
export interface Region {
  address: number
  bytes: number
}

/** State that a family of calls keeps for each task, such as its file information tables. */
export interface TaskPart<State> {
  /** Its key in drop files, so it must never change. */
  readonly name: string
  create(task: SilTask): State
  /** Called at every ending. After a kill it cannot wait: any wait throws the Interruption again. */
  end?(state: State, task: SilTask): void | Promise<void>
  /** For a checkpoint or drop file. Memory is saved after this; the task may go on. */
  save?(state: State, task: SilTask): Json
  /** At a restart, once memory is back. `saved` is untrusted: a ZodError is reported as damage. */
  restore?(saved: unknown, task: SilTask): State | Promise<State>
}

/** A running controllee, as the routines of the system library see it. */
export interface SilTask {
  readonly context: JobContext
  readonly files: JobFiles
  readonly controller: Controller
  /** Its controllee file. */
  readonly name: string
  readonly level: number
  readonly memory: TaskMemory
  /** The highest so far. */
  returnCode: number
  /** The task's own state for a part, made at first use. */
  part<State>(part: TaskPart<State>): State
  /** The common block that holds a byte address, if one does. */
  commonBlockAt(address: number): Region | undefined
  /** False if a byte address is certainly in small pages. */
  mayBeInLargePages(address: number): boolean
}

import type { TaskMemory } from '../../memory/taskMemory'
import type { FortranHost } from '../host'
import type { InputOutput } from '../io/inputOutput'
import type { Eventually } from '../io/recordFiles'
import type { DynamicSpace } from './dynamicSpace'
import type { RandomNumbers } from './random'

/** What the runtime's functions and the FORTRAN library work on. */
export interface RuntimeContext {
  readonly memory: TaskMemory
  readonly view: DataView
  readonly host: FortranHost
  readonly io: InputOutput
  readonly space: DynamicSpace
  readonly random: RandomNumbers
  /** Calls a routine that no module defines. */
  callLibrary(name: string, list: number): Eventually<void>
}

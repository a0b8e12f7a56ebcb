import type { ParameterHelp, ReferenceEntry } from '#protocol/reference'
import type { Keys } from './keys'
import type { SilTask } from './silTask'

export interface SilKey extends ParameterHelp {
  /** `LFN=` is followed by a value; `WAIT` stands alone. */
  name: string
  /** Other spellings, for where the manual has two. */
  aliases?: readonly string[]
  required?: boolean
  /** The bounds of an integer, inclusive. */
  range?: readonly [least: number, most: number]
}

/** A routine of the System Interface Language. STATUS=, ERRMSG= and ERRLEN= need not be listed. */
export interface SilCall<Task = SilTask> extends ReferenceEntry {
  parameters: readonly SilKey[]
  /** Sets from each of which at least one key must be given. */
  requiredSets?: readonly (readonly string[])[]
  /** Sets from each of which at most one key may be given. */
  exclusiveSets?: readonly (readonly string[])[]
  /** Refuses by throwing a StatusError. Only a call that really waits should return a promise. */
  run(keys: Keys, task: Task): void | Promise<void>
}

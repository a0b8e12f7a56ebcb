import type { Handlers } from '#protocol/call'
import type { ReferenceEntry } from '#protocol/reference'
import type { workstationCalls } from '#protocol/workstationCalls'

/** The very handlers that the window's buttons call. */
export type Calls = Handlers<typeof workstationCalls>

export interface Invocation {
  calls: Calls
  system: string
  operands: string[]
  /** Words after the operands: `ring` maps to '', and `unit=050` to '050'. */
  options: Map<string, string>
}

export interface OperatorCommand extends ReferenceEntry {
  operands: number
  run(invocation: Invocation): Promise<string[]>
}

import type { Argument, Call } from '../object/calling'
import { RunTimeError } from '../object/errors'

/** A call with too few arguments aborts the task. */
export function argumentsOf(call: Call, least: number): readonly Argument[] {
  if (call.arguments.length >= least) return call.arguments
  throw new RunTimeError(`${call.name} NEEDS ${least} ARGUMENTS, NOT ${call.arguments.length}`)
}

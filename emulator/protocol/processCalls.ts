import { z } from 'zod'
import { call } from './call'
import type { MachineEvent } from './events'
import { machineCalls, systemId } from './machineCalls'
import { hostPath } from './units'

/** A machine asks the workstation to carry a request to another. */
export interface RemoteCall {
  type: 'remote-call'
  id: number
  to: string
  request: unknown
}

export type ProcessEvent = MachineEvent | RemoteCall

/** What the workstation asks of a machine's process: the window's calls, and a few of its own. */
export const processCalls = {
  ...machineCalls,

  boot: call(z.strictObject({ system: systemId, folder: hostPath })).returns(),
  stop: call(z.strictObject({})).returns(),
  /** A request that another machine has made of this one. */
  answerRemote: call(z.strictObject({ from: systemId, request: z.unknown() })).returns<unknown>(),
  /** The outcome of this machine's own RemoteCall. */
  settleRemote: call(
    z.strictObject({
      id: z.number(),
      answer: z.unknown().optional(),
      error: z.string().optional(),
    }),
  ).returns(),
  /** Puts the workstation's own words on the machine's console. */
  writeConsole: call(
    z.strictObject({
      kind: z.enum(['message', 'entry', 'reply', 'alert']),
      lines: z.array(z.string()),
    }),
  ).returns(),
}

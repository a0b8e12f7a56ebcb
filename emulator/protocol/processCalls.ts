import { z } from 'zod'
import { call } from './call'
import { machineCalls, systemId } from './machineCalls'
import { hostPath } from './units'

/** What the workstation asks of a machine's process: the window's calls, and a few of its own. */
export const processCalls = {
  ...machineCalls,

  boot: call(z.strictObject({ system: systemId, folder: hostPath })).returns(),
  stop: call(z.strictObject({})).returns(),
  /** Puts the workstation's own words on the machine's console. */
  writeConsole: call(
    z.strictObject({
      kind: z.enum(['message', 'entry', 'reply', 'alert']),
      lines: z.array(z.string()),
    }),
  ).returns(),
}

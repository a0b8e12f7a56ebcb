import type { SystemManifest } from '#kernel/system'
import { guardian } from './guardian/manifest'
import { mcp } from './mcp/manifest'
import { mrx } from './mrx/manifest'
import { nos } from './nos/manifest'
import { vsos } from './vsos/manifest'

/** The one list of machines, in the order in which the window shows them. */
export const systems: readonly SystemManifest[] = [nos, vsos, mrx, mcp, guardian]

import type { SystemManifest } from '#kernel/system'
import { mrx } from './mrx/manifest'
import { nos } from './nos/manifest'

/** The one list of machines, in the order in which the window shows them. */
export const systems: readonly SystemManifest[] = [nos, mrx]

import type { CommandEntry } from '../command'
import { catalog, itemize } from './catalog'
import { note } from './note'
import { tdump } from './tdump'
import { verify } from './verify'

export const INSPECT_COMMANDS: readonly CommandEntry[] = [verify, catalog, itemize, tdump, note]

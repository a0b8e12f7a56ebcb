import type { CommandEntry } from '../command'
import { CATLIST } from './catlist'
import { FILE_COMMANDS } from './fileCommands'
import { MARKING_COMMANDS } from './markings'
import { PACKNAM } from './packnam'
import { PURGALL } from './purgall'

export const PERMANENT_COMMANDS: CommandEntry[] = [
  ...FILE_COMMANDS,
  PURGALL,
  CATLIST,
  PACKNAM,
  ...MARKING_COMMANDS,
]

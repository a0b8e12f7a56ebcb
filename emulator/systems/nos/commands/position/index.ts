import type { CommandEntry } from '../command'
import { ATTRIBUTE_COMMANDS } from './attributes'
import { FILE_LIST_COMMANDS } from './fileLists'
import { MOVE_COMMANDS } from './moves'
import { OVWRITE } from './ovwrite'
import { PACK } from './pack'

export const POSITION_COMMANDS: CommandEntry[] = [
  ...FILE_LIST_COMMANDS,
  ...MOVE_COMMANDS,
  ...ATTRIBUTE_COMMANDS,
  OVWRITE,
  PACK,
]

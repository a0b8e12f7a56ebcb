import { Table } from '#kernel/table'
import { CCL_COMMANDS } from '../ccl/commands'
import { REMOTE_COMMANDS } from '../remote/commands'
import { BUILD_COMMANDS } from './build'
import type { CommandEntry } from './command'
import { compass } from './compass'
import { modify } from './modify'
import { PERMANENT_COMMANDS } from './permanent'
import { POSITION_COMMANDS } from './position'
import { COPY_COMMANDS } from './copy'
import { INSPECT_COMMANDS } from './inspect'
import { JOB_COMMANDS } from './job'
import { TAPE_COMMANDS } from './tape'

export const COMMANDS = new Table<CommandEntry>('commands', 'Commands', [
  ...JOB_COMMANDS,
  ...CCL_COMMANDS,
  ...COPY_COMMANDS,
  ...INSPECT_COMMANDS,
  ...TAPE_COMMANDS,
  ...PERMANENT_COMMANDS,
  ...POSITION_COMMANDS,
  compass,
  modify,
  ...BUILD_COMMANDS,
  ...REMOTE_COMMANDS,
  // One line for each group.
])

import { Table } from '#kernel/table'
import type { CommandEntry } from './command'

export const COMMANDS = new Table<CommandEntry>('commands', 'Commands', [
  // One line for each group.
])

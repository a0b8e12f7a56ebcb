import { Table } from '#kernel/table'
import type { Comint, ComintCommand } from '../command'
import { splitVerb } from '../operands'
import type { Session } from '../session'
import { assignCommands } from './assign'
import { defineCommands } from './define'
import { fileCommands } from './files'
import { parseRun, processCommands, run } from './run'
import { userCommands } from './user'

const help: ComintCommand = {
  name: 'HELP',
  help: 'List the commands',
  origin: 'ours',
  parse: () => (comint) => {
    const entries = [...COMINT_COMMANDS.entries, ...comint.session.site.builtInPrograms]
    return comint.print(...entries.map((entry) => `${entry.name.padEnd(8)} ${entry.help}`))
  },
}

export const COMINT_COMMANDS: Table<ComintCommand> = new Table('comint', 'COMINT commands', [
  ...userCommands,
  ...fileCommands,
  ...assignCommands,
  ...defineCommands,
  ...processCommands,
  help,
])

/** Throws a UserError for a command that is wrong as it stands. */
export function parseCommand(
  command: string,
  session: Pick<Session, 'defaults'>,
): (comint: Comint) => unknown {
  const [verb, operands] = splitVerb(command)
  const entry = COMINT_COMMANDS.find(verb)
  if (entry) return entry.parse(operands, session)
  const request = parseRun(command, session.defaults, true)
  return (comint) => run(comint, request)
}

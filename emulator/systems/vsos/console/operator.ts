import { explainEntry, listEntries } from '#kernel/consoleHelp'
import type { ConsoleResponse } from '#kernel/system'
import { Table } from '#kernel/table'
import { CONSOLE_TABLE } from '#protocol/reference'
import { LANGUAGE_TABLES } from '../languageTables'
import type { Site } from '../site/site'
import { foldOutsideQuotes } from '../statements/executeLine'
import { ParameterError } from '../statements/items'
import { parseParameters } from '../statements/parse'
import { position, refuse, type ConsoleCommand, type Entry, type SystemCommand } from './command'
import { DISPLAYS } from './displays'
import { JOB_COMMANDS } from './jobCommands'
import { SITE_COMMANDS } from './siteCommands'
import { TASK_DISPLAY_COMMANDS } from './taskDisplay'
import { UNIT_COMMANDS } from './unitCommands'
import { user } from './userCommands'

const ENTRY = /^ *(?:(\d+) *\. *)?([A-Z]*) *[, ]?(.*)$/i
function show(site: Site, name: string): ConsoleResponse {
  const display =
    DISPLAYS.find((each) => each.name === name) ?? refuse(`THERE IS NO DISPLAY ${name}`)
  return { lines: display.render(site), display: name }
}

function help({ parameters }: Entry): ConsoleResponse {
  const topic = parameters.text('name')
  if (topic === undefined) {
    const more = 'j is a JDN. HELP,name explains any command, statement or call.'
    return { lines: [...listEntries(CONSOLE_COMMANDS.entries), more] }
  }
  const entries = [CONSOLE_COMMANDS, ...LANGUAGE_TABLES].flatMap((table) => table.entries)
  const found = entries.filter(({ name, aliases = [] }) => [name, ...aliases].includes(topic))
  return found.length > 0
    ? { lines: found.flatMap(explainEntry) }
    : refuse(`THERE IS NO HELP FOR ${topic}`)
}

const DISPLAY_COMMANDS: readonly SystemCommand[] = [
  {
    name: 'H',
    syntax: 'H,I|E|O',
    help: 'Show the input, execute or output queue',
    parameters: [position('queue', 'I, E (if left out) or O', false)],
    origin: 'manual',
    run: ({ site, parameters }) =>
      show(site, `H,${parameters.choice('queue', ['I', 'E', 'O']) ?? 'E'}`),
  },
  ...DISPLAYS.filter(({ name }) => name.length === 1).map(({ name, title }): SystemCommand => ({
    name,
    help: `Show the ${title.toLowerCase()}`,
    origin: name === 'O' || name === 'K' ? 'manual' : 'ours',
    run: ({ site }) => show(site, name),
  })),
]

export const CONSOLE_COMMANDS: Table<ConsoleCommand> = new Table(
  CONSOLE_TABLE,
  'Operator commands',
  [
    ...DISPLAY_COMMANDS,
    ...TASK_DISPLAY_COMMANDS,
    ...JOB_COMMANDS,
    ...SITE_COMMANDS,
    ...UNIT_COMMANDS,
    user,
    {
      name: 'HELP',
      syntax: 'HELP,name',
      help: 'List the commands, or explain one',
      parameters: [position('name', 'A command, statement, directive or call', false)],
      origin: 'ours',
      run: help,
    },
  ],
)

async function perform(
  site: Site,
  command: ConsoleCommand,
  jdn: string | undefined,
  typed: string,
): Promise<ConsoleResponse | string> {
  const text = command.ownSyntax ? '' : foldOutsideQuotes(typed).trim().replace(/\.$/, '')
  const entry = { site, typed, parameters: parseParameters(command.parameters ?? [], text) }
  if ('run' in command === (jdn !== undefined))
    refuse(`THE FORM IS ${command.syntax ?? command.name}`)
  if ('run' in command) return command.run(entry)
  const job =
    site.machine.jobs.withId(String(Number(jdn))) ?? refuse(`THERE IS NO JOB WITH JDN = ${jdn}`)
  return command.runFor(job, entry)
}

/** An entry at the operator's console: `COMMAND,operands`, or `j.COMMAND,operands` for one job. */
export async function enter(site: Site, text: string): Promise<ConsoleResponse> {
  if (text.trim() === '') return {}
  const [, jdn, verb = '', typed = ''] = ENTRY.exec(text) ?? []
  const command =
    CONSOLE_COMMANDS.find(verb.toUpperCase()) ?? refuse('ILLEGAL COMMAND. HELP LISTS THE COMMANDS.')
  try {
    const result = await perform(site, command, jdn, typed === '.' ? '' : typed)
    return typeof result === 'string' ? { lines: [result] } : result
  } catch (error) {
    if (!(error instanceof ParameterError)) throw error
    return refuse(`${error.message}. THE FORM IS ${command.syntax ?? command.name}`)
  }
}

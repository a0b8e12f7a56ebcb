import type { ConsoleResponse } from '#kernel/system'
import { Table } from '#kernel/table'
import { UserError } from '#media/errors'
import { foldCase } from '#media/text/cards'
import { CONSOLE_TABLE, type ReferenceEntry } from '#protocol/reference'
import { COMMANDS } from '../commands/index'
import type { Site } from '../site/site'
import { DISPLAYS } from './displays'
import type { ConsoleDisplay, ConsoleEntry } from './entry'
import { JOB_ENTRIES } from './jobEntries'
import { incorrectEntry } from './parameters'
import { SITE_ENTRIES } from './siteEntries'
import { TAPE_DISPLAYS } from './tapeDisplays'
import { TAPE_ENTRIES } from './tapeEntries'
import { USER_ENTRIES } from './userEntries'

export const ALL_DISPLAYS: readonly ConsoleDisplay[] = [...DISPLAYS, ...TAPE_DISPLAYS]

/** A display's letter alone calls up the first of its family. */
function displayEntry({ name, title }: ConsoleDisplay): ConsoleEntry {
  const [letter] = name
  const isFirst = ALL_DISPLAYS.find((each) => each.name[0] === letter)?.name === name
  return {
    name,
    aliases: isFirst && name !== letter ? [letter] : undefined,
    syntax: `${name}.`,
    help: `Display: ${title.toLowerCase()}`,
    origin: name === 'U' ? 'ours' : 'reconstructed',
    run({ parameters }) {
      if (parameters.length > 0) throw incorrectEntry('THERE IS NO SUCH DISPLAY. HELP. LISTS THEM')
      return { display: name }
    },
  }
}

function describe({ name, syntax, help, parameters = [] }: ReferenceEntry): string[] {
  return [
    syntax ?? name,
    `  ${help}.`,
    ...parameters.map((each) => `  ${each.name.padEnd(8)}${each.help}`),
  ]
}

const help: ConsoleEntry = {
  name: 'HELP',
  syntax: 'HELP.  HELP,name.',
  help: 'List the entries, or describe an entry or a job command',
  origin: 'ours',
  run({ parameters }) {
    const name = parameters.join(',')
    if (name === '') {
      return { lines: ENTRIES.entries.map((entry) => `${entry.name.padEnd(9)}${entry.help}`) }
    }
    const entry = ENTRIES.find(name)
    const command = COMMANDS.find(name)
    if (!entry && !command) throw new UserError(`${name} IS NEITHER AN ENTRY NOR A COMMAND.`)
    const asCommand = command ? ['In a job:', ...describe(command)] : []
    return { lines: [...(entry ? describe(entry) : []), ...asCommand] }
  },
}

export const ENTRIES: Table<ConsoleEntry> = new Table(CONSOLE_TABLE, 'Console (DSD) entries', [
  ...ALL_DISPLAYS.map(displayEntry),
  ...JOB_ENTRIES,
  ...TAPE_ENTRIES,
  ...SITE_ENTRIES,
  ...USER_ENTRIES,
  help,
])

/** Carries out what the operator typed. The final period may be left off. */
export async function enter(site: Site, typed: string): Promise<ConsoleResponse> {
  const [head, ...afterPeriod] = foldCase(typed).split('.')
  const [name, ...parameters] = head.trim().split(/\s*,\s*|\s+/)
  if (parameters.at(-1) === '') parameters.pop()
  const display = ENTRIES.find([name, ...parameters].join(','))
  const entry = display ?? ENTRIES.find(name)
  if (!entry) throw incorrectEntry('HELP. LISTS THE ENTRIES')
  if (entry.isGuarded && site.isConsoleLocked) {
    throw new UserError('THE CONSOLE IS LOCKED. ENTER UNLOCK. FIRST.')
  }
  if (!display && parameters.length > (entry.mostParameters ?? Infinity)) {
    throw incorrectEntry(`TOO MANY PARAMETERS. TRY HELP,${entry.name}`)
  }
  const text = afterPeriod.join('.').trim()
  return (await entry.run({ site, parameters: display ? [] : parameters, text })) ?? {}
}

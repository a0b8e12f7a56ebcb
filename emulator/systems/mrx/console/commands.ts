import { explainEntry, listEntries } from '#kernel/consoleHelp'
import type { ConsoleResponse } from '#kernel/system'
import { Table } from '#kernel/table'
import { timeOfDay } from '#media/text/fields'
import { CONSOLE_TABLE, type ReferenceTable } from '#protocol/reference'
import { calendarDate, parseDate } from '../calendar'
import { oneOf } from '../controlLanguage/keywords'
import { languageTables } from '../languageTables'
import type { Site } from '../supervisor/site'
import { setClock } from './clockSetting'
import { answer, type ConsoleCommand, type Entry, refusal } from './command'
import { DISPLAYS } from './displays'
import { jobCommands } from './jobCommands'
import { unitCommands } from './unitCommands'

const DISPLAY_NAMES = oneOf(...(Object.keys(DISPLAYS) as (keyof typeof DISPLAYS)[]))
function display({ site, operands: [written = 'JOBS'] }: Entry): ConsoleResponse {
  const name = DISPLAY_NAMES.read(written)
  if (!name) throw refusal(`THE DISPLAYS ARE ${DISPLAY_NAMES.description.toUpperCase()}`)
  return { lines: DISPLAYS[name].render(site), display: name }
}

async function set({ site: { machine }, operands }: Entry): Promise<ConsoleResponse> {
  const now = new Date(machine.clock.now())
  for (const operand of operands) {
    const date = parseDate(/^DATE=(.*)$/.exec(operand)?.[1] ?? '')
    const time = /^TIME=([01]\d|2[0-3]):?([0-5]\d)(?::?([0-5]\d))?$/.exec(operand)
    if (date) now.setFullYear(date.getFullYear(), date.getMonth(), date.getDate())
    else if (time) now.setHours(Number(time[1]), Number(time[2]), Number(time[3] ?? 0), 0)
    else if (operand === 'HOST') now.setTime(Date.now())
    else throw refusal('THE FORM IS SET DATE=mmddyy, SET DATE=yyjjj, SET TIME=hhmmss OR SET HOST')
  }
  await setClock(machine, now.getTime())
  return answer(`DATE ${calendarDate(now)} TIME ${timeOfDay(now)}`)
}

function summarise({ title, entries }: ReferenceTable): string[] {
  return [title, ...listEntries(entries)]
}

function help({ operands: [topic] }: Entry): ConsoleResponse {
  const tables = [consoleCommands, ...languageTables]
  if (topic === undefined) {
    const topics = languageTables.map(({ id }) => id.toUpperCase()).join(' ')
    const more = ['n text answers the message numbered n.', `HELP takes any name, or: ${topics}`]
    return { lines: [...summarise(consoleCommands), ...more] }
  }
  const table = tables.find(({ id }) => id.toUpperCase() === topic)
  const entries = tables.flatMap((each) => each.find(topic) ?? each.find(`//${topic}`) ?? [])
  const lines = [...entries.flatMap(explainEntry), ...(table ? summarise(table) : [])]
  if (lines.length === 0) throw refusal(`THERE IS NO HELP FOR ${topic}`)
  return { lines }
}

export const consoleCommands = new Table<ConsoleCommand>(CONSOLE_TABLE, 'Operator commands', [
  {
    name: 'DISPLAY',
    aliases: ['D'],
    syntax: `DISPLAY ${Object.keys(DISPLAYS).join('|')}`,
    help: 'Show the partitions, the queues, the units, the open requests or the catalogs',
    origin: 'ours',
    operandCount: [0, 1],
    run: display,
  },
  ...jobCommands,
  ...unitCommands,
  {
    name: 'SET',
    syntax: 'SET DATE=mmddyy|TIME=hhmmss|HOST',
    help: "Set the machine's clock, not the host's; HOST puts it back to the host's time",
    origin: 'reconstructed',
    operandCount: [1, 2],
    run: set,
  },
  {
    name: 'HELP',
    syntax: 'HELP [name]',
    help: 'List the commands, or explain a command, statement, macro, instruction or error',
    origin: 'ours',
    operandCount: [0, 1],
    run: help,
  },
])

/** A reply, `n text`, or a command. */
export function enter(site: Site, text: string): ConsoleResponse | Promise<ConsoleResponse> {
  const [, number, reply = ''] = /^\s*(\d)(?: (.*))?$/.exec(text) ?? []
  if (number) {
    const request = site.operator.numbered(Number(number))
    if (!request) throw refusal(`NO MESSAGE ${number} WAITS FOR A REPLY`)
    request.reply(reply)
    return {}
  }
  const [, verb, rest] = /^(\S+)\s*(.*)$/.exec(text.trim()) ?? []
  if (!verb) return {}
  const command = consoleCommands.find(verb.toUpperCase())
  if (!command) throw refusal(`UNKNOWN COMMAND ${verb.toUpperCase()}; HELP LISTS THEM`)
  const typed = rest === '' ? [] : rest.split(',').map((operand) => operand.trim())
  const [fewest, most] = command.operandCount
  if (typed.length < fewest || typed.length > most) throw refusal(`THE FORM IS ${command.syntax}`)
  return command.run({ site, typed, operands: typed.map((operand) => operand.toUpperCase()) })
}

import { Table } from '#kernel/table'
import { UserError } from '#media/errors'
import { CONSOLE_TABLE, type ReferenceEntry } from '#protocol/reference'
import { tapeMount } from '#protocol/units'
import { exportFile, importFile } from './fileCommands'
import { JOB_COMMANDS } from './jobCommands'
import type { Calls, OperatorCommand } from './operatorCommand'

/** An entry that starts with this is the workstation's own, on every machine. */
export const COMMAND_PREFIX = '/'
const SYNTAX_COLUMNS = 28

const mountTape: OperatorCommand = {
  name: '/tape',
  syntax: '/tape PATH [ring] [new] [vsn=VSN] [unit=UNIT] [capacity=BYTES]',
  help: 'Mount a tape image, or a folder as a tape',
  origin: 'ours',
  parameters: [
    { name: 'ring', help: 'Put the write ring in' },
    { name: 'new', help: 'Make a blank tape, ring in, if nothing is at the path' },
    { name: 'vsn', help: 'The name that jobs ask for, if not the one in its label' },
    { name: 'unit', help: 'The drive, if not the first free one' },
    { name: 'capacity', help: 'Bytes before the end of the reel' },
  ],
  operands: 1,
  async run({ calls, system, operands: [path], options }) {
    const mount = tapeMount.safeParse({
      path,
      ring: options.has('ring') || options.has('new'),
      create: options.has('new'),
      vsn: options.get('vsn'),
      unit: options.get('unit'),
      capacity: options.has('capacity') ? Number(options.get('capacity')) : undefined,
    })
    if (!mount.success) throw new UserError(`Bad ${mount.error.issues[0].path.join()} for /tape`)
    const { unit, created, notes } = await calls.mountTape({ system, mount: mount.data })
    return [`${created ? 'A new blank tape' : 'The tape'} is on ${unit}`, ...notes]
  },
}

const mountPack: OperatorCommand = {
  name: '/pack',
  syntax: '/pack NAME FOLDER [read-only] [new] [unit=UNIT]',
  help: 'Mount a folder as a pack',
  origin: 'ours',
  parameters: [
    { name: 'read-only', help: 'Let no job change it' },
    { name: 'new', help: 'Make an empty folder if nothing is at the path' },
    { name: 'unit', help: 'The drive, if not the first free one' },
  ],
  operands: 2,
  async run({ calls, system, operands: [name, path], options }) {
    const mount = {
      name,
      path,
      readOnly: options.has('read-only'),
      create: options.has('new'),
      unit: options.get('unit'),
    }
    return [`The pack is on ${(await calls.mountPack({ system, mount })).unit}`]
  },
}

const unload: OperatorCommand = {
  name: '/unload',
  syntax: '/unload UNIT',
  help: 'Take the tape or pack off a drive',
  origin: 'ours',
  operands: 1,
  async run({ calls, system, operands: [unit] }) {
    await calls.unload({ system, unit })
    return [`${unit.toUpperCase()} is empty`]
  },
}

const submit: OperatorCommand = {
  name: '/submit',
  syntax: '/submit PATH',
  help: 'Put a host file in the card reader',
  origin: 'ours',
  operands: 1,
  async run({ calls, system, operands: [path] }) {
    const { name: source, text } = await calls.openDeck({ path })
    const jobs = await calls.submit({ system, text, source })
    return jobs.map((job) => `${job.id} ${job.name} is in the input queue`)
  },
}

const hopper: OperatorCommand = {
  name: '/hopper',
  syntax: '/hopper FOLDER|off',
  help: 'Submit every deck that is put in a folder, or stop doing so',
  origin: 'ours',
  operands: 1,
  async run({ calls, system, operands: [folder] }) {
    const isOff = folder.toLowerCase() === 'off'
    await calls.setHopper({ settings: isOff ? null : { folder, system } })
    return [isOff ? 'No folder is watched' : `${folder} is the hopper`]
  },
}

const pressBreak: OperatorCommand = {
  name: '/break',
  syntax: '/break TERMINAL',
  help: "Press a terminal's break key",
  origin: 'ours',
  operands: 1,
  async run({ calls, system, operands: [name] }) {
    const terminal = name.toUpperCase()
    await calls.pressBreak({ system, terminal })
    return [`Break was pressed on ${terminal}`]
  },
}

const restart: OperatorCommand = {
  name: '/restart',
  syntax: '/restart',
  help: "Stop this machine's process and start it again",
  origin: 'ours',
  operands: 0,
  async run({ calls, system }) {
    await calls.restartMachine({ system })
    return []
  },
}

function helpLines({ name, syntax = name, help }: ReferenceEntry): string[] {
  const row = (start: string): string => `  ${start.padEnd(SYNTAX_COLUMNS)}  ${help}`
  return syntax.length > SYNTAX_COLUMNS ? [`  ${syntax}`, row('')] : [row(syntax)]
}

const help: OperatorCommand = {
  name: '/help',
  syntax: '/help',
  help: 'List every entry that this console takes',
  origin: 'ours',
  operands: 0,
  async run({ calls, system }) {
    const { reference } = await calls.describe({ system })
    return reference
      .filter((table) => table.id === CONSOLE_TABLE || table.id === operatorCommands.id)
      .flatMap((table) => [`${table.title}:`, ...table.entries.flatMap(helpLines)])
  },
}

export const operatorCommands: Table<OperatorCommand> = new Table(
  'workstation',
  'Workstation commands',
  [
    mountTape,
    mountPack,
    unload,
    importFile,
    exportFile,
    submit,
    hopper,
    ...JOB_COMMANDS,
    pressBreak,
    restart,
    help,
  ],
)

/** Blanks part the words; double quotes keep a path with blanks together. */
function wordsOf(text: string): string[] {
  return [...text.matchAll(/(?:"[^"]*"|\S)+/g)].map(([word]) => word.replaceAll('"', ''))
}

/** Carries out an entry, and returns the lines of its answer. */
export function runOperatorCommand(text: string, system: string, calls: Calls): Promise<string[]> {
  const [name, ...words] = wordsOf(text)
  const command = operatorCommands.find(name.toLowerCase())
  if (!command) throw new UserError(`There is no command ${name}; /help lists them`)
  const options = new Map<string, string>()
  for (const word of words.slice(command.operands)) {
    const [key, ...value] = word.split('=')
    if (!command.parameters?.some((parameter) => parameter.name === key.toLowerCase())) {
      throw new UserError(`"${word}" does not belong in ${command.syntax}`)
    }
    options.set(key.toLowerCase(), value.join('='))
  }
  if (words.length < command.operands) throw new UserError(`Write it as ${command.syntax}`)
  return command.run({ calls, system, operands: words.slice(0, command.operands), options })
}

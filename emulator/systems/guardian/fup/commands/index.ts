import { byName } from '#kernel/collections'
import { Table } from '#kernel/table'
import { UserError } from '#media/errors'
import { fileName } from '../../fileSystem/fileNames'
import type { Scanner } from '../scanner'
import type { Action, FupCommand } from '../session'
import { buildKeyRecords } from './buildKeyRecords'
import { copy } from './copy'
import { creationCommands } from './create'
import { dup } from './dup'
import { info } from './info'
import { listCommands, readDefaults } from './lists'
import { load } from './load'
import { loadAltFile } from './loadAltFile'
import { upkeepCommands } from './upkeep'

const HELP_COLUMNS = 17

const allow: FupCommand = {
  name: 'ALLOW',
  syntax: 'ALLOW [n] ERRORS [, [n] WARNINGS]',
  help: 'Go on after so many errors, or after any number; warnings never stop FUP',
  origin: 'reconstructed',
  parse(scanner) {
    const limits = scanner.list(() => {
      const count = scanner.seesNumber() ? scanner.number() : Infinity
      const kind = ['ERROR', 'WARNING'].find(
        (word) => scanner.acceptWord(word) || scanner.acceptWord(`${word}S`),
      )
      return { kind: kind ?? scanner.fail('ERRORS'), count }
    })
    const errors = limits.findLast(({ kind }) => kind === 'ERROR')
    return (fup) => void (fup.allowedErrors = errors?.count ?? fup.allowedErrors)
  },
}

const exit: FupCommand = {
  name: 'EXIT',
  syntax: 'EXIT',
  help: 'End FUP',
  origin: 'manual',
  parse: () => (fup) => void (fup.hasExited = true),
}

const help: FupCommand = {
  name: 'HELP',
  syntax: 'HELP [command]',
  help: 'List the commands, or explain one',
  origin: 'reconstructed',
  parse(scanner) {
    const line = (entry: { name: string; help: string }): string =>
      `  ${entry.name.padEnd(HELP_COLUMNS)}${entry.help}`
    if (scanner.atEnd || scanner.acceptWord('ALL'))
      return (fup) => fup.print(...FUP_COMMANDS.entries.map(line))
    const { syntax = '', help: summary, parameters = [] } = readCommand(scanner)
    return (fup) => fup.print(syntax, summary, ...parameters.map(line))
  },
}

const obey: FupCommand = {
  name: 'OBEY',
  syntax: 'OBEY file',
  help: 'Run the FUP commands in a file',
  origin: 'reconstructed',
  parse(scanner) {
    const name = scanner.fileName()
    return (fup) => fup.obey(name)
  },
}

const volume: FupCommand = {
  name: 'VOLUME',
  syntax: 'VOLUME [$volume][.][subvolume]',
  help: 'Set the default volume and subvolume for this run of FUP; alone, put them back',
  origin: 'manual',
  parse(scanner) {
    const defaults = scanner.atEnd ? undefined : readDefaults(scanner)
    return (fup) => {
      if (defaults) fup.discName(fileName(defaults.volume))
      fup.defaults = defaults ?? fup.initialDefaults
    }
  },
}

export const FUP_COMMANDS: Table<FupCommand> = new Table(
  'fup',
  'FUP commands',
  [
    ...[allow, buildKeyRecords, copy, dup, exit, help, info, load, loadAltFile, obey, volume],
    ...creationCommands,
    ...listCommands,
    ...upkeepCommands,
  ].sort(byName),
)

function readCommand(scanner: Scanner): FupCommand {
  const name = scanner.word('a command')
  const command = FUP_COMMANDS.find(name)
  if (!command) throw new UserError(`${name} is not a FUP command; HELP lists them`)
  return command
}

/** Reads a whole command, or throws a UserError. */
export function parseCommand(scanner: Scanner): Action {
  const action = readCommand(scanner).parse(scanner)
  scanner.expectEnd()
  return action
}

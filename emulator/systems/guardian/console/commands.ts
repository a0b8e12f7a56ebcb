import { mkdirSync } from 'node:fs'
import { resolve } from 'node:path'
import { explainEntry, listEntries } from '#kernel/consoleHelp'
import type { OpenRequest } from '#kernel/requests'
import type { ConsoleResponse } from '#kernel/system'
import { Table } from '#kernel/table'
import { onHostPath, UserError } from '#media/errors'
import { foldCase } from '#media/text/cards'
import { CONSOLE_TABLE } from '#protocol/reference'
import { illegal, numberOperand, splitList, splitVerb, unquoted } from '../comint/operands'
import { volumeNameOf } from '../enscribe/volume'
import type { DeviceCondition } from '../fileSystem/device'
import { pairListing, statusListing } from '../processes/listings'
import type { Site } from '../site'
import type { ConsoleCommand } from './command'
import { deviceListing, jobListing, mountListing, spoolerListing } from './displays'
import { USER_COMMANDS } from './userCommands'

function conditionOf({ fileSystem }: Site, text: string): DeviceCondition {
  const name = foldCase(text)
  if (!fileSystem.numberedDevices.some((each) => each.name === name)) throw illegal('DEVICE', text)
  return fileSystem.conditionOf(name)
}

function requestStarting({ machine }: Site, start: string): OpenRequest {
  const request = machine.requests.pending.find(({ question }) => question.text.startsWith(start))
  if (!request) throw new UserError('THERE IS NO SUCH REQUEST')
  return request
}

function mountReply(name: 'ACCEPT' | 'REJECT', help: string): ConsoleCommand {
  return {
    name,
    syntax: `${name} TAPEMOUNT number`,
    help,
    origin: 'reconstructed',
    run(site, operands) {
      const [, number] = /^TAPEMOUNT\s+(\d{1,4})$/i.exec(operands) ?? []
      if (!number) throw illegal('PARAMETER (TAPEMOUNT number)', operands)
      requestStarting(site, `$ZSVR: ${number.padStart(4, '0')} `).reply(name)
      return []
    },
  }
}

function taskCommand(name: string, action: 'suspend' | 'resume', help: string): ConsoleCommand {
  return {
    name,
    syntax: `${name} $name | cpu,pin`,
    help,
    origin: 'reconstructed',
    run({ processes }, operands) {
      const process = processes.described(operands)
      if (!process.hasStarted) throw new UserError(`${process.description} IS STILL STARTING`)
      process.task[action]()
      return []
    },
  }
}

function mountVolume({ machine }: Site, operands: string, makesFolder: boolean): string[] {
  const [name = '', folder = ''] = splitList(operands)
  if (folder === '') throw illegal('FOLDER', folder)
  const path = resolve(unquoted(folder))
  if (makesFolder) onHostPath(path, () => mkdirSync(path))
  return [`${volumeNameOf(foldCase(name))} IS ON ${machine.packs.mount({ name, path }).unit}`]
}

function pup(site: Site, text: string): string[] {
  const [verb, operands] = splitVerb(text)
  switch (verb) {
    case 'LISTDEV':
      return deviceListing(site)
    case 'UP':
    case 'DOWN':
      conditionOf(site, operands).isDown = verb === 'DOWN'
      return [`${foldCase(operands)} IS ${verb}`]
    case 'MOUNT':
    case 'LABEL':
      return mountVolume(site, operands, verb === 'LABEL')
    case 'REMOVE': {
      const { packs } = site.machine
      const volume = volumeNameOf(foldCase(operands))
      const mounted = packs.mounted.find(({ name }) => volumeNameOf(name) === volume)
      if (!mounted) throw illegal('VOLUME', operands)
      packs.unload(mounted.unit)
      return [`${volume} IS REMOVED`]
    }
    default:
      throw illegal('PUP COMMAND', verb)
  }
}

function spoolcom({ spooler }: Site, operands: string): string[] {
  const form = /^(?:JOB(?:\s+(\d+)\s*(?:,\s*(HOLD|START|DELETE))?)?)?$/.exec(foldCase(operands))
  if (!form) throw illegal('SPOOLCOM COMMAND', operands)
  const [, number, action] = form
  if (number === undefined) return spoolerListing(spooler.jobs)
  const job = spooler.jobs.find((each) => each.number === Number(number))
  if (!job) throw illegal('SPOOLER JOB', number)
  if (action) job[action.toLowerCase() as 'hold' | 'start' | 'delete']()
  return spoolerListing([job])
}

export const CONSOLE_COMMANDS: Table<ConsoleCommand> = new Table(
  CONSOLE_TABLE,
  'Operator commands',
  [
    {
      name: 'STATUS',
      syntax: 'STATUS [$name | cpu,pin | TAPEMOUNT]',
      help: 'List processes, or the tape mounts that are waiting',
      origin: 'reconstructed',
      run(site, operands) {
        if (foldCase(operands) === 'TAPEMOUNT') return mountListing(site)
        const isOne = operands !== '' && operands !== '*'
        return statusListing(isOne ? [site.processes.described(operands)] : site.processes.all)
      },
    },
    {
      name: 'PPD',
      help: 'List the processes that have names',
      origin: 'reconstructed',
      run: ({ processes }) => pairListing(processes.all),
    },
    { name: 'JOBS', help: 'List the running and waiting jobs', origin: 'ours', run: jobListing },
    {
      name: 'STOP',
      syntax: 'STOP $name | cpu,pin',
      help: "Stop a process. Stopping a job's COMINT aborts the job",
      origin: 'reconstructed',
      run({ processes, machine }, operands) {
        const process = processes.described(operands)
        if (process.creator) process.stop()
        else machine.jobs.cancel(process.job)
        return []
      },
    },
    taskCommand('SUSPEND', 'suspend', 'Keep a process from running'),
    taskCommand('ACTIVATE', 'resume', 'Let a suspended process run again'),
    mountReply('ACCEPT', 'Let the job have the reel on its drive, whatever that reel is called'),
    mountReply('REJECT', 'Refuse a mount: the open fails with error 100'),
    {
      name: 'REPLY',
      syntax: 'REPLY cpu,pin GO | STOP',
      help: 'Answer NOT READY, NO WRITE RING or PAPER OUT: S or STOP is fatal, anything else retries',
      origin: 'ours',
      run(site, operands) {
        const [, process, reply] = /^(\d+,\d+)\s*(.*)$/.exec(operands) ?? []
        requestStarting(site, `${process}: `).reply(reply)
        return []
      },
    },
    {
      name: 'PUP',
      syntax: 'PUP command',
      help: 'Look after devices',
      origin: 'reconstructed',
      parameters: [
        { name: 'LISTDEV', help: 'List them' },
        {
          name: 'UP $device, DOWN $device',
          help: 'While it is down, new opens get 66 and old ones 60',
        },
        { name: 'MOUNT $volume, folder', help: 'Mount a host folder as a volume' },
        { name: 'LABEL $volume, folder', help: 'Make a new folder, and mount it' },
        { name: 'REMOVE $volume', help: 'Unload it' },
      ],
      run: pup,
    },
    {
      name: 'INJECT',
      syntax: 'INJECT $device, error [, error]...',
      help: "Make a device's next operations fail, to try a program's error handling",
      origin: 'ours',
      run(site, operands) {
        const [device = '', ...errors] = splitList(operands)
        const numbers = (errors.length > 0 ? errors : ['']).map((each) =>
          numberOperand(each, 1, 511),
        )
        conditionOf(site, device).injectedErrors.push(...numbers)
        return []
      },
    },
    {
      name: 'SPOOLCOM',
      syntax: 'SPOOLCOM [JOB n [, HOLD | START | DELETE]]',
      help: 'List spooler jobs, or hold back, print or discard the rest of one',
      origin: 'reconstructed',
      run: spoolcom,
    },
    {
      name: 'FUP',
      syntax: 'FUP LISTOPENS | LISTLOCKS',
      help: 'List the open disc files, or the locks on them',
      origin: 'reconstructed',
      run({ fileSystem: { discs } }, operands) {
        if (foldCase(operands) === 'LISTOPENS') return discs.describeOpens()
        if (foldCase(operands) === 'LISTLOCKS') return discs.describeLocks()
        throw illegal('FUP COMMAND (USE A TERMINAL FOR THE OTHERS)', operands)
      },
    },
    ...USER_COMMANDS,
    {
      name: 'HELP',
      syntax: 'HELP [command]',
      help: 'List these commands, or explain one',
      origin: 'ours',
      run(_site, operands) {
        if (operands === '') return listEntries(CONSOLE_COMMANDS.entries)
        const command = CONSOLE_COMMANDS.find(foldCase(operands))
        if (!command) throw illegal('COMMAND', operands)
        return explainEntry(command)
      },
    },
  ],
)

export async function enter(site: Site, text: string): Promise<ConsoleResponse> {
  const [verb, operands] = splitVerb(text.trim())
  const command = CONSOLE_COMMANDS.find(verb)
  if (!command) throw new UserError(`ILLEGAL COMMAND: ${text}. HELP LISTS THE COMMANDS`)
  return { lines: await command.run(site, operands) }
}

import { UserError } from '#media/errors'
import { foldCase } from '#media/text/cards'
import { fileName, isIdentifier, type Defaults, type FileName } from '../../fileSystem/fileNames'
import { actsAsOwner } from '../../fileSystem/security'
import { launch, systemFile, type LaunchOptions } from '../../processes/launch'
import { pairListing, statusListing } from '../../processes/listings'
import type { Process } from '../../processes/process'
import { PROCESSORS } from '../../processes/processTable'
import type { Comint, ComintCommand } from '../command'
import { illegal, nameOperand, noOperands, numberOperand, splitList, splitVerb } from '../operands'
import { sendStartup } from '../sendStartup'

export const HOME_TERMINAL = fileName('$TERM')
/** What fits in a startup message. */
const MAX_TEXT_LENGTH = 528

export interface RunRequest extends LaunchOptions {
  program: FileName
  inFile: FileName
  outFile: FileName
  isNowait: boolean
  text: string
}

function runOption(option: string, defaults: Defaults): Partial<RunRequest> {
  const [keyword, value] = splitVerb(option)
  switch (keyword) {
    case 'IN':
      return { inFile: value === '' ? fileName('$NULL') : nameOperand(value, defaults) }
    case 'OUT':
      return { outFile: value === '' ? fileName('$NULL') : nameOperand(value, defaults) }
    case 'NAME':
      return { name: foldCase(value) }
    case 'NOWAIT':
      noOperands(value)
      return { isNowait: true }
    case 'TERM':
      if (nameOperand(value, defaults) !== HOME_TERMINAL) throw illegal('TERM (ONLY $TERM)', value)
      return {}
    case 'CPU':
      return { cpu: numberOperand(value, 0, PROCESSORS - 1) }
    case 'PRI':
      return { priority: numberOperand(value, 1, 199) }
    case 'MEM':
      // Every process has all 64 pages.
      numberOperand(value, 1, 64)
      return {}
    case 'LIMIT':
      return { timeLimit: numberOperand(value, 1, 999_999) }
    default:
      throw illegal('RUN OPTION', option)
  }
}

/** `file [/option,.../] [text]`. A bare name is in $SYSTEM.SYSTEM unless RUN came before it. */
export function parseRun(command: string, defaults: Defaults, isImplied: boolean): RunRequest {
  const [file, rest] = splitVerb(command)
  const [, options = '', text = rest] = /^\/([^/]*)\/\s*(.*)$/s.exec(rest) ?? []
  if (text === rest && rest.startsWith('/')) throw illegal('RUN OPTIONS (NO CLOSING /)', rest)
  if (text.length > MAX_TEXT_LENGTH) throw new UserError('THE PARAMETER TEXT IS TOO LONG')
  const program = isImplied && isIdentifier(file) ? systemFile(file) : nameOperand(file, defaults)
  const request = { program, inFile: HOME_TERMINAL, outFile: HOME_TERMINAL, isNowait: false, text }
  for (const option of splitList(options)) Object.assign(request, runOption(option, defaults))
  return request
}

export async function run(comint: Comint, request: RunRequest): Promise<void> {
  const { process, session } = comint
  // A job shows what its newest task waits for, so the process's task must follow the sender's.
  const launched = Promise.resolve().then(() => launch(process, request.program, request))
  const exchange = sendStartup(process, launched, { ...request, defaults: session.defaults })
  const child = await launched
  if (!request.isNowait) return comint.waitFor(child)

  const { changed } = session.site.processes
  let isOver = false
  void exchange.then(() => {
    isOver = true
    changed.raise()
  })
  const waitsElsewhere = (): boolean =>
    child.hasStarted && child.task.waitingFor !== undefined && !child.isIdleServer
  await process.task.waitUntil(`${child.description} to start`, changed, () =>
    isOver || child.ending || waitsElsewhere() ? true : undefined,
  )
}

/** With no name, the newest of this job's. */
function chosenProcess({ session, process }: Comint, operands: string): Process {
  const { processes } = session.site
  const chosen = operands === '' ? processes.of(session.job).at(-1) : processes.described(operands)
  if (!chosen?.creator) throw new UserError('THERE IS NO SUCH PROCESS')
  if (chosen.job === session.job || actsAsOwner(process.user, chosen.user)) return chosen
  throw new UserError(`${chosen.description} IS ANOTHER USER'S`)
}

export const processCommands: ComintCommand[] = [
  {
    name: 'RUN',
    syntax: 'RUN file [/option,.../] [text]',
    help: 'Run a program. Any other first word runs the program of that name in $SYSTEM.SYSTEM',
    origin: 'reconstructed',
    parameters: [
      { name: 'IN file, OUT file', help: 'Its input and output; $TERM if left out' },
      { name: 'NAME [$name]', help: 'A name by which other processes can open it' },
      { name: 'NOWAIT', help: 'Go on without waiting for it to end' },
      { name: 'CPU n, PRI n, MEM n, TERM $TERM', help: 'Checked, and shown by STATUS' },
      { name: 'LIMIT seconds', help: 'Ours: trap 4 after this much running and DELAY' },
    ],
    parse(operands, { defaults }) {
      const request = parseRun(operands, defaults, false)
      return (comint) => run(comint, request)
    },
  },
  {
    name: 'STATUS',
    syntax: 'STATUS [* | $name | cpu,pin]',
    help: "List this job's processes, all processes, or one",
    origin: 'reconstructed',
    parse: (operands) => (comint) => {
      const { site, job } = comint.session
      const all = operands === '*' ? site.processes.all : site.processes.of(job)
      const isOne = operands !== '' && operands !== '*'
      return comint.print(...statusListing(isOne ? [site.processes.described(operands)] : all))
    },
  },
  {
    name: 'PPD',
    syntax: 'PPD [$name]',
    help: 'List the processes that have names',
    origin: 'reconstructed',
    parse: (operands) => (comint) => {
      const { processes } = comint.session.site
      return comint.print(
        ...pairListing(operands ? [processes.described(operands)] : processes.all),
      )
    },
  },
  {
    name: 'STOP',
    syntax: 'STOP [$name | cpu,pin]',
    help: 'Stop a process; with no name, the newest of this job',
    origin: 'reconstructed',
    parse: (operands) => (comint) => {
      const process = chosenProcess(comint, operands)
      process.stop()
      return comint.waitFor(process)
    },
  },
  {
    name: 'PAUSE',
    syntax: 'PAUSE [$name | cpu,pin]',
    help: 'Wait for a process to end; with no name, the newest of this job',
    origin: 'reconstructed',
    parse: (operands) => (comint) => {
      const { site, job } = comint.session
      // What has already ended needs no waiting for.
      const hasGone = operands.startsWith('$')
        ? !site.processes.named(foldCase(operands))
        : operands === '' && site.processes.of(job).length === 1
      return hasGone ? undefined : comint.waitFor(chosenProcess(comint, operands))
    },
  },
]

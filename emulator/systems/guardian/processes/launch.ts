import { Interruption } from '#kernel/interruption'
import { INTERNAL_ERROR } from '#kernel/jobQueue'
import { messageOf, UserError } from '#media/errors'
import { Errors, FileError } from '../fileSystem/errors'
import { fileName, type FileName } from '../fileSystem/fileNames'
import { bytesOf } from '../fileSystem/recordFile'
import { SystemMessage, wordsToBytes } from './mailbox'
import { LaunchError, Process, ProcessEnd, Trap } from './process'
import { notify } from './processFile'
import type { BuiltInProgram, Ending, ProgramBody, Startup } from './program'
import { receiveStartup } from './receiveStartup'
import { MessageKind, parseStartup } from './startupMessages'

/** With no operator to stop a loop, a process has this many seconds unless it is given a limit. */
const UNATTENDED_TIME_LIMIT = 60
const PROCESS_NAME = /^\$[A-Z][A-Z0-9]{0,4}$/

export const systemFile = (name: string): FileName => fileName('$SYSTEM', 'SYSTEM', name)

export interface LaunchOptions {
  /** Empty asks for a name to be made up. */
  name?: string
  cpu?: number
  priority?: number
  timeLimit?: number
}

function builtInBody(program: BuiltInProgram): ProgramBody {
  return async (process) => {
    let startup: Startup | undefined
    await receiveStartup(process, false, (kind, message) => {
      if (kind === MessageKind.startup) startup = parseStartup(message)
    })
    if (!startup) throw new UserError(`${program.name} was sent no startup message`)
    return program.run(process, startup)
  }
}

function bodyOf(creator: Process, program: FileName): ProgramBody {
  const builtIn = creator.site.builtInPrograms.find(({ name }) => systemFile(name) === program)
  return builtIn ? builtInBody(builtIn) : creator.site.loadProgram(creator, program)
}

function checkedName({ site }: Process, wanted: string | undefined): string | undefined {
  if (wanted === undefined) return undefined
  if (wanted === '') return site.processes.makeUpName()
  const isTaken =
    site.processes.named(wanted) ||
    site.fileSystem.numberedDevices.some(({ name }) => name === wanted)
  const error = isTaken ? Errors.alreadyExists : Errors.illegalName
  if (!isTaken && PROCESS_NAME.test(wanted)) return wanted
  throw new LaunchError('bad name', new FileError(error, fileName(wanted)).message, error)
}

/** What a thrown value means for the process that it ended. */
function endingOf(process: Process, thrown: unknown): Ending {
  if (thrown instanceof ProcessEnd) return thrown.ending
  // COMINT, which is interrupted too, logs the reason.
  if (thrown instanceof Interruption) return process.wasStopped ? 'stopped' : 'abended'
  if (thrown instanceof Trap) process.session.announce(`TRAP NO=${thrown.number} ${thrown.message}`)
  else if (thrown instanceof UserError) process.session.announce(thrown.message)
  else process.session.announce(`${INTERNAL_ERROR}: ${messageOf(thrown)}`)
  return 'abended'
}

function end(process: Process, outcome: Ending): void {
  const { session, creator, site } = process
  const failures = process.files.closeAll()
  for (const failure of failures) session.announce(failure.message)
  const ending = failures.length > 0 ? 'abended' : outcome
  process.mailbox.shut()
  process.ending = ending
  if (ending === 'abended') session.announce(`ABENDED: ${process.description}`)
  else session.log(`STOPPED: ${process.description}`)
  const kind = ending === 'abended' ? SystemMessage.abend : SystemMessage.stop
  const message = Buffer.concat([wordsToBytes([kind]), bytesOf(process.id)])
  if (creator) notify(creator, message, process.id)
  site.processes.remove(process)
}

/** Starts a program in a new process of the creator's job. Throws a FileError or a LaunchError. */
export function launch(
  creator: Process,
  givenProgram: FileName,
  { name, cpu = creator.cpuPin >> 8, priority, timeLimit }: LaunchOptions = {},
): Process {
  const { site, session, job } = creator
  const program = site.fileSystem.discName(givenProgram, creator)
  const body = bodyOf(creator, program)
  const cpuPin = site.processes.freeCpuPin(cpu)
  if (cpuPin === undefined) throw new LaunchError('no room', `Processor ${cpu} is full`)
  const process = new Process({
    session,
    program,
    cpuPin,
    creator,
    priority,
    name: checkedName(creator, name),
    timeLimit: timeLimit ?? (site.machine.attended ? undefined : UNATTENDED_TIME_LIMIT),
  })
  site.processes.add(process)
  job
    .spawn(async (task) => {
      task.changed.listen(() => site.processes.changed.raise())
      process.begin(task)
      return process.wasStopped ? 'stopped' : body(process)
    })
    .catch((thrown: unknown) => endingOf(process, thrown))
    .then((ending) => end(process, ending))
    .catch((error: unknown) => site.machine.alert(error))
  return process
}

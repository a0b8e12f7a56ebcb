// PTFS: runs another host's request on permanent files.
import { Interruption } from '#kernel/interruption'
import type { Job } from '#kernel/job'
import type { FilesRequest, RemoteAnswer } from '#kernel/remoteHost'
import type { JobResult } from '#protocol/jobs'
import type { Command } from '../commands/command'
import { COMMANDS } from '../commands/index'
import { fileNameOf, splitAtSlash } from '../commands/parameters'
import { modeOf } from '../commands/permanent/options'
import { ControlPoint } from '../job/controlPoint'
import { setAccessLevels } from '../job/jobStart'
import { withoutPasswords } from '../job/login'
import { asStepAbort, StepAbort } from '../job/stepAbort'
import type { Site } from '../site/site'
import type { User } from '../site/users'
import { commandsOf, userOf } from './directives'
import { readTransfer, writeTransfer } from './transfer'

const GIVING = ['GET', 'ATTACH']
const TAKING = ['SAVE', 'REPLACE', 'APPEND', 'DEFINE']
const OTHERS = ['CHARGE', 'PACKNAM', 'PURGE', 'PERMIT', 'CHANGE']

function takesFile(command: Command): boolean {
  if (command.verb !== 'ATTACH') return TAKING.includes(command.verb)
  const { options } = splitAtSlash(command)
  return options.some(({ name, value }) => name === 'M' && modeOf(value) === 'W')
}

function checkRequest(commands: readonly Command[]): void {
  const transfers = commands.filter(({ verb }) => [...GIVING, ...TAKING].includes(verb))
  const forbidden = commands.find(
    (each) => !transfers.includes(each) && !OTHERS.includes(each.verb),
  )
  if (forbidden) throw new StepAbort(`${forbidden.verb} IS NOT ALLOWED IN A REMOTE REQUEST.`)
  if (transfers.length > 1) throw new StepAbort('A REQUEST MAY TRANSFER ONE FILE.')
}

async function perform(
  controlPoint: ControlPoint,
  command: Command,
  request: FilesRequest,
  answer: RemoteAnswer,
): Promise<void> {
  const { verb, text } = command
  const { files } = splitAtSlash(command)
  const run = async (): Promise<void> => COMMANDS.find(verb)?.run(controlPoint, command)
  controlPoint.dayfile.write(withoutPasswords(text))
  if (OTHERS.includes(verb)) return run()
  const name = fileNameOf(files.at(verb === 'APPEND' ? 1 : 0)?.name)
  // A direct access file is written in place, so it must be there first.
  const comesFirst = !['SAVE', 'REPLACE', 'APPEND'].includes(verb)
  if (comesFirst) await run()
  if (request.file && takesFile(command))
    await writeTransfer(controlPoint, name, request.file, request)
  else answer.file = await readTransfer(controlPoint, name, request)
  if (!comesFirst) await run()
}

async function runRequest(
  site: Site,
  job: Job,
  user: User,
  body: (controlPoint: ControlPoint) => Promise<void>,
  answer: RemoteAnswer,
): Promise<JobResult> {
  const controlPoint = new ControlPoint(site, job)
  controlPoint.user = user
  job.update({ owner: user.name })
  site.controlPoints.set(job, controlPoint)
  try {
    setAccessLevels(controlPoint)
    await body(controlPoint)
    answer.outcome = 'done'
  } catch (error) {
    const { message } = error instanceof Interruption ? error : asStepAbort(error)
    controlPoint.dayfile.message(message)
    answer.messages.push(...message.split('\n'))
  } finally {
    await controlPoint.files.releaseAll()
    site.controlPoints.delete(job)
  }
  return 'completed'
}

/** The request runs as a job of its own, which completes whether or not the request is refused. */
export async function serveFiles(
  site: Site,
  request: FilesRequest,
  lid: string,
): Promise<RemoteAnswer> {
  const [first, ...commands] = commandsOf(request.directives)
  const user = userOf(site, first)
  checkRequest(commands)
  if (!request.file && commands.some(takesFile)) return { outcome: 'wants file', messages: [] }
  const answer: RemoteAnswer = { outcome: 'refused', messages: [] }
  const body = async (controlPoint: ControlPoint): Promise<void> => {
    for (const command of commands) await perform(controlPoint, command, request, answer)
  }
  const { jobs } = site.machine
  await jobs.endOf(
    jobs.startSession('PTFS', `MFLINK from ${lid}`, (job) =>
      runRequest(site, job, user, body, answer),
    ),
  )
  return answer
}

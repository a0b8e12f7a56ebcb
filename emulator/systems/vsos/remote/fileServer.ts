// PTFS: runs another host's request on permanent files.
import type { FilesRequest, RemoteAnswer } from '#kernel/remoteHost'
import type { JobResult } from '#protocol/jobs'
import { checkCharged } from '../account/charge'
import { JobContext, type Identity } from '../job/context'
import { runInContext } from '../job/lifetime'
import { printOutput } from '../job/printFamily'
import { grant } from '../job/resources'
import { withoutSecrets } from '../job/secrets'
import { credentialsOf, validate } from '../job/validation'
import { DEFAULT_CATEGORY } from '../site/categories'
import type { Site } from '../site/site'
import { splitExecuteLine } from '../statements/executeLine'
import type { Controller } from '../statements/statement'
import { StatementError, WARNING } from '../statements/statementError'
import { verbOf } from './directives'
import { rhfError } from './rhfMessages'

const TRANSFERS = ['MFGIVE', 'MFTAKE']
const ALLOWED = [
  ...['ATTACH', 'AUDIT', 'CHARGE', 'DEFINE', 'GIVE', 'PATTACH', 'PDETACH', 'PERMIT', 'PURGE'],
  ...['Q', 'RETURN', 'SWITCH', ...TRANSFERS],
]

/** Checks the whole request before any of it runs. */
function identityFor(site: Site, [first = '', ...statements]: readonly string[]): Identity {
  const verbs = statements.map(verbOf)
  const forbidden = verbs.find((verb) => !ALLOWED.includes(verb))
  if (verbOf(first) !== 'USER') throw rhfError(8069)
  if (forbidden !== undefined)
    throw forbidden === 'USER' ? rhfError(8283) : rhfError(8081, forbidden)
  if (verbs.filter((verb) => TRANSFERS.includes(verb)).length > 1) {
    throw rhfError(8050).because('A REQUEST MAY HAVE ONE MFGIVE OR MFTAKE')
  }
  try {
    return validate(site, credentialsOf(splitExecuteLine(first).text))
  } catch (error) {
    throw error instanceof StatementError ? rhfError(8067) : error
  }
}

async function runStatements(
  context: JobContext,
  request: FilesRequest,
  answer: RemoteAnswer,
): Promise<JobResult> {
  const { site, job, dayfile, limits } = context
  const send = (message: string): void => {
    dayfile.add(message)
    answer.messages.push(message)
  }
  const controller: Controller = { isTerminal: false, send, receive: async () => undefined }
  context.deadline = limits.time * 1000
  for (const directive of request.directives.slice(1)) {
    const { name, text } = splitExecuteLine(directive)
    dayfile.add(withoutSecrets(directive))
    job.update({ step: name })
    try {
      checkCharged(context, name)
    } catch (error) {
      if (!(error instanceof StatementError)) throw error
      send(error.message)
      return 'completed'
    }
    const invocation = { context, task: job.task, controller, level: 2, name, text }
    const { returnCode, aborted } = await site.programs.execute(invocation)
    if (aborted || returnCode > WARNING) return 'completed'
  }
  await printOutput(context)
  Object.assign(answer, { outcome: 'done', file: context.remoteRequest?.given })
  return 'completed'
}

/** The request runs as a job of its own, which completes whether or not the request is refused. */
export async function serveFiles(
  site: Site,
  request: FilesRequest,
  lid: string,
): Promise<RemoteAnswer> {
  const identity = identityFor(site, request.directives)
  if (!request.file && request.directives.some((each) => verbOf(each) === 'MFTAKE')) {
    return { outcome: 'wants file', messages: [] }
  }
  const limits = grant(site, identity.user, { category: DEFAULT_CATEGORY })
  const answer: RemoteAnswer = { outcome: 'refused', messages: [] }
  const job = site.machine.jobs.startSession('PTFS', `MFLINK from ${lid}`, (started) => {
    const context = new JobContext(site, started, identity, limits)
    context.remoteRequest = { format: request.format, offered: request.file }
    started.update({ owner: identity.user.number })
    return runInContext(context, () => runStatements(context, request, answer))
  })
  await site.machine.jobs.endOf(job)
  if (job.state === 'aborted') answer.messages.push(job.record.reason)
  return answer
}

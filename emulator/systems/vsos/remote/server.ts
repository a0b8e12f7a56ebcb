import {
  listingOf,
  readRemoteRequest,
  startOutputJob,
  type QueueFile,
  type RemoteAnswer,
} from '#kernel/remoteHost'
import { UserError } from '#media/errors'
import { checkDestination } from '../queues/divert'
import { submitJob } from '../queues/submission'
import { WORKSTATION_LID } from '../site/settings'
import type { Site } from '../site/site'
import { StatusError } from '../status'
import { verbOf } from './directives'
import { serveFiles } from './fileServer'
import { isTurnedOff, lidOfSystem } from './lids'
import { rhfError } from './rhfMessages'

const ROUTE = /^ *ROUTE *[,( ] *ST *= *(\w+) *[.)]? *$/i

/** The LID of a `ROUTE,ST=lid.` directive, which is the only one that a queue file may bring. */
function routedLid(site: Site, directives: readonly string[]): string | undefined {
  const lids = directives.map((directive) => {
    const lid = ROUTE.exec(directive)?.[1].toUpperCase()
    if (!lid) throw rhfError(8015, verbOf(directive))
    checkDestination(site, lid)
    return lid
  })
  return lids.at(-1)
}

/** QTFS: takes a job for the input queue, or a file to print or punch. */
async function serveQueue(site: Site, file: QueueFile, origin: string): Promise<RemoteAnswer> {
  const { machine, settings, outputQueue } = site
  const source = `${file.name} from ${origin}`
  const routed = routedLid(site, file.directives)
  if (file.queue !== 'input') {
    const job = startOutputJob(machine, file, source)
    const lid = routed ?? settings.outputLid
    if (lid !== WORKSTATION_LID && lid !== origin) {
      await outputQueue.sendFile(job, lid, { ...file, directives: [] })
    }
    return { outcome: 'done', messages: [`${file.name} QUEUED WITH JDN = ${job.id}`] }
  }

  const home = { returns: origin, answers: WORKSTATION_LID, stays: settings.outputLid }
  const route = { lid: routed ?? home[file.listing ?? 'stays'], directives: [] }
  const job = await submitJob(site, { groups: file.groups, source, route })
  const messages = [`JOB SUBMITTED. JOBNAME=${job.name},JDN=${job.id}.`]
  if (file.listing !== 'answers') return { outcome: 'done', messages }
  await machine.jobs.endOf(job)
  messages.push(`JOB ${job.name} ${job.state.toUpperCase()}.`)
  const outcome = job.state === 'completed' ? 'done' : 'refused'
  return { outcome, messages, file: { format: 'text', groups: [listingOf(job)] } }
}

/** Answers another machine of the site. */
export async function answerRemote(
  site: Site,
  message: unknown,
  from: string,
): Promise<RemoteAnswer> {
  const request = readRemoteRequest(message)
  const routine = request.type === 'files' ? 'PTFS' : 'QTFS'
  try {
    const lid = lidOfSystem(from)
    if (!lid) throw rhfError(8147, from.toUpperCase())
    if (isTurnedOff(site, lid)) throw rhfError(8148, lid)
    return await (request.type === 'files'
      ? serveFiles(site, request, lid)
      : serveQueue(site, request.file, lid))
  } catch (error) {
    if (error instanceof StatusError)
      return { outcome: 'refused', messages: [error.describe(routine)] }
    if (error instanceof UserError) return { outcome: 'refused', messages: [error.message] }
    throw error
  }
}

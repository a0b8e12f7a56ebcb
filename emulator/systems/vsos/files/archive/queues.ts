// The input and output queues as files. The contents of each is the JSON of a remote host's file.
import type { Job } from '#kernel/job'
import { listingOf, queueFile, type QueueFile } from '#kernel/remoteHost'
import { groupsOf } from '../../deck/reader'
import type { JobContext } from '../../job/context'
import type { OutputEntry } from '../../queues/outputQueue'
import { submitJob } from '../../queues/submission'
import type { Site } from '../../site/site'
import { StatementError } from '../../statements/statementError'
import { blocksFor, defaultAttributes } from '../attributes'
import { DiskFile } from '../diskFile'
import { DEFAULT_PACK } from '../fileSystem'
import { isSystemFileName, PUBLIC_OWNER, userNumberOf } from '../names'
import { archiveStatus } from './messages'
import type { QueuePlace, Summary } from './selection'

function summarise(
  site: Site,
  job: Job | undefined,
  bytes: number,
  queue: QueuePlace,
  entry: { name: string; owner: string },
): Summary {
  const created = job?.record.submitted ?? site.machine.clock.now()
  return {
    name: isSystemFileName(entry.name) ? entry.name : 'JOB',
    owner: userNumberOf(entry.owner) ?? PUBLIC_OWNER,
    pack: DEFAULT_PACK,
    deviceSet: site.fileSystem.deviceSetOf(DEFAULT_PACK),
    attributes: { ...defaultAttributes(created), blocks: blocksFor(bytes) },
    queue,
  }
}

function waitingJobs({ machine }: Site): Job[] {
  return machine.jobs.active.filter(({ state }) => state === 'queued' || state === 'held')
}

function jobOf({ machine }: Site, { jobNumber }: OutputEntry): Job | undefined {
  return machine.jobs.find(jobNumber)
}

/** A job may have several files in the output queue, so each has its place there too. */
function keyOf(entry: OutputEntry, index: number): string {
  return `${entry.jdn}N${index}`
}

export function queuedFiles(site: Site): Summary[] {
  const input = waitingJobs(site).map((job) => {
    const { lid } = site.outputQueue.routeOf(job)
    const category = site.inputQueue.limitsOf(job)?.category ?? ''
    return summarise(
      site,
      job,
      job.spool.sizes.deck,
      { kind: 'I', jdn: job.id, lid, category },
      job.record,
    )
  })
  const output = site.outputQueue.waiting.map((entry, index) => {
    const place = { kind: 'O' as const, jdn: keyOf(entry, index), lid: entry.lid, category: '' }
    return summarise(site, jobOf(site, entry), entry.bytes, place, entry)
  })
  return [...input, ...output]
}

/** What a queue file holds, and how to take it out of its queue. Undefined if it has left. */
export function findQueued(
  site: Site,
  { name, queue }: Summary,
): { contents: DiskFile; remove(): void } | undefined {
  const { outputQueue, machine } = site
  const fileOf = (file: QueueFile): DiskFile => {
    const contents = new DiskFile(machine, name, PUBLIC_OWNER, DEFAULT_PACK, defaultAttributes(0))
    contents.write(0, Buffer.from(JSON.stringify(file)))
    return contents
  }
  if (queue?.kind === 'I') {
    const job = waitingJobs(site).find(({ id }) => id === queue.jdn)
    if (!job) return undefined
    const { directives } = outputQueue.routeOf(job)
    return {
      contents: fileOf({
        name,
        queue: 'input',
        groups: groupsOf(job.deck).map((group) => [...group]),
        directives,
      }),
      remove: () => waitingJobs(site).includes(job) && machine.jobs.cancel(job, 'Purged by DUMPF'),
    }
  }
  const entry = outputQueue.waiting.find((each, index) => keyOf(each, index) === queue?.jdn)
  if (!entry) return undefined
  const job = jobOf(site, entry)
  const groups = job && !entry.file ? [listingOf(job)] : []
  const file = entry.file ?? { name, queue: 'print', groups, directives: entry.directives }
  return { contents: fileOf(file), remove: () => outputQueue.evict(entry) }
}

export async function requeue(
  { site, job }: JobContext,
  { name, owner, queue }: Summary,
  contents: DiskFile,
): Promise<void> {
  let file: QueueFile
  try {
    file = queueFile.parse(JSON.parse(Buffer.from(contents.read(0, contents.length)).toString()))
  } catch {
    throw archiveStatus(25, name, owner)
  }
  const lid = queue?.lid ?? site.settings.outputLid
  if (queue?.kind === 'O') {
    if (!site.outputQueue.hasRoomFor(file)) throw archiveStatus(5)
    return void (await job.task.waitFor(
      site.outputQueue.sendFile(job, lid, file),
      'Sending output',
    ))
  }
  try {
    const route = { lid, directives: file.directives }
    await submitJob(site, { groups: file.groups, source: 'LOADPF', route })
  } catch (error) {
    throw error instanceof StatementError ? archiveStatus(17, name).because(error.message) : error
  }
}

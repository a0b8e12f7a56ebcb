// The three queues, as both Q and the operator's H displays show them.
import type { Job } from '#kernel/job'
import { zeroFilled } from '#media/text/fields'
import { columns } from '../columns'
import { programStateOf } from '../job/programState'
import type { Site } from '../site/site'
import { blocksOf } from './outputQueue'

export interface QueueMember {
  jdn: string
  name: string
  owner: string
}

export type QueueName = 'INPUT' | 'EXECUTE' | 'OUTPUT'
export type Selection = (member: QueueMember) => boolean

const EMPTY_QUEUE: Record<QueueName, string> = {
  INPUT: 'NO JOBS IN INPUT QUEUE',
  EXECUTE: 'NO JOBS EXECUTING',
  OUTPUT: 'NO JOBS IN OUTPUT QUEUE',
}
const HIGHEST_SUBPRIORITY = 255

export function memberOf({ id, name, record }: Job): QueueMember {
  return { jdn: id, name, owner: record.owner }
}

/** Among jobs of one priority, the oldest has the highest subpriority. */
function priorityText(job: Job, queue: readonly Job[]): string {
  const { priority } = job.record
  const place = queue.filter((other) => other.record.priority === priority).indexOf(job)
  const subpriority = Math.max(0, HIGHEST_SUBPRIORITY - place)
  return `${zeroFilled(priority, 2)}.${zeroFilled(subpriority, 3)}`
}

function inputTable(site: Site, selects: Selection): string[] {
  const { queued } = site.machine.jobs
  const rows = queued
    .filter((job) => selects(memberOf(job)))
    .map((job) => {
      const { time, workingSet, largePages, tapes, category } = site.inputQueue.limitsOf(job) ?? {}
      const status =
        job.state === 'held' ? 'HELD' : (site.inputQueue.obstacleTo(job)?.split(' ')[0] ?? 'NEW')
      const { lid } = site.outputQueue.routeOf(job)
      const limits = [time, workingSet, largePages, tapes || '', category]
      return [job.id, job.name, job.record.owner, lid, priorityText(job, queued), status, ...limits]
    })
  return columns('JDN JOBNAME USER LID PRI STATUS TL WS LP NT JCAT'.split(' '), rows)
}

function taskStatus(site: Site, job: Job): string {
  const state = programStateOf(site, job)
  if (state === 'SUSP OPER') return 'SUSP BY OPERATOR'
  if (state.startsWith('WAIT MF') || state === 'RUNNING') return state
  return state === 'WAIT TPE' ? 'WAIT SYS I/O' : 'SUSP RECALL'
}

function executeTable(site: Site, selects: Selection): string[] {
  const { executing } = site.machine.jobs
  const rows = [...site.contexts]
    .filter(([job]) => selects(memberOf(job)))
    .map(([job, context]) => {
      const { limits, usage, files, terminal } = context
      const seconds = terminal ? limits.time : limits.time - job.cpuMilliseconds / 1000
      return [
        ...[job.id, job.name, job.record.owner, site.outputQueue.routeOf(job).lid],
        ...[priorityText(job, executing), job.record.step, taskStatus(site, job)],
        ...[Math.max(0, Math.round(seconds)), usage.blocksInUse, limits.workingSet],
        ...[limits.largePages, files.tapes.reserved || ''],
      ]
    })
  return columns('JDN JOBNAME USER LID PRI TASK STATUS TL CBC CWS CLP NT'.split(' '), rows)
}

function outputTable({ outputQueue }: Site, selects: Selection): string[] {
  const rows = outputQueue.waiting.filter(selects).map((entry) => {
    const { jdn, name, lid, owner, status } = entry
    return [jdn, name, lid, owner, blocksOf(entry), `PYY${jdn.padStart(5, '0')}`, status]
  })
  return columns('JDN JN/FN LID ORIG SIZE NAME STATUS'.split(' '), rows)
}

/** No lines at all if nothing is selected. */
export function queueTable(site: Site, queue: QueueName, selects: Selection): string[] {
  return { INPUT: inputTable, EXECUTE: executeTable, OUTPUT: outputTable }[queue](site, selects)
}

export function queueListing(site: Site, queue: QueueName, selects: Selection): string[] {
  const table = queueTable(site, queue, selects)
  const heading = queue === 'OUTPUT' ? [`DEFAULT OUTPUT LID = ${site.settings.outputLid}`] : []
  return [...heading, ...(table.length > 0 ? table : [EMPTY_QUEUE[queue]])]
}

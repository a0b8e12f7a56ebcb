// The commands on job queues and print requests.
import { UserError } from '#media/errors'
import { DEFAULT_MIX_LIMIT, DEFAULT_QUEUE } from '../site/settings'
import type { Site } from '../site/site'
import { numberIn, type OdtCommand } from './command'
import { queuedLine } from './lists'

const MAX_QUEUE = 1023
const MAX_MIX_LIMIT = 250

function queueLine(site: Site, { number, mixLimit }: Site['settings']['queues'][number]): string {
  return `QUEUE ${number}: MIXLIMIT ${mixLimit}, ${site.queues.running(number).length} RUNNING`
}

async function limitsChanged(site: Site): Promise<string[]> {
  await site.saveSettings()
  site.machine.jobs.schedule()
  return [
    `MIX LIMIT ${site.settings.mixLimit}`,
    ...site.settings.queues.map((queue) => queueLine(site, queue)),
  ]
}

export const QUEUE_COMMANDS: OdtCommand[] = [
  {
    name: 'SQ',
    syntax: 'SQ [queue]',
    help: 'Show the job queues and the jobs in them',
    origin: 'reconstructed',
    pattern: /^(\d+)?$/,
    run({ site, operands: [wanted] }) {
      const queues = site.settings.queues.filter(
        ({ number }) => !wanted || number === Number(wanted),
      )
      if (queues.length === 0) throw new UserError(`THERE IS NO QUEUE ${wanted}`)
      return queues.flatMap((queue) => {
        const jobs = site.machine.jobs.queued.filter(
          (job) => site.queues.queueOf(job) === queue.number,
        )
        return [queueLine(site, queue), ...jobs.map((job) => `  ${queuedLine(site, job)}`)]
      })
    },
  },
  {
    name: 'MQ',
    syntax: 'MQ queue [MIXLIMIT = jobs], or MQ - queue',
    help: 'Make, change or remove a job queue',
    origin: 'reconstructed',
    pattern: /^(-)? ?(\d+)(?: (?:MIXLIMIT|ML) ?=? ?(\d+))?$/,
    run({ site, operands: [isRemoved, operand, limit] }) {
      const { settings } = site
      const number = numberIn(operand, MAX_QUEUE)
      const old = settings.queues.find((queue) => queue.number === number)
      if (isRemoved && !old) throw new UserError(`THERE IS NO QUEUE ${number}`)
      if (isRemoved && number === DEFAULT_QUEUE)
        throw new UserError('THE DEFAULT QUEUE CANNOT BE REMOVED')
      const mixLimit = limit ? numberIn(limit, MAX_MIX_LIMIT) : (old?.mixLimit ?? DEFAULT_MIX_LIMIT)
      settings.queues = settings.queues.filter((queue) => queue !== old)
      if (!isRemoved) settings.queues.push({ number, mixLimit })
      settings.queues.sort((one, other) => one.number - other.number)
      return limitsChanged(site)
    },
  },
  {
    name: 'ML',
    syntax: 'ML [jobs]',
    help: 'Show or set how many jobs may run at once',
    origin: 'reconstructed',
    pattern: /^(?:= ?)?(\d+)?$/,
    run({ site, operands: [limit] }) {
      if (limit) site.settings.mixLimit = numberIn(limit, MAX_MIX_LIMIT)
      return limitsChanged(site)
    },
  },
  {
    name: 'PS',
    syntax: 'PS SHOWREQUESTS, or PS SKIP request',
    help: 'Show the print requests that wait for a form or an hour, or drop one and keep its file',
    origin: 'manual',
    pattern: /^(?:SH(?:OW(?:REQUESTS)?)?|SKIP (\d+))$/,
    run({ site: { printSystem }, operands: [skipped] }) {
      if (skipped) printSystem.skip(Number(skipped))
      const lines = printSystem.requests.map(
        (request) =>
          `${request.number} JOB ${request.job} ${request.title} WAITING: ${printSystem.obstacleTo(request)}`,
      )
      return ['-----PRINT REQUESTS-----', ...lines]
    },
  },
]

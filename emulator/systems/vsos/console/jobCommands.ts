import type { Job } from '#kernel/job'
import type { OpenRequest } from '#kernel/requests'
import { hasEnded } from '#protocol/jobs'
import { userNumberOf } from '../files/names'
import { Dayfile } from '../job/dayfile'
import { dropJob, evictJob, killJob } from '../queues/jobControl'
import type { OutputEntry } from '../queues/outputQueue'
import { MAX_PRIORITY } from '../site/categories'
import type { Site } from '../site/site'
import { position, refuse, type JobCommand } from './command'

const MOST_UNREAD_MESSAGES = 100

function isQueued({ state }: Job): boolean {
  return state === 'queued' || state === 'held'
}

function needQueued(job: Job): void {
  if (!isQueued(job)) refuse(`JOB ${job.id} IS NOT IN THE INPUT QUEUE`)
}

function needExecuting(job: Job): void {
  if (isQueued(job) || hasEnded(job.state)) refuse(`JOB ${job.id} IS NOT EXECUTING`)
}

function outputOf({ outputQueue }: Site, job: Job): OutputEntry[] {
  return outputQueue.waiting.filter(({ jobNumber }) => jobNumber === job.number)
}

/** Every operator action on a job goes into its dayfile. */
function record(site: Site, job: Job, action: string): string {
  const dayfile = site.contexts.get(job)?.dayfile ?? new Dayfile(job, site.machine.clock)
  if (!hasEnded(job.state)) dayfile.add(action)
  site.logToSystemDayfile(job, action)
  return `${job.id} ${job.name} ${action}`
}

/** The request that this job has open, and that is answered by an entry starting `j.prefix`. */
function requestOf({ machine }: Site, job: Job, prefix: string): OpenRequest | undefined {
  return machine.requests.pending.find(
    (request) => request.job === job && request.question.replyPrefix === `${job.id}.${prefix}`,
  )
}

function linkReply(name: string, syntax: string, help: string): JobCommand {
  return {
    name,
    syntax,
    help,
    ownSyntax: true,
    origin: 'manual',
    runFor(job, { site, typed }) {
      const request = requestOf(site, job, '') ?? refuse(`JOB ${job.id} HAS NO STALLED MFLINK`)
      request.reply(typed === '' ? name : `${name},${typed.trim()}`)
      return {}
    },
  }
}

export const JOB_COMMANDS: readonly JobCommand[] = [
  {
    name: 'DROP',
    syntax: 'j.DROP',
    help: "End a job's task, and send the job to its next EXIT",
    origin: 'manual',
    runFor(job) {
      needExecuting(job)
      dropJob(job, 'OPERATOR')
      return `${job.id} ${job.name} DROPPED`
    },
  },
  {
    name: 'KILL',
    syntax: 'j.KILL',
    help: 'End a job or session at once',
    origin: 'manual',
    runFor(job) {
      needExecuting(job)
      killJob(job, 'OPERATOR')
      return `${job.id} ${job.name} KILLED`
    },
  },
  {
    name: 'VSN',
    syntax: 'j.VSN,vsn',
    help: 'Name the tape that a job is to use',
    parameters: [position('vsn', 'The volume serial number')],
    origin: 'manual',
    runFor(job, { site, parameters }) {
      const vsn = parameters.text('vsn') ?? ''
      const isForTape = (each: OpenRequest): boolean => each.job === job && !!each.question.tape
      const request = requestOf(site, job, 'VSN,') ?? site.machine.requests.pending.find(isForTape)
      if (!request) refuse(`JOB ${job.id} IS NOT WAITING FOR A TAPE`)
      request.reply(vsn)
      return record(site, job, `VSN ${vsn} GIVEN BY OPERATOR`)
    },
  },
  {
    name: 'CFO',
    syntax: 'j.CFO,text',
    help: 'Send a job a comment from the operator, which also answers its request',
    ownSyntax: true,
    origin: 'manual',
    runFor(job, { site, typed }) {
      const context = site.contexts.get(job) ?? refuse(`JOB ${job.id} IS NOT EXECUTING`)
      const request = requestOf(site, job, 'CFO,')
      if (request) request.reply(typed)
      else {
        if (context.fromOperator.length >= MOST_UNREAD_MESSAGES) context.fromOperator.shift()
        context.fromOperator.push(typed)
        context.operatorSpoke.raise()
        context.terminal?.writeLine(`FROM THE OPERATOR: ${typed}`)
      }
      return record(site, job, `CFO,${typed}`)
    },
  },
  linkReply('RETRY', 'j.RETRY', 'Have a stalled MFLINK try again now'),
  linkReply('WAIT', 'j.WAIT,minutes', 'Have a stalled MFLINK try again in up to 999 minutes'),
  linkReply('ABORT', 'j.ABORT', 'Have a stalled MFLINK give up'),
  {
    name: 'HOLD',
    syntax: 'j.HOLD',
    help: 'Keep a job in the input queue',
    origin: 'reconstructed',
    runFor(job, { site }) {
      needQueued(job)
      site.machine.jobs.hold(job)
      return record(site, job, 'JOB HELD BY OPERATOR')
    },
  },
  {
    name: 'RELEASE',
    syntax: 'j.RELEASE',
    help: 'Let a held job start',
    origin: 'reconstructed',
    runFor(job, { site }) {
      if (job.state !== 'held') refuse(`JOB ${job.id} IS NOT HELD`)
      site.machine.jobs.release(job)
      return record(site, job, 'JOB RELEASED BY OPERATOR')
    },
  },
  {
    name: 'EVICT',
    syntax: 'j.EVICT',
    help: 'Take a job out of the input queue, or its files out of the output queue',
    origin: 'reconstructed',
    runFor(job, { site }) {
      const output = outputOf(site, job)
      if (isQueued(job)) evictJob(site, job, 'OPERATOR')
      else if (output.length === 0)
        refuse(`JOB ${job.id} IS IN NEITHER THE INPUT NOR THE OUTPUT QUEUE`)
      for (const entry of output) site.outputQueue.evict(entry)
      return `${job.id} ${job.name} EVICTED`
    },
  },
  {
    name: 'SUSPEND',
    syntax: 'j.SUSPEND',
    help: 'Stop a job where it is',
    origin: 'reconstructed',
    runFor(job, { site }) {
      needExecuting(job)
      site.machine.jobs.hold(job)
      return record(site, job, 'JOB SUSPENDED BY OPERATOR')
    },
  },
  {
    name: 'RESUME',
    syntax: 'j.RESUME',
    help: 'Let a suspended job go on',
    origin: 'reconstructed',
    runFor(job, { site }) {
      if (job.state !== 'suspended') refuse(`JOB ${job.id} IS NOT SUSPENDED`)
      site.machine.jobs.release(job)
      return record(site, job, 'JOB RESUMED BY OPERATOR')
    },
  },
  {
    name: 'PRIORITY',
    syntax: 'j.PRIORITY,n',
    help: "Change a job's place in the input queue",
    parameters: [position('n', '1 (lowest) to 15')],
    origin: 'reconstructed',
    runFor(job, { site, parameters }) {
      needQueued(job)
      const priority = parameters.number('n', { min: 1, max: MAX_PRIORITY })
      job.update({ priority })
      site.machine.jobs.schedule()
      return record(site, job, `PRIORITY SET TO ${priority} BY OPERATOR`)
    },
  },
  {
    name: 'GIVE',
    syntax: 'j.GIVE,user',
    help: "Give a job's waiting output to a user, who can then divert or drop it",
    parameters: [position('user', 'The user number')],
    origin: 'reconstructed',
    runFor(job, { site, parameters }) {
      const user = site.findUser(userNumberOf(parameters.text('user') ?? '') ?? '')
      const output = outputOf(site, job)
      if (!user) refuse('NOT A USER')
      if (output.length === 0) refuse(`JOB ${job.id} HAS NOTHING IN THE OUTPUT QUEUE`)
      for (const entry of output) site.outputQueue.give(entry, user.number)
      return `OUTPUT OF ${job.id} ${job.name} GIVEN TO USER ${user.number}`
    },
  },
]

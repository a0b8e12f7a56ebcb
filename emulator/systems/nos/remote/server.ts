import type { Job } from '#kernel/job'
import {
  askRemoteHost,
  listingOf,
  readRemoteRequest,
  sizeOfGroups,
  startOutputJob,
  type QueueFile,
  type RemoteAnswer,
} from '#kernel/remoteHost'
import { messageOf, UserError } from '#media/errors'
import { choiceOf, keywordsOf, parametersOf } from '../commands/parameters'
import { readDeck } from '../deck/jobCards'
import { StepAbort } from '../job/stepAbort'
import { MOST_SUBMITTED } from '../job/submission'
import type { Site } from '../site/site'
import { commandsOf, userOf } from './directives'
import { serveFiles } from './fileServer'
import { lidOfSystem } from './link'

const DISPOSITIONS = {
  PR: 'print',
  LP: 'print',
  PU: 'punch',
  CP: 'punch',
  WT: 'wait',
  TT: 'wait',
} as const

/** NOS as a front end: it answers the site's other machines. */
export class RemoteServer {
  /** The jobs whose listings go back, and to which machine. */
  private readonly senders = new Map<Job, string>()

  constructor(private readonly site: Site) {}

  async answer(message: unknown, from: string): Promise<RemoteAnswer> {
    const request = readRemoteRequest(message)
    try {
      const lid = lidOfSystem(from)
      if (!lid) throw new StepAbort('THAT HOST IS NOT KNOWN HERE.')
      if (request.type === 'files') return await serveFiles(this.site, request, lid)
      const source = `${request.file.name} from ${lid}`
      const job = await (request.file.queue === 'input'
        ? this.submit(request.file, source, from)
        : this.deliver(request.file, source))
      return { outcome: 'done', messages: [`QUEUED. JSN IS ${job.id}.`] }
    } catch (error) {
      if (!(error instanceof StepAbort || error instanceof UserError)) throw error
      return { outcome: 'refused', messages: error.message.split('\n') }
    }
  }

  /** Call it as each job ends. The listing stays here too. */
  async returnListing(job: Job): Promise<void> {
    const { machine } = this.site
    const system = this.senders.get(job)
    if (!system) return
    this.senders.delete(job)
    const file: QueueFile = {
      name: job.name,
      queue: 'print',
      groups: [listingOf(job)],
      directives: [],
    }
    const answer = await askRemoteHost(machine, system, { type: 'queue', file }).catch(messageOf)
    const fault =
      typeof answer === 'string' ? answer : answer.outcome !== 'done' && answer.messages.join(' ')
    if (fault) machine.alert(`${job.id} OUTPUT NOT RETURNED TO ${lidOfSystem(system)}. ${fault}`)
  }

  private async submit(file: QueueFile, source: string, from: string): Promise<Job> {
    const { machine, queues } = this.site
    if (file.directives.length > 0) throw new StepAbort('A JOB TAKES NO ROUTING DIRECTIVES.')
    const count = machine.attended ? machine.jobs.queued.length : queues.submittedCount++
    if (count >= MOST_SUBMITTED) throw new StepAbort('TOO MANY DEFERRED BATCH JOBS.')
    const cards = readDeck(file.groups.map((lines) => `${lines.join('\n')}\n`).join('~eor\n'))
    const { jobs, stored } = machine.jobs.enqueue(cards, source)
    // Noted before the wait, by the end of which a job may have ended.
    if (file.listing === 'returns') for (const job of jobs) this.senders.set(job, from)
    await stored
    return jobs[0]
  }

  /** `ROUTE,DC=code` may choose another queue; the wait queue needs a USER before it. */
  private deliver(file: QueueFile, source: string): Job {
    const { site } = this
    const commands = commandsOf(file.directives)
    const other = commands.find(({ verb }) => !['USER', 'CHARGE', 'ROUTE'].includes(verb))
    if (other) throw new StepAbort(`${other.verb} IS NOT A ROUTING DIRECTIVE.`)
    const route = commands.find(({ verb }) => verb === 'ROUTE')
    const options = route ? parametersOf(route).filter(({ value }) => value !== undefined) : []
    const code = keywordsOf(options, ['DC']).get('DC')
    const queue = code
      ? DISPOSITIONS[choiceOf(code, Object.keys(DISPOSITIONS) as (keyof typeof DISPOSITIONS)[])]
      : file.queue
    if (queue !== 'wait') return startOutputJob(site.machine, { ...file, queue }, source)

    const user = userOf(site, commands.at(0))
    if (sizeOfGroups(file.groups) > site.queues.room) throw new StepAbort('THE WAIT QUEUE IS FULL.')
    const holder = site.machine.jobs.startSession(file.name, source, async (job) => {
      job.log(`IN THE WAIT QUEUE FOR ${user.name}. QGET,JSN=${job.id}. FETCHES IT.`)
      return 'completed'
    })
    const accessLevel = Math.min(...user.levels)
    site.queues.addWaiting({
      jsn: holder.id,
      owner: user.name,
      name: file.name,
      accessLevel,
      lines: file.groups.flat(),
    })
    return holder
  }
}

import type { Job } from '#kernel/job'
import type { Call } from '../statements/call'
import type { Statement } from '../statements/statement'
import { FATAL, StatementError } from '../statements/statementError'
import { JOB_CHOICE, jobChoiceOf } from './jobChoice'
import { dropJob, evictJob, killJob } from './jobControl'
import { memberOf, type QueueMember, type QueueName } from './tables'

function report(call: Call, { name, jdn }: QueueMember, queue: QueueName): void {
  call.say(`JOB ${name} WITH JDN = ${jdn} WAS DROPPED FROM ${queue} QUEUE`)
}

function dropExecuting(call: Call, job: Job): void {
  const { site } = call.context
  if (site.contexts.get(job)?.terminal) return call.warn('CAN NOT DROP INTERACTIVE JOB', FATAL)
  if (job === call.context.job) return call.warn('JOB CAN NOT DROP ITSELF', FATAL)
  if (call.parameters.flag('KILL')) killJob(job, 'USER')
  else dropJob(job, 'USER')
  report(call, memberOf(job), 'EXECUTE')
}

export const drop: Statement = {
  name: 'DROP',
  syntax: 'DROP,jdn,JN=jobname,KILL,DC=queues.',
  help: "Take one of the user's jobs out of a queue",
  parameters: [
    ...JOB_CHOICE,
    { name: 'KILL', kind: 'flag', help: 'An executing job ends at once, and does not go to EXIT' },
    { name: 'DC', help: 'Any of I, E and O, or * for all; I if left out' },
  ],
  prompt: 'SPECIFY: JDN OR JN=JOBNAME, DC=QUEUE',
  formatError: 'SYNTAX ERROR',
  origin: 'manual',
  run(call) {
    const { site, job: self } = call.context
    const choice = jobChoiceOf(call)
    if (!choice) throw new StatementError('SYNTAX ERROR')
    const queues = (call.parameters.text('DC') ?? 'I').replace('*', 'IEO')
    if (!/^[IEO]+$/.test(queues)) throw call.parameters.invalid('DC')
    const isChosen = (job: Job): boolean => choice.selects(memberOf(job))
    const isSpared = (job: Job): boolean =>
      call.parameters.text('JN') === '*' && (job === self || job.spool.sizes.deck === 0)

    const { queued, executing } = site.machine.jobs
    const waiting = queues.includes('I') ? queued.filter(isChosen) : []
    const running = queues.includes('E')
      ? executing.filter((job) => isChosen(job) && !isSpared(job))
      : []
    const output = queues.includes('O') ? site.outputQueue.waiting.filter(choice.selects) : []
    if (waiting.length + running.length + output.length === 0) {
      throw new StatementError(`NO USER OWNED JOB FOUND WITH ${choice.description}`)
    }
    for (const job of waiting) {
      evictJob(site, job, 'USER')
      report(call, memberOf(job), 'INPUT')
    }
    for (const job of running) dropExecuting(call, job)
    for (const entry of output) {
      site.outputQueue.evict(entry)
      report(call, entry, 'OUTPUT')
    }
  },
}

// The commands that follow a mix number.
import type { Job } from '#kernel/job'
import { UserError } from '#media/errors'
import type { Origin } from '#protocol/reference'
import { requestOf } from '../io/rsvp'
import { Status } from '../tasks/attributeRow'
import { MAX_PRIORITY } from '../tasks/attributes'
import { timesOf } from '../tasks/summary'
import type { McpTask } from '../tasks/task'
import { type Entry, numberIn, type OdtCommand } from './command'
import { conditionOf, entryLine, queuedLine } from './lists'

function queuedJob({ site, mixNumber }: Entry): Job | undefined {
  return site.machine.jobs.queued.find((job) => Number(job.id) === mixNumber)
}

function taskOf(entry: Entry): McpTask {
  const { site, mixNumber } = entry
  const task = site.mix.tasks.get(mixNumber)
  if (task) return task
  throw new UserError(`${mixNumber} ${queuedJob(entry) ? 'HAS NOT STARTED' : 'IS NOT IN THE MIX'}`)
}

/** Answers the task's RSVP, and says whether it had one. */
function answered({ site, mixNumber, typed }: Entry, verb: string): boolean {
  const request = requestOf(site.machine, mixNumber)
  request?.reply(`${verb} ${typed}`)
  return request !== undefined
}

function logged(entry: Entry, verb: string): McpTask {
  const task = taskOf(entry)
  task.log(`OPERATOR ENTERED: ${verb} ${entry.typed}`.trim())
  return task
}

function reply(name: string, operand: string, help: string, origin: Origin = 'manual'): OdtCommand {
  return {
    name,
    syntax: `mix ${name} ${operand}`.trim(),
    help,
    origin,
    pattern: operand ? /./ : undefined,
    run(entry) {
      if (!answered(entry, name))
        throw new UserError(`${taskOf(entry).mixNumber} IS NOT WAITING FOR A REPLY`)
      return []
    },
  }
}

function status(entry: Entry): string[] {
  const job = queuedJob(entry)
  if (job) return [queuedLine(entry.site, job), 'REPLY: FS, PR, DS']
  const task = taskOf(entry)
  const { usercode, kernelTask } = task
  const condition = conditionOf(task)
  const state = kernelTask.waitingFor ? `WAITING FOR ${kernelTask.waitingFor}` : 'RUNNING'
  return [
    entryLine(task),
    ...(usercode ? [`USERCODE: ${usercode}`] : []),
    ...(condition.length > 0 ? condition : [state]),
  ]
}

const COMMANDS: OdtCommand[] = [
  reply('IL', 'unit', 'Ignore the label: take the file on that unit, whatever its name'),
  reply('UL', 'unit', 'Take the tape on that unit as unlabelled, and read its labels as data'),
  reply('OU', 'unit', 'Put the new file on that output unit'),
  reply(
    'FA',
    'attribute = value, ...',
    'Change attributes of the file that the task waits for, and search again',
  ),
  reply('OF', '', 'Go on without an optional file; after DUP LIBRARY, keep the old file'),
  reply('FR', '', 'Say that the reel just read was the final one'),
  reply('FM', 'unit', 'Say that the form which the task waits for is in that printer'),
  reply('RM', '', 'After DUP LIBRARY, remove the old file', 'reconstructed'),
  {
    name: 'AX',
    syntax: 'mix AX text',
    help: "Answer the task's ACCEPT, now or when it comes to one",
    origin: 'reconstructed',
    pattern: /(?:)/,
    run(entry) {
      if (answered(entry, 'AX')) return []
      if (!taskOf(entry).variable.queueReply(entry.typed))
        throw new UserError('TOO MANY AX REPLIES ARE WAITING')
      return `${entry.mixNumber} WILL HAVE IT AT ITS NEXT ACCEPT`
    },
  },
  {
    name: 'OK',
    syntax: 'mix OK',
    help: 'Let a stopped or waiting task go on, or search again',
    origin: 'manual',
    run(entry) {
      const job = queuedJob(entry)
      if (job?.state === 'held') entry.site.machine.jobs.release(job)
      else if (taskOf(entry).kernelTask.isSuspended) {
        const task = logged(entry, 'OK')
        task.variable.changeStatus(Status.ACTIVE, task)
      } else if (!answered(entry, 'OK'))
        throw new UserError(`${entry.mixNumber} IS NOT WAITING FOR A REPLY`)
      return []
    },
  },
  {
    name: 'DS',
    syntax: 'mix DS',
    help: 'Discontinue a task, or a job with all its tasks',
    origin: 'reconstructed',
    run(entry) {
      const job = queuedJob(entry)
      if (job) entry.site.machine.jobs.cancel(job)
      else logged(entry, 'DS').discontinue()
      return `${entry.mixNumber} DISCONTINUED`
    },
  },
  {
    name: 'ST',
    syntax: 'mix ST',
    help: 'Stop a task, or hold a job in its queue, until OK',
    origin: 'reconstructed',
    run(entry) {
      const job = queuedJob(entry)
      if (job) entry.site.machine.jobs.hold(job)
      else {
        const task = logged(entry, 'ST')
        task.variable.changeStatus(Status.SUSPENDED, task)
      }
      return `${entry.mixNumber} STOPPED`
    },
  },
  {
    name: 'Y',
    syntax: 'mix Y',
    help: 'Show what a task is doing, and the replies that it takes',
    origin: 'reconstructed',
    run: status,
  },
  {
    name: 'PR',
    syntax: 'mix PR priority',
    help: 'Change the priority of a job or task',
    origin: 'reconstructed',
    pattern: /^=? ?(\d+)$/,
    run(entry) {
      const priority = numberIn(entry.operands[0], MAX_PRIORITY)
      const job = queuedJob(entry)
      if (job) job.update({ priority })
      else {
        const task = logged(entry, 'PR')
        task.variable.set('PRIORITY', priority, task)
      }
      return `${entry.mixNumber} PRIORITY ${priority}`
    },
  },
  {
    name: 'TI',
    syntax: 'mix TI',
    help: 'Show the processor, I/O and elapsed time of a task',
    origin: 'reconstructed',
    run: (entry) => [entryLine(taskOf(entry)), ...timesOf(taskOf(entry).meter)],
  },
  {
    name: 'HI',
    syntax: 'mix HI [number]',
    help: "Cause a task's EXCEPTIONEVENT, and set its TASKVALUE to the number",
    origin: 'reconstructed',
    pattern: /^(-?\d{1,11})?$/,
    run(entry) {
      const task = logged(entry, 'HI')
      if (entry.operands[0]) task.variable.set('TASKVALUE', Number(entry.operands[0]), task)
      task.variable.exceptionEvent.cause()
      return []
    },
  },
  {
    name: 'FS',
    syntax: 'mix FS',
    help: 'Force a job out of its queue, whatever the mix limits and its STARTTIME',
    origin: 'reconstructed',
    run(entry) {
      const job = queuedJob(entry)
      if (!job) throw new UserError(`${entry.mixNumber} IS NOT SCHEDULED`)
      entry.site.queues.force(job)
      return `${entry.mixNumber} FORCED`
    },
  },
  {
    name: 'IB',
    syntax: 'mix IB [number]',
    help: "Show the job's latest INSTRUCTION, or the one with that number",
    origin: 'reconstructed',
    pattern: /^(\d+)?$/,
    run(entry) {
      const { instructions } = taskOf(entry).context
      const number = Number(entry.operands[0] ?? [...instructions.keys()].at(-1))
      if (!instructions.has(number))
        throw new UserError(`${entry.mixNumber} HAS NO SUCH INSTRUCTION`)
      return `INSTRUCTION ${number}: ${instructions.get(number)}`
    },
  },
]

export const MIX_COMMANDS = COMMANDS.map((command) => ({ ...command, followsMixNumber: true }))

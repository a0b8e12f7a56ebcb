import { UserError } from '#media/errors'
import { SPOOL_STREAMS, type JobSummary } from '#protocol/jobs'
import type { Calls, OperatorCommand } from './operatorCommand'

async function jobNamed(calls: Calls, system: string, wanted: string): Promise<JobSummary> {
  const { jobs } = await calls.snapshot({ system })
  const name = wanted.toUpperCase()
  const job = jobs.findLast((each) => each.id === name || each.name === name)
  if (!job) throw new UserError(`There is no job ${name}`)
  return job
}

function jobCommand(
  action: 'hold' | 'release' | 'cancel' | 'rerun' | 'purge',
  help: string,
): OperatorCommand {
  return {
    name: `/${action}`,
    syntax: `/${action} JOB`,
    help,
    origin: 'ours',
    operands: 1,
    async run({ calls, system, operands: [wanted] }) {
      const job = await jobNamed(calls, system, wanted)
      await calls.controlJob({ system, job: job.number, action })
      return [`${job.id} ${job.name}: ${action} accepted`]
    },
  }
}

const setPriority: OperatorCommand = {
  name: '/priority',
  syntax: '/priority JOB NUMBER',
  help: 'Change the priority of a job in the input queue; the highest starts first',
  origin: 'ours',
  operands: 2,
  async run({ calls, system, operands: [wanted, priority] }) {
    const job = await jobNamed(calls, system, wanted)
    if (!/^\d+$/.test(priority)) throw new UserError(`The priority ${priority} is not a number`)
    await calls.setPriority({ system, job: job.number, priority: Number(priority) })
    return [`${job.id} ${job.name} has priority ${priority}`]
  },
}

const save: OperatorCommand = {
  name: '/save',
  syntax: '/save JOB PATH [part=PART] [greenbar]',
  help: "Save a job's listing in a new host file: a PDF if the name ends in .pdf, else text",
  origin: 'ours',
  parameters: [
    { name: 'part', help: `One of ${SPOOL_STREAMS.join(', ')}; output if it is left out` },
    { name: 'greenbar', help: 'Print a PDF on striped paper' },
  ],
  operands: 2,
  async run({ calls, system, operands: [wanted, path], options }) {
    const part = options.get('part')?.toLowerCase() ?? 'output'
    const stream = SPOOL_STREAMS.find((each) => each === part)
    if (!stream) throw new UserError(`part= must be one of ${SPOOL_STREAMS.join(', ')}`)
    const job = await jobNamed(calls, system, wanted)
    const saved = await calls.saveSpool({
      system,
      job: job.number,
      stream,
      path,
      format: /\.pdf$/i.test(path) ? 'pdf' : 'text',
      greenbar: options.has('greenbar'),
    })
    return [`The ${stream} of ${job.id} ${job.name} is in ${saved.path}`]
  },
}

export const JOB_COMMANDS: readonly OperatorCommand[] = [
  jobCommand('hold', 'Keep a job in the queue, or suspend one that is running'),
  jobCommand('release', 'Let a held job go on'),
  setPriority,
  jobCommand('cancel', 'End a job at once'),
  jobCommand('rerun', 'Run a job again from its deck'),
  save,
  jobCommand('purge', 'Forget a job that has ended, with its listing and log'),
]

import type { Job } from '#kernel/job'
import type { JobResult } from '#protocol/jobs'
import { groupsOf } from '../deck/reader'
import { writeGroups } from '../files/wholeFiles'
import { JobContext } from '../job/context'
import { Dayfile } from '../job/dayfile'
import { runInContext } from '../job/lifetime'
import { MAX_NAME_LENGTH } from '../names'
import type { AcceptedJob } from '../queues/jobPlan'
import type { Site } from '../site/site'
import { StatusError } from '../status'
import { StatementFile } from './controlStatement'
import { BatchProcessor } from './processor'

const MAY_SUPPRESS_DAYFILE = /\bDA\w* *= *OF/i
const LETTERS = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ']

/** The job's name padded with A, its last letter raised until no file of the user's has it. */
function inputFileName({ job, site, user }: JobContext): string {
  const stem = job.name.padEnd(MAX_NAME_LENGTH, 'A').slice(0, -1)
  const isFree = (name: string): boolean =>
    name !== job.name && !site.fileSystem.index.find(user.number, name)
  return LETTERS.map((letter) => stem + letter).find(isFree) ?? `Q5${job.id}`
}

/** The kernel keeps the deck for a rerun, so the job's own copy never needs to reach a pack. */
async function attachInputFile(context: JobContext, groups: string[][]): Promise<void> {
  const name = inputFileName(context)
  await writeGroups(context.files, name, groups, { category: 'B' })
  context.files.spared.add(name).add('INPUT')
}

async function runAccepted(context: JobContext, plan: AcceptedJob): Promise<JobResult> {
  const { job, dayfile, files } = context
  const [control, ...inputGroups] = groupsOf(job.deck)
  const statements = control.slice(plan.header.length)
  const batch = new BatchProcessor(
    context,
    new StatementFile(control, plan.header.length),
    inputGroups,
  )
  context.processorFiles.statements = statements
  files.tapes.reserved = plan.limits.tapes
  if (MAY_SUPPRESS_DAYFILE.test(job.deck)) dayfile.withhold()
  for (const statement of plan.header.statements) dayfile.addStatement(statement)
  if (statements.every((line) => line === '')) dayfile.add('JOB FILE VACUOUS')
  try {
    return await runInContext(context, async () => {
      try {
        await attachInputFile(context, [statements, ...inputGroups])
        return await batch.run()
      } catch (error) {
        if (!(error instanceof StatusError)) throw error
        dayfile.add(error.describe('BATCHPRO'))
        return 'aborted'
      }
    })
  } finally {
    if (batch.keepsDayfile) dayfile.release()
    else dayfile.suppress()
  }
}

/** Runs a job from the input queue, and routes its output. */
export async function runJob(site: Site, job: Job): Promise<JobResult> {
  const plan = site.inputQueue.planOf(job)
  let result: JobResult = 'aborted'
  if ('refusal' in plan) {
    const dayfile = new Dayfile(job, site.machine.clock)
    for (const statement of plan.header.statements) dayfile.addStatement(statement)
    for (const line of plan.refusal) dayfile.add(line)
    job.update({ reason: plan.refusal[plan.refusal.length - 1] })
  } else {
    const context = new JobContext(site, job, plan.identity, plan.limits)
    result = await runAccepted(context, plan)
    if (context.isToRerun) return result
  }
  const ending = result === 'aborted' ? `ABORTED. ${job.record.reason}` : 'COMPLETED.'
  site.machine.console.write(`${job.id} ${job.name} ${ending}`)
  await site.outputQueue.sendOutputOf(job)
  return result
}

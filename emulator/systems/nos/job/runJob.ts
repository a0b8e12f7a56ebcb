import { Interruption } from '#kernel/interruption'
import type { Job } from '#kernel/job'
import { finishInSlices } from '#kernel/work'
import type { JobResult } from '#protocol/jobs'
import { splitDeck } from '../deck/reader'
import type { Site } from '../site/site'
import { ControlPoint } from './controlPoint'
import { makeInput, validateJob } from './jobStart'
import { releaseOutput } from './routing'
import { StepAbort } from './stepAbort'
import { reportAbort, runSteps } from './steps'

const INTERRUPTION_MESSAGES: Partial<Record<Interruption['cause'], string>> = {
  drop: 'OPERATOR DROP.',
  kill: 'OPERATOR KILL.',
  rerun: 'JOB RERUN.',
}

/** Gives what aborted the job, if anything did. It is in the dayfile already. */
async function execute(controlPoint: ControlPoint): Promise<Error | undefined> {
  const { records } = splitDeck(controlPoint.job.deck).jobs[0]
  controlPoint.commands.load(records[0].cards)
  try {
    validateJob(controlPoint)
    await makeInput(controlPoint, records)
    return await runSteps(controlPoint)
  } catch (error) {
    if (error instanceof StepAbort) reportAbort(controlPoint, error)
    else if (error instanceof Interruption) {
      controlPoint.dayfile.message(
        INTERRUPTION_MESSAGES[error.cause] ?? error.message.replace(/\.?$/, '.'),
      )
    } else throw error
    return error
  }
}

function account({ dayfile, usage, job, resourceUnits }: ControlPoint): void {
  const entries = [
    ['UEMS', usage.massStorage / 1000, 'KUNS'],
    ['UEPF', usage.permanentFiles / 1000, 'KUNS'],
    ['UEMT', usage.tape / 1000, 'KUNS'],
    ['UECP', job.cpuMilliseconds / 1000, 'SECS'],
    ['AESR', resourceUnits, 'UNTS'],
  ] as const
  for (const [code, amount, unit] of entries) {
    dayfile.write(`${code},${amount.toFixed(3).padStart(10)}${unit}.`)
  }
}

/** Prints the job's output, and lets go of all that it holds. */
async function terminate(controlPoint: ControlPoint, isToRerun: boolean): Promise<void> {
  const { site, job } = controlPoint
  try {
    for (const cleanUp of controlPoint.atEnd.reverse()) cleanUp()
    // Outside the job's own task, which cannot wait once it has been killed.
    if (!isToRerun) await finishInSlices(releaseOutput(controlPoint))
  } finally {
    controlPoint.deferredRoutes.clear()
    await controlPoint.files.releaseAll()
    if (!isToRerun) site.queues.forgetSubmission(job)
    site.controlPoints.delete(job)
  }
  account(controlPoint)
}

/** Takes a job from the input queue to its end. */
export async function runJob(site: Site, job: Job): Promise<JobResult> {
  const controlPoint = new ControlPoint(site, job)
  const announce = (text: string): void => site.machine.console.write(`${job.id} ${text}`)
  site.controlPoints.set(job, controlPoint)
  announce(`${job.name} STARTED.`)

  let failure: Error | undefined
  const isToRerun = (): boolean => failure instanceof Interruption && failure.cause === 'rerun'
  try {
    failure = await execute(controlPoint)
  } finally {
    await terminate(controlPoint, isToRerun())
  }

  if (failure instanceof StepAbort) {
    const [message] = failure.message.split('\n')
    job.update({ reason: message || `${job.record.step} aborted` })
  }
  const ending = isToRerun() ? 'RERUN' : failure || job.loss ? 'ABORTED' : 'COMPLETED'
  announce(`${job.name} ${ending}.${failure instanceof StepAbort ? ` ${job.record.reason}` : ''}`)
  return failure ? 'aborted' : 'completed'
}

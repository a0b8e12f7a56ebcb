import { Interruption } from '#kernel/interruption'
import { UserError } from '#media/errors'
import type { StepPlan } from '../controlLanguage/jobPlan'
import { DataError } from '../dataManagement/dataError'
import type { StepFiles } from '../dataManagement/stepFiles'
import { StepError } from '../stepError'
import type { RunningJob } from './runningJob'

/** How a step ended. Only after HALT does the job go on. */
export type Ending = 'HALT' | 'EHALT' | 'ABEND' | 'ERROR' | 'CHECKOUT' | 'CANCEL'

export interface Step {
  job: RunningJob
  plan: StepPlan
  files: StepFiles
}

/** Logs what stopped a job. Anything else is a fault of ours, and is thrown on. */
export function logFailure(job: RunningJob, error: unknown): Ending {
  if (error instanceof Interruption) {
    const isOperators = error.cause !== 'unattended' && error.cause !== 'limit'
    job.log(isOperators ? error.message.toUpperCase() : `SY001 ${error.message}`)
    return isOperators ? 'CANCEL' : 'ERROR'
  }
  if (error instanceof StepError) error.lines.forEach((line) => job.log(line))
  else if (error instanceof DataError) logFailure(job, new StepError(error.message, error.detail))
  else if (error instanceof UserError) job.log(`SY002 ${error.message}`)
  else throw error
  return 'ERROR'
}

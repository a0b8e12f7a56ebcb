import { zeroFilled } from '#media/text/fields'
import type { Define } from '../controlLanguage/define'
import type { StepPlan } from '../controlLanguage/jobPlan'
import { forFile, StepFiles } from '../dataManagement/stepFiles'
import { systemPrograms } from '../programs/systemPrograms'
import { StepError } from '../stepError'
import type { RunningJob } from './runningJob'
import { type Ending, logFailure, type Step } from './step'
import { UserProgram } from './userProgram'

export function stepTitle({ number, name }: StepPlan): string {
  return `STEP ${zeroFilled(number, 3)} ${name}`
}

function managesSpace({ NUMBER, EXPAND, PURGE }: Define): boolean {
  return NUMBER !== undefined || EXPAND !== undefined || PURGE === true
}

/** Allocates the step's disc files and waits for its tape units. Returns the files to purge. */
async function initiate({ job, plan, files }: Step, onlyVolumes: boolean): Promise<Define[]> {
  const defines = [...plan.defines.values()]
  const onDisc = defines.filter(
    (define) => files.isOnDisc(define) && (!onlyVolumes || managesSpace(define)),
  )
  for (const define of onDisc) await forFile(define, () => job.discs.prepare(define))
  await job.tapeUnits.reserve(defines.filter(({ DEVICE }) => DEVICE === 'TAPE'))
  return onDisc.filter(({ PURGE }) => PURGE)
}

/** However the step ended, what was put is kept. Returns false if something could not be. */
async function terminate({ job, files }: Step, toPurge: readonly Define[]): Promise<boolean> {
  const purge = async ({ FILENAME, VOLUME }: Define): Promise<void> => {
    const file = await job.discs.find(FILENAME, VOLUME?.serials[0])
    if (!file) return
    job.discs.purge(file)
    job.log(`FILE ${FILENAME} PURGED`)
  }
  const duties = [
    ...[...files.open].map((file) => () => forFile(file.define, () => files.closeFile(file), true)),
    ...toPurge.map((define) => () => forFile(define, () => purge(define), true)),
    () => job.tapeUnits.endStep(),
    () => job.discs.endStep(),
  ]
  let isClean = true
  for (const duty of duties) {
    try {
      await duty()
    } catch (error) {
      logFailure(job, error)
      isClean = false
    }
  }
  return isClean
}

export async function runStep(job: RunningJob, plan: StepPlan): Promise<Ending> {
  const step = { job, plan, files: new StepFiles(job, plan) }
  let ending: Ending
  let toPurge: Define[] = []
  job.job.update({ step: plan.name })
  job.log(`${stepTitle(plan)} STARTED`)
  try {
    await job.pause()
    const module = await job.modules.find('load', plan.program, plan.library)
    const systemProgram = systemPrograms.find(plan.program)
    if (module) {
      toPurge = await initiate(step, false)
      ending = await new UserProgram(step).run(module)
    } else if (systemProgram) {
      const { run, namesOnlyVolumes = false } = systemProgram.prepare(step)
      toPurge = await initiate(step, namesOnlyVolumes)
      await run()
      ending = 'HALT'
    } else {
      const hint = job.modules.ownModule('object', plan.program) && 'LNKEDT HAS NOT LINKED IT'
      throw new StepError(`LD001 PROGRAM ${plan.program} NOT FOUND (CARD ${plan.line})`, hint)
    }
  } catch (error) {
    ending = logFailure(job, error)
  } finally {
    if (!(await terminate(step, toPurge))) ending = 'ERROR'
  }
  job.log(`${stepTitle(plan)} ENDED ${ending}`)
  return ending
}

// Taking a job up again after the machine has stopped under it.
import type { RestartPoint } from '../site/jobFiles'
import { TaskVariable } from '../tasks/taskVariable'
import type { Frame } from './code'
import { catchingJumps, raise, runStep } from './interpreter'

/** Notes where the job is, if it has no task running and so can go on from here. */
export async function saveRestartPoint({ task, step, cells, handlers }: Frame): Promise<void> {
  if (task.context.running.size > 0) return
  const restartPoint: RestartPoint = {
    step,
    variables: cells.map(({ value }) => {
      if (value instanceof TaskVariable) return value.attributes
      return typeof value === 'object' ? null : value
    }),
    jobAttributes: task.variable.attributes,
    armed: [...handlers.values()].map((handler) => handler.step),
  }
  await task.kernelTask.waitFor(
    task.site.jobFiles.amend(task.job, { restartPoint }),
    'THE JOB FILE',
  )
}

/** The declarations have just been run again, so the job's files are as they were declared. */
export async function resume(
  frame: Frame,
  { step, variables, armed }: RestartPoint,
): Promise<void> {
  const { task, routine, cells } = frame
  variables.forEach((saved, slot) => {
    const cell = cells[slot]
    if (typeof saved !== 'object') cell.value = saved
    else if (saved && cell.value instanceof TaskVariable) cell.value.restore(saved)
  })
  for (const on of armed) await runStep(frame, routine.steps[on])
  frame.step = step
  task.announce(`JOB RESTARTED AT LINE ${routine.steps[step].line}.`)
  await catchingJumps(frame, () => raise(frame, 'RESTART'))
}

// Runs the steps of a compiled job.
import { Interruption } from '#kernel/interruption'
import { UserError } from '#media/errors'
import { Discontinuation, endingOf, type TaskEnding } from '../tasks/endings'
import { atLine } from '../tasks/summary'
import { type Condition, Frame, Jump, type Step, Stop } from './code'

const MAX_CALL_DEPTH = 200

/** Called before a step at which the job could be restarted. */
type Checkpoint = (frame: Frame) => Promise<void>

/** Runs the statement of the nearest ON for a condition, if one is in force. */
export async function raise(frame: Frame, condition: Condition): Promise<void> {
  let owner: Frame | undefined = frame
  while (owner && !owner.handlers.has(condition)) owner = owner.caller
  const routine = owner?.handlers.get(condition)?.routine
  if (!routine) return
  const handler = new Frame(routine, frame.task, owner, frame)
  // A task that fails in the handler must not call it again.
  handler.handlers.set(condition, { step: 0 })
  await runRoutine(handler)
}

async function handleTaskFaults(frame: Frame): Promise<void> {
  const faults = frame.task.taskFaults
  frame.task.taskFaults = 0
  for (let fault = 0; fault < faults; fault++) await raise(frame, 'TASKFAULT')
}

/** An error in a step ends the task, with the step's line in its message. */
export async function runStep(frame: Frame, { line, run, inParallel }: Step): Promise<void> {
  const { dependents } = frame.task
  const earlier = inParallel ? new Set(dependents) : undefined
  try {
    await run(frame)
    if (earlier) for (const each of dependents) if (!earlier.has(each)) frame.tasks.add(each)
  } catch (error) {
    const ending = error instanceof Interruption ? undefined : endingOf(error)
    throw ending ? new Discontinuation(ending.kind, `${ending.message} ${atLine(line)}`) : error
  }
}

/** A routine cannot end before the tasks that it started, since they may use its variables. */
async function runToEnd(frame: Frame, checkpoint?: Checkpoint): Promise<void> {
  const { routine, task } = frame
  const hasTasks = (): boolean => [...task.dependents].some((each) => frame.tasks.has(each))
  for (;;) {
    if (task.taskFaults > 0) await handleTaskFaults(frame)
    const step = routine.steps.at(frame.step)
    if (!step && !hasTasks() && task.taskFaults === 0) return
    if (step) {
      if (step.isRestartPoint) await checkpoint?.(frame)
      frame.step++
      await runStep(frame, step)
      await task.pause()
    } else {
      await task.waitUntil('ITS TASKS TO END', () => task.taskFaults > 0 || !hasTasks())
    }
  }
}

/** Runs something that may GO to a label of this frame, and says whether it ended without. */
export async function catchingJumps(frame: Frame, action: () => Promise<void>): Promise<boolean> {
  try {
    await action()
    return true
  } catch (error) {
    if (!(error instanceof Jump) || error.frame !== frame) throw error
    frame.step = error.step
    return false
  }
}

export async function runRoutine(frame: Frame, checkpoint?: Checkpoint): Promise<void> {
  if (frame.depth > MAX_CALL_DEPTH)
    throw new UserError(`SUBROUTINES NESTED MORE THAN ${MAX_CALL_DEPTH} DEEP`)
  while (!(await catchingJumps(frame, () => runToEnd(frame, checkpoint))));
  for (const file of frame.files) await file.leaveBlock(frame.task)
}

/** Runs the whole of a task that is made of WFL: a job, or a subroutine after PROCESS. */
export async function runAsTask(frame: Frame, action: () => Promise<void>): Promise<TaskEnding> {
  try {
    await action()
  } catch (error) {
    if (error instanceof Jump)
      return { kind: 'P-DS', message: 'BAD GO TO: THE LABEL IS IN ANOTHER TASK' }
    if (!(error instanceof Stop)) throw error
  }
  await frame.task.awaitDependents()
  return { kind: 'EOT' }
}

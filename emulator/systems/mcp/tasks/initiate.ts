// A task's life, from the statement that starts it to its last line in the job summary.
import type { Task } from '#kernel/task'
import { UserError } from '#media/errors'
import { Discontinuation, endingOf, type TaskEnding } from './endings'
import { Equations } from './equations'
import { limitsOf } from './meter'
import { logBeginning, logEnding } from './summary'
import { McpTask } from './task'
import type { TaskVariable } from './taskVariable'

const MAX_TASKS_IN_JOB = 250

export type TaskBody = (task: McpTask) => Promise<TaskEnding>

export interface TaskPlan {
  variable: TaskVariable
  name: string
  equations?: Equations
  /** An independent task may outlive its parent, though not its job. */
  isIndependent?: boolean
  /** Finds the code, which may mean a wait for the operator. BOT comes after it. */
  load(task: McpTask): TaskBody | Promise<TaskBody>
}

/** Runs a step of a task, and turns whatever ends it into its ending. */
export async function attempt(task: McpTask, step: () => Promise<TaskEnding>): Promise<TaskEnding> {
  try {
    return await step()
  } catch (error) {
    const ending = endingOf(error)
    if (!ending) task.context.fail(error)
    return ending ?? { kind: 'F-DS', message: '' }
  }
}

/** Discontinues the tasks that are left, closes the task's files, prints them and logs its end. */
export async function conclude(task: McpTask, ending: TaskEnding): Promise<void> {
  const { context, site, parent, variable } = task
  if ('message' in ending && context.isNews(ending.message)) task.announce(ending.message)
  // A task that has been discontinued may not wait through the kernel.
  task.kernelTask.endSlice()
  const orphans = parent ? task.dependents : context.running
  while (orphans.size > 0) {
    const [orphan] = orphans
    orphan.task?.stop(new Discontinuation('P-DS', 'PARENT PROCESS TERMINATED'))
    await context.changed.next()
  }
  task.meter.impose(limitsOf())
  const closing = await attempt(task, async () => {
    site.io.endTask(task)
    return { kind: 'EOT' }
  })
  if ('message' in closing) task.announce(closing.message)
  await context.output.flush()
  const tag = !parent && ending.kind === 'EOT' ? 'EOJ' : ending.kind
  logEnding(task, tag)
  site.mix.leave(task, tag)
  variable.complete(ending)
}

async function live(parent: McpTask, plan: TaskPlan, kernelTask: Task): Promise<TaskEnding> {
  const { context } = parent
  const { variable, name } = plan
  const equations = plan.equations ?? new Equations()
  const task = new McpTask({ context, kernelTask, variable, parent, name, equations })
  const ending = await attempt(task, async () => {
    const body = await plan.load(task)
    // A program gives NAME to say which code file it means, and a job to rename the task.
    const given = variable.assigned('NAME')
    if (given && given !== name) task.name = String(given)
    logBeginning(task)
    task.job.update({ step: task.name })
    return body(task)
  })
  await conclude(task, ending)
  return ending
}

async function supervise(parent: McpTask, plan: TaskPlan): Promise<void> {
  const { context, job } = parent
  const { variable } = plan
  try {
    const ending = await job.spawn((kernelTask) => live(parent, plan, kernelTask))
    if (ending.kind !== 'EOT') parent.taskFaults++
  } catch (error) {
    // The job was discontinued before the task could begin.
    const ending = endingOf(error)
    if (!ending) context.fail(error)
    variable.complete(ending ?? { kind: 'F-DS', message: '' })
  }
  context.running.delete(variable)
  parent.dependents.delete(variable)
  parent.variable.exceptionEvent.cause()
  job.update({ step: context.tasks.at(-1)?.name ?? '' })
  context.changed.raise()
}

/** Starts a task beside its parent, and returns when it has begun. */
export async function processTask(parent: McpTask, plan: TaskPlan): Promise<void> {
  const { running } = parent.context
  const { variable } = plan
  if (running.size >= MAX_TASKS_IN_JOB) {
    throw new UserError(`MORE THAN ${MAX_TASKS_IN_JOB} TASKS AT ONCE IN ONE JOB`)
  }
  variable.schedule(parent.variable.inheritance)
  running.add(variable)
  if (!plan.isIndependent) parent.dependents.add(variable)
  void supervise(parent, plan)
  await parent.kernelTask.yield()
  parent.checkLimits()
}

/** Starts a task, and returns when it has ended. */
export async function runTask(parent: McpTask, plan: TaskPlan): Promise<void> {
  await processTask(parent, plan)
  await parent.waitUntil(`${plan.name} TO END`, () => !parent.context.running.has(plan.variable))
}

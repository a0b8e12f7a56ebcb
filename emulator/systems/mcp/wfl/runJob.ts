// A job's life: it is compiled whole, listed, and run only if nothing is wrong with it.
import type { Job } from '#kernel/job'
import type { Work } from '#kernel/work'
import { UserError } from '#media/errors'
import type { JobResult } from '#protocol/jobs'
import type { Origin } from '../site/jobFiles'
import type { Site } from '../site/site'
import type { Value } from '../tasks/attributeRow'
import type { TaskEnding } from '../tasks/endings'
import { Equations } from '../tasks/equations'
import { attempt, conclude } from '../tasks/initiate'
import { JobContext } from '../tasks/jobContext'
import { logBeginning } from '../tasks/summary'
import { McpTask } from '../tasks/task'
import { type Cell, Frame, NULL_VALUES, type Routine, type ValueType } from './code'
import { type CompiledJob, compileJob, parseFileAttributes } from './compileJob'
import { runAsTask, runRoutine, runStep } from './interpreter'
import { describeDiagnostic, diagnosticsOf, listingOf } from './listing'
import { resume, saveRestartPoint } from './restart'
import { fitted } from './values'

function* compileAndList(job: Job): Work<CompiledJob> {
  const compiled = yield* compileJob(job.deck)
  for (const line of listingOf(compiled)) {
    job.log(line)
    yield
  }
  return compiled
}

function parameterCells({ parameters }: Routine, values: readonly Value[]): Cell[] {
  const mismatch = (): never => {
    const types = parameters.map(({ type }) => type).join(', ')
    throw new UserError(
      `PARAMETER MISMATCH: THE JOB TAKES ${types ? `(${types}), FROM START` : 'NO PARAMETERS'}`,
    )
  }
  if (values.length > parameters.length) mismatch()
  return parameters.map((parameter, index) => {
    const type = parameter.type as ValueType
    const value = values.at(index) ?? parameter.default ?? mismatch()
    return { value: typeof value === typeof NULL_VALUES[type] ? fitted(type, value) : mismatch() }
  })
}

async function runSteps(frame: Frame, end: number): Promise<void> {
  while (frame.step < end) await runStep(frame, frame.routine.steps[frame.step++])
}

async function perform(
  task: McpTask,
  { routine, firstDeclaration }: CompiledJob,
  origin?: Origin,
): Promise<TaskEnding> {
  const { site, job, variable, context } = task
  const { attended } = site.machine
  const restartPoint = job.record.restarts > 0 ? site.jobFiles.of(job).restartPoint : undefined
  const frame = new Frame(routine, task)
  frame.cells.push(...parameterCells(routine, origin?.arguments ?? []))
  if (restartPoint) {
    // The heading is not run again, since the job may have changed its own password.
    variable.restore({ ...restartPoint.jobAttributes, RESTARTED: true })
    task.attributesChanged()
    frame.step = firstDeclaration
  }
  await runSteps(frame, firstDeclaration)
  if (site.settings.secureReader && !origin && !task.usercode) {
    throw new UserError(
      'SECURITY VIOLATION: THE READER IS SECURED, AND THE JOB HAS NO USER STATEMENT',
    )
  }
  if (!attended && variable.get('STARTTIME')) task.log('STARTTIME IS NOT AWAITED WITH NO OPERATOR.')
  if (!restartPoint && variable.get('FETCH'))
    await task.awaitOk(`FETCH:${variable.get('FETCH')}`, { isNotice: true })
  logBeginning(task)
  // Nobody would expect the job of a command that was killed to come back by itself.
  if (attended) job.update({ rerunnable: true })
  const ending = await runAsTask(frame, async () => {
    await runSteps(frame, routine.firstStatement)
    if (restartPoint) await resume(frame, restartPoint)
    await runRoutine(frame, attended ? saveRestartPoint : undefined)
  })
  await task.waitUntil('ITS TASKS TO END', () => context.running.size === 0)
  return ending
}

export async function runJob(site: Site, job: Job): Promise<JobResult> {
  const { origin } = site.jobFiles.of(job)
  const context = new JobContext(site, job, parseFileAttributes)
  const { variable } = context
  variable.schedule({ ...origin?.attributes, PRIORITY: job.record.priority })
  const task = new McpTask({
    context,
    variable,
    kernelTask: job.task,
    name: job.name,
    equations: new Equations(),
  })
  let reason = ''
  const ending = await attempt(task, async () => {
    const compiled = await task.drive(compileAndList(job))
    const { errorCount } = compiled.parser.diagnostics
    const error = diagnosticsOf(compiled).find(({ severity }) => severity === 'error')
    if (!error) return origin?.syntaxOnly ? { kind: 'EOT' } : perform(task, compiled, origin)
    reason = describeDiagnostic(error)
    task.announce(`${reason}${errorCount > 1 ? ` (AND ${errorCount - 1} MORE)` : ''}`)
    return { kind: 'SNTX' }
  })
  await conclude(task, ending)
  context.output.discardRest()
  if (context.internalError !== undefined) throw context.internalError
  // The kernel gives a reason if it stopped the job while the last of its output was printing.
  if (ending.kind === 'EOT' && !job.record.reason) return 'completed'
  if ('message' in ending) reason = ending.message || ending.kind
  job.advance({ reason: job.record.reason || reason })
  return 'aborted'
}

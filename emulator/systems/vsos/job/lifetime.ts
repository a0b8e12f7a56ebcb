import { Interruption } from '#kernel/interruption'
import { finishInSlices } from '#kernel/work'
import type { JobResult } from '#protocol/jobs'
import { chargeLines, timeUnitsLine } from '../account/usage'
import type { JobContext } from './context'
import { printOutput } from './printFamily'

/** The kernel's Cancel button has words of its own. */
function killMessage({ cause, message }: Interruption): string {
  return cause === 'kill' && !message.startsWith('JOB KILLED') ? 'JOB KILLED BY OPERATOR' : message
}

/** Runs the whole of a job or session. However it ends, its output is printed and its files let go. */
export async function runInContext(
  context: JobContext,
  body: () => Promise<JobResult>,
): Promise<JobResult> {
  const { site, job, dayfile, files } = context
  site.contexts.set(job, context)
  site.logToSystemDayfile(job, `STARTED FOR USER ${context.user.number}`)
  let result: JobResult = 'aborted'
  try {
    result = await body()
  } catch (error) {
    if (!(error instanceof Interruption)) throw error
    context.isToRerun = error.cause === 'rerun'
    dayfile.add(killMessage(error))
    dayfile.add('TASK BROKEN; END OF JOB PROCESSING')
    await printOutput(context, finishInSlices)
  } finally {
    site.contexts.delete(job)
    files.release()
    context.processorFiles.discardClosed()
    for (const line of [...chargeLines(context), timeUnitsLine(job.cpuMilliseconds)]) {
      dayfile.add(line)
    }
    site.logToSystemDayfile(job, result.toUpperCase())
  }
  return result
}

import { writeLines } from '../files/wholeFiles'
import type { JobContext } from '../job/context'
import { printOutput } from '../job/printFamily'
import type { Controller, Outcome } from '../statements/statement'
import { FATAL } from '../statements/statementError'

const INPUT = 'INPUT'
const NO_DUMP = '0'
/** Enough to list a task that has used up the job's time. */
const DUMP_MILLISECONDS = 2000

/** Runs a job's tasks, and moves INPUT and OUTPUT along between them. */
export class Steps {
  dumpProcessor = 'DUMP'
  /** What SET has said of the next task alone. */
  next: { dumpProcessor?: string; seconds?: number } = {}
  private groupsTaken = 0
  private readonly controller: Controller

  constructor(
    private readonly context: JobContext,
    private readonly inputGroups: readonly string[][],
  ) {
    this.controller = {
      isTerminal: false,
      send: (message) => context.dayfile.add(message),
      receive: () => Promise.resolve(undefined),
    }
  }

  async run(name: string, text: string): Promise<Outcome & { usedInput: boolean }> {
    const { context } = this
    const { job, files, dayfile, limits } = context
    const { dumpProcessor = this.dumpProcessor, seconds = Infinity } = this.next
    this.next = {}
    const milliseconds = Math.min(seconds * 1000, limits.time * 1000 - job.cpuMilliseconds)
    if (milliseconds <= 0) {
      dayfile.add(`NO TIME LEFT FOR ${name}`)
      return { returnCode: FATAL, aborted: true, usedInput: false }
    }

    const before = files.private.get(INPUT)
    if (before?.device === 'MS') before.wasRead = false
    const outcome = await this.start(name, text, milliseconds)
    const after = files.private.get(INPUT)
    const usedInput = after ? after.device === 'MS' && after.wasRead : before !== undefined
    if (!outcome.aborted) dayfile.add('ALL DONE')
    else if (outcome.dropFile && dumpProcessor !== NO_DUMP) {
      const options = dumpProcessor === 'DUMP' ? ',LO=D' : ''
      await this.start(dumpProcessor, outcome.dropFile + options, DUMP_MILLISECONDS)
    }
    return { ...outcome, usedInput }
  }

  /** INPUT holds only the next unused group. After the last there is no INPUT. */
  async nextInput(): Promise<void> {
    const { files } = this.context
    if (files.private.has(INPUT)) files.return(INPUT)
    const group = this.inputGroups.at(this.groupsTaken++)
    if (group) await writeLines(files, INPUT, group)
  }

  private async start(name: string, text: string, milliseconds: number): Promise<Outcome> {
    const { context, controller } = this
    const { job, site } = context
    job.update({ step: name })
    context.deadline = job.cpuMilliseconds + milliseconds
    const invocation = { context, task: job.task, controller, level: 2, name, text }
    const outcome = await site.programs.execute(invocation)
    await printOutput(context)
    return outcome
  }
}

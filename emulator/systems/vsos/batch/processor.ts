import { Interruption } from '#kernel/interruption'
import type { Task } from '#kernel/task'
import { UserError } from '#media/errors'
import type { JobResult } from '#protocol/jobs'
import { checkCharged } from '../account/charge'
import type { JobContext } from '../job/context'
import { printOutput } from '../job/printFamily'
import { StatusError } from '../status'
import { FATAL, TimeLimit } from '../statements/statementError'
import { JobEnding } from './batchError'
import { checkForm, type ControlStatement, type StatementFile } from './controlStatement'
import { HIGHEST_THRESHOLD } from './flow'
import { BATCH_STATEMENTS } from './index'
import { StatementStream } from './statementStream'
import { Steps } from './steps'
import { Variables } from './variables'

/** The batch processor's own time, after the job's has gone. It ends procedures that run away. */
const GRACE_MILLISECONDS = 2000

/** BATCHPRO, the level 1 task of a job: it reads the control statements and starts the others. */
export class BatchProcessor {
  readonly task: Task
  readonly stream: StatementStream
  readonly steps: Steps
  readonly variables = new Variables()
  highestReturnCode = 0
  keepsDayfile = true
  dayfileLinesCopied = 0
  private mustFindExit = false

  constructor(
    readonly context: JobContext,
    statements: StatementFile,
    inputGroups: readonly string[][],
  ) {
    this.task = context.job.task
    this.stream = new StatementStream(statements)
    this.steps = new Steps(context, inputGroups)
  }

  /** A fatal Interruption escapes. */
  async run(): Promise<JobResult> {
    const { dayfile } = this.context
    await this.steps.nextInput()
    for (;;) {
      const statement = this.stream.next((file) => dayfile.add(`ENDPROC ${file}`))
      if (!statement) return 'completed'
      const { place } = this.stream
      try {
        await this.perform(statement)
      } catch (error) {
        this.report(error)
        if (error instanceof JobEnding) return this.giveUp(statement, place)
        await printOutput(this.context)
      }
      if (this.mustFindExit && !this.findExit()) return this.giveUp(statement, place)
    }
  }

  testThreshold(returnCode: number): void {
    const threshold = this.variables.valueOf('TV')
    if (returnCode <= threshold) return
    this.context.dayfile.add(`RETURN CODE ${returnCode} IS ABOVE THE THRESHOLD OF ${threshold}`)
    this.mustFindExit = true
  }

  private async perform(statement: ControlStatement): Promise<void> {
    const { context, task } = this
    const { name, text } = statement
    if (task.shouldYield) await task.yield()
    context.deadline = context.limits.time * 1000 + GRACE_MILLISECONDS
    if (context.secondsLeft === 0) throw new JobEnding('NO TIME LEFT FOR BATCHPRO')
    context.dayfile.addStatement(statement)
    checkForm(statement)
    if (name !== 'COMMENT') checkCharged(context, name, JobEnding)

    const own = BATCH_STATEMENTS.find(name)
    if (own) {
      await own.run(this, text)
      return printOutput(context)
    }
    const { returnCode, aborted, usedInput } = await this.steps.run(name, text)
    if (aborted) return this.abort()
    this.setReturnCode(returnCode)
    this.testThreshold(returnCode)
    if (usedInput && !this.mustFindExit) await this.steps.nextInput()
  }

  private report(error: unknown): void {
    const { dayfile } = this.context
    if (error instanceof Interruption && !error.isFatal) {
      dayfile.add(error.message)
      dayfile.add('TASK BROKEN; EXIT CARD PROCESSING')
    } else if (error instanceof TimeLimit) dayfile.add('NO TIME LEFT FOR BATCHPRO')
    else if (error instanceof StatusError) dayfile.add(error.describe('BATCHPRO'))
    else if (error instanceof UserError) dayfile.add(error.message)
    else throw error
    this.abort()
  }

  private abort(): void {
    this.setReturnCode(FATAL)
    this.mustFindExit = true
  }

  private setReturnCode(returnCode: number): void {
    this.variables.set('RC', returnCode)
    this.highestReturnCode = Math.max(this.highestReturnCode, returnCode)
  }

  private giveUp({ name }: ControlStatement, place: string): JobResult {
    const { job, dayfile } = this.context
    dayfile.add(`JOB ABORTED AT ${place}`)
    job.update({ reason: `${name} FAILED AT ${place}` })
    return 'aborted'
  }

  private findExit(): boolean {
    this.mustFindExit = false
    const statement = this.stream.skipToExit()
    if (!statement) return false
    this.context.dayfile.addStatement(statement)
    this.variables.set('TV', HIGHEST_THRESHOLD)
    return true
  }
}

import { Interruption } from '#kernel/interruption'
import type { Job } from '#kernel/job'
import type { Task } from '#kernel/task'
import { UserError } from '#media/errors'
import type { JobResult } from '#protocol/jobs'
import { checkCharged } from '../account/charge'
import { BATCH_STATEMENTS } from '../batch/index'
import { JobContext, type Identity } from '../job/context'
import { runInContext } from '../job/lifetime'
import { printOutput } from '../job/printFamily'
import { limitsIn } from '../job/resources'
import { withoutSecrets } from '../job/secrets'
import type { Category } from '../site/categories'
import type { Site } from '../site/site'
import { withContinuations } from '../statements/continuation'
import type { Controller } from '../statements/statement'
import { StatementError } from '../statements/statementError'
import { SessionLine } from './sessionLine'
import { taskLineOf } from './taskLine'

/** One user's interactive session: a job with no deck, whose tasks come from a terminal. */
export class Session {
  readonly job: Job
  readonly context: JobContext
  readonly line = new SessionLine(() => this.context.files.task)
  private readonly controller: Controller = {
    isTerminal: true,
    send: (message) => this.say(message),
    receive: (task, prompt) => this.receive(task, prompt),
  }

  constructor(
    private readonly site: Site,
    identity: Identity,
    private readonly category: Category,
    source: string,
  ) {
    const limits = limitsIn(category, {})
    this.job = site.machine.jobs.startSession('SESSION', source, () => this.run())
    this.job.update({ owner: identity.user.number, priority: limits.priority })
    this.context = new JobContext(site, this.job, identity, limits, this.line)
  }

  get isBusy(): boolean {
    return this.job.record.step !== ''
  }

  breakTask(): void {
    if (!this.isBusy) return this.line.writeLine('NO PP')
    this.line.discardInput()
    this.job.interrupt(new Interruption('drop', 'TASK BROKEN'))
  }

  private run(): Promise<JobResult> {
    return runInContext(this.context, async () => {
      for (;;) {
        try {
          const first = await this.line.nextExecuteLine(this.job.task)
          if (first === null) return 'completed'
          if (first.trim() === '') continue
          await this.perform(await withContinuations(first, () => this.receive(this.job.task)))
        } catch (error) {
          const isBreak = error instanceof Interruption && !error.isFatal
          if (!isBreak && !(error instanceof UserError)) throw error
          this.say(error.message)
          await printOutput(this.context)
        } finally {
          this.job.update({ step: '' })
        }
      }
    })
  }

  private async perform(line: string): Promise<void> {
    const { context, controller, job, site } = this
    context.dayfile.add(withoutSecrets(line))
    const { name, text, limits } = taskLineOf(line, this.category)
    if (name.startsWith('*') || BATCH_STATEMENTS.find(name)) {
      throw new StatementError(`${name} IS VALID ONLY IN A BATCH JOB`)
    }
    checkCharged(context, name)
    context.granted = limits
    context.limits = { ...limits }
    context.deadline = job.cpuMilliseconds + limits.time * 1000
    job.update({ step: name, priority: limits.priority })
    const invocation = { context, task: job.task, controller, level: 2, name, text }
    const { aborted } = await site.programs.execute(invocation)
    await printOutput(context)
    if (!aborted) this.say('ALL DONE')
  }

  private receive(task: Task, prompt?: string): Promise<string> {
    return this.line.readLine(prompt ? `${prompt}\n` : '', task)
  }

  private say(message: string): void {
    // A screen display places the cursor itself, and a log is no place for it.
    if (message.includes('\x1b')) return this.line.write(message)
    this.line.writeLine(message.replaceAll('\x1f', '\n'))
    this.context.dayfile.add(message)
  }
}

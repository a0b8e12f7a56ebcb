// A job's printer and punch files, which reach its output in the order in which they were opened.
import type { Work } from '#kernel/work'
import { UserError } from '#media/errors'
import { PrintDisposition } from '../io/attributes/mnemonics'
import type { BackupFile } from '../io/devices/backupFile'
import { endingOf } from '../tasks/endings'
import type { JobContext } from '../tasks/jobContext'
import type { McpTask } from '../tasks/task'
import { formatTitle } from '../titles'
import { printCopies } from './listing'
import { printOptionsOf, requestFor } from './printOptions'

interface Spooled {
  backup: BackupFile
  task: McpTask
  /** Kept, so that a file goes on where an interruption stopped it. */
  printing?: Work<void>
}

function* print({ backup, task }: Spooled): Work<void> {
  const { job, site } = task
  const options = printOptionsOf(task.printDefaults, backup.attributes)
  const request = requestFor(task, formatTitle(backup.title), options)
  const isWanted = options.disposition !== PrintDisposition.DONTPRINT
  // A direct printer file has had its form from the operator when it was opened.
  const mustWait =
    isWanted &&
    backup.attributes.disposition !== PrintDisposition.DIRECT &&
    site.printSystem.obstacleTo(request)
  try {
    if (mustWait || !isWanted || options.save) yield* backup.keep()
    if (mustWait) task.log(site.printSystem.hold(request))
    else if (isWanted)
      yield* printCopies(job, { ...request, isPunch: backup.kind === 'punch' }, () =>
        backup.lines(),
      )
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    task.announce(`${request.title} NOT PRINTED: ${error.message}`)
  }
}

export class JobOutput {
  private readonly queue: Spooled[] = []
  private flushing = Promise.resolve()

  constructor(private readonly context: JobContext) {}

  add(backup: BackupFile, task: McpTask): void {
    this.queue.push({ backup, task })
    backup.closed.listen(() => void this.flush())
  }

  /** Prints in a kernel task of its own, so that a task or job that was discontinued has its output. */
  flush(): Promise<void> {
    this.flushing = this.flushing
      .then(() =>
        this.isReady ? this.context.job.spawn((task) => task.drive(this.printReady())) : undefined,
      )
      .catch((error: unknown) => {
        if (!endingOf(error)) this.context.fail(error)
      })
    return this.flushing
  }

  /** Prints something else, between two files. */
  inTurn(printing: Work<void>): Promise<void> {
    const done = this.flushing.then(() => this.context.job.spawn((task) => task.drive(printing)))
    this.flushing = done.catch(() => {})
    return done
  }

  /** At the end of the job: what a second interruption left unprinted. */
  discardRest(): void {
    for (const { backup } of this.queue.splice(0)) backup.discard()
  }

  private get isReady(): boolean {
    return this.queue.at(0)?.backup.isClosed === true
  }

  private *printReady(): Work<void> {
    while (this.isReady) {
      const [spooled] = this.queue
      spooled.printing ??= print(spooled)
      while (!spooled.printing.next().done) yield
      this.queue.shift()
      spooled.backup.discard()
    }
  }
}

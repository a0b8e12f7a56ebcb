// Print requests that must wait for a form or an hour. Each is then printed as a job of its own.
import type { Job } from '#kernel/job'
import type { Work } from '#kernel/work'
import { UserError } from '#media/errors'
import { timeOfDay } from '#media/text/fields'
import { calendarDate } from '../calendar'
import { FileKind } from '../io/attributes/fileKinds'
import { printLinesOf } from '../io/devices/backupFile'
import type { DirectoryEntry } from '../io/disk/entry'
import { Alarm } from '../site/alarm'
import type { PrintRequest } from '../site/settings'
import type { Site } from '../site/site'
import { parseTitle } from '../titles'
import { printCopies } from './listing'

export function* printDiskFile(
  job: Job,
  entry: DirectoryEntry,
  request: Pick<PrintRequest, 'copies' | 'banner' | 'save'>,
): Work<void> {
  const file = yield* entry.family.open(entry)
  try {
    const isPunch = file.header.fileKind === FileKind.BACKUPPUNCH
    yield* printCopies(job, { ...request, isPunch }, () => printLinesOf(file))
  } finally {
    yield* file.release()
  }
  if (!request.save) entry.family.remove(entry)
}

export class PrintSystem {
  private readonly alarm = new Alarm(() => this.review())

  constructor(private readonly site: Site) {
    site.io.changed.listen(() => this.review())
    if (this.requests.length > 0) this.alarm.set(0)
  }

  get requests(): PrintRequest[] {
    return this.site.settings.printRequests
  }

  /** With no operator nothing waits, so that the job's output is whole. */
  obstacleTo({ formId, after }: Pick<PrintRequest, 'formId' | 'after'>): string | undefined {
    const { machine, io, now } = this.site
    if (!machine.attended) return undefined
    if (after > now) return `AFTER ${timeOfDay(after)} ON ${calendarDate(after)}`
    return formId === '' || [...io.forms.values()].includes(formId) ? undefined : `FORM "${formId}"`
  }

  /** Gives the line for the job summary. */
  hold(details: Omit<PrintRequest, 'number'>): string {
    const request = { ...details, number: (this.requests.at(-1)?.number ?? 0) + 1 }
    const text = `PRINT REQUEST ${request.number} IS WAITING: ${request.title}, ${this.obstacleTo(request)}`
    this.requests.push(request)
    this.site.machine.console.write(text, 'alert')
    this.save()
    this.review()
    return text
  }

  /** The file stays in the directory. */
  skip(number: number): void {
    const request = this.requests.find((each) => each.number === number)
    if (!request) throw new UserError(`THERE IS NO PRINT REQUEST ${number}`)
    this.drop(request)
  }

  private drop(request: PrintRequest): void {
    this.requests.splice(this.requests.indexOf(request), 1)
    this.save()
  }

  private save(): void {
    this.site.saveSettings().catch((error: unknown) => this.site.machine.alert(error))
  }

  private review(): void {
    const { machine, now } = this.site
    if (!machine.attended || this.requests.length === 0) return
    for (const request of this.requests.filter((each) => !this.obstacleTo(each))) {
      this.drop(request)
      machine.jobs.startSession(
        `PRINT/${request.job}`,
        `Print request ${request.number}`,
        async (job) => {
          const entry = this.site.io.disk.locate(parseTitle(request.title), { privileged: true })
          if (!entry) throw new UserError(`NO FILE ${request.title}`)
          await job.task.drive(printDiskFile(job, entry, request))
          job.log(`${request.title} PRINTED FOR JOB ${request.job}.`)
          return 'completed'
        },
      )
    }
    this.alarm.set(
      Math.min(...this.requests.map(({ after }) => (after > now ? after - now : Infinity))),
    )
  }
}

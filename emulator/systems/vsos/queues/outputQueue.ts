import { z } from 'zod'
import type { Job } from '#kernel/job'
import type { Machine } from '#kernel/machine'
import { listingOf, queueFile, sizeOfGroups, type QueueFile } from '#kernel/remoteHost'
import { hasEnded } from '#protocol/jobs'
import { BLOCK_BYTES } from '../files/attributes'
import { WORKSTATION_LID } from '../site/settings'
import type { Site } from '../site/site'
import { deliver, holdupAt, type Holdup } from './delivery'

const LEDGER_KEY = 'vsos.output'
/** Files that wait are kept whole in the ledger, so the queue must stay small. */
const MOST_WAITING = { files: 200, bytes: 32 * 1024 * 1024 }

const route = z.object({ lid: z.string(), directives: z.array(z.string()) })
const outputEntry = route.extend({
  jobNumber: z.number(),
  jdn: z.string(),
  name: z.string(),
  owner: z.string(),
  bytes: z.number(),
  status: z.string(),
  /** A file from MFQUEUE. A job's own output stays in its spool. */
  file: queueFile.optional(),
})
const storedOutput = z.object({
  version: z.literal(1),
  /** By job number, for jobs whose output does not go to the default LID. */
  routes: z.record(z.string(), route),
  waiting: z.array(outputEntry),
})

export type Route = z.infer<typeof route>
export type OutputEntry = z.infer<typeof outputEntry>
export type StoredOutput = z.infer<typeof storedOutput>

export function blocksOf({ bytes }: OutputEntry): number {
  return Math.ceil(bytes / BLOCK_BYTES)
}

/** Output on its way to a remote host. A file waits here only while it cannot be delivered. */
export class OutputQueue {
  private readonly inTransit = new Set<OutputEntry>()

  constructor(
    private readonly site: Site,
    private readonly stored: StoredOutput,
  ) {
    const { jobs, packs } = site.machine
    packs.changed.listen(() => this.retry())
    // A job that never ran, such as one that was evicted, still sends its dayfile home.
    jobs.changed.listen((job) => {
      if (hasEnded(job.state) && stored.routes[job.number]) void this.sendOutputOf(job)
    })
  }

  static async read({ ledger }: Machine): Promise<StoredOutput> {
    const stored = await ledger.readRecord(LEDGER_KEY, storedOutput)
    return stored ?? { version: 1, routes: {}, waiting: [] }
  }

  get waiting(): readonly OutputEntry[] {
    return this.stored.waiting
  }

  routeOf(job: Job): Route {
    return this.stored.routes[job.number] ?? { lid: this.site.settings.outputLid, directives: [] }
  }

  setRoute(job: Job, newRoute: Route): void {
    this.stored.routes[job.number] = newRoute
    this.save()
  }

  /** The workstation always shows a job's output. Any other host is sent a copy. */
  async sendOutputOf(job: Job): Promise<void> {
    const destination = this.routeOf(job)
    if (this.stored.routes[job.number]) {
      Reflect.deleteProperty(this.stored.routes, job.number)
      this.save()
    }
    job.flush()
    const bytes = job.spool.sizes.output + job.spool.sizes.log
    await this.send({ ...this.entryFor(job, destination), bytes })
  }

  hasRoomFor(file: QueueFile): boolean {
    const files = this.waiting.filter((entry) => entry.file)
    const bytes = files.reduce((total, entry) => total + entry.bytes, sizeOfGroups(file.groups))
    return files.length < MOST_WAITING.files && bytes <= MOST_WAITING.bytes
  }

  /** Resolves, with the reason, if the file has to wait. */
  sendFile(job: Job, lid: string, file: QueueFile): Promise<Holdup | undefined> {
    const entry = this.entryFor(job, { lid, directives: file.directives })
    return this.send({ ...entry, name: file.name, bytes: sizeOfGroups(file.groups), file })
  }

  divert(entry: OutputEntry, lid: string): void {
    Object.assign(entry, { lid, directives: [], status: 'DIVERTED' })
    this.save()
    void this.send(entry)
  }

  give(entry: OutputEntry, owner: string): void {
    entry.owner = owner
    this.save()
  }

  evict(entry: OutputEntry): void {
    if (!this.waiting.includes(entry)) return
    this.stored.waiting = this.waiting.filter((each) => each !== entry)
    this.save()
  }

  /** Tries every waiting file again. */
  retry(): void {
    for (const entry of this.waiting) void this.send(entry)
  }

  private entryFor(job: Job, destination: Route): OutputEntry {
    const { number: jobNumber, id: jdn, name, owner } = job.record
    return { ...destination, jobNumber, jdn, name, owner, bytes: 0, status: '' }
  }

  private async send(entry: OutputEntry): Promise<Holdup | undefined> {
    if (this.inTransit.has(entry)) return undefined
    this.inTransit.add(entry)
    const holdup = holdupAt(this.site, entry.lid) ?? (await this.transfer(entry))
    this.inTransit.delete(entry)
    if (!holdup) return void this.evict(entry)
    const { status, detail } = holdup
    if (detail) this.site.machine.alert(`${entry.jdn} ${entry.name} ${status}: ${detail}`)
    entry.status = status
    if (!this.waiting.includes(entry)) this.stored.waiting.push(entry)
    this.save()
    return holdup
  }

  private async transfer(entry: OutputEntry): Promise<Holdup | undefined> {
    const { name, directives, file, lid, jobNumber } = entry
    if (file) return deliver(this.site, entry, { ...file, directives })
    if (lid === WORKSTATION_LID) return undefined
    const job = this.site.machine.jobs.find(jobNumber)
    return (
      job &&
      deliver(this.site, entry, { name, queue: 'print', groups: [listingOf(job)], directives })
    )
  }

  private save(): void {
    const { machine } = this.site
    machine.ledger
      .writeRecord(LEDGER_KEY, this.stored)
      .catch((error: unknown) => machine.alert(error))
  }
}

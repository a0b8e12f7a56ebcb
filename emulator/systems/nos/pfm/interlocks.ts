import type { Job } from '#kernel/job'
import type { MountedPack } from '#kernel/packDrives'
import { Signal } from '#kernel/signal'
import type { LocalFile } from '../files/localFile'
import type { Mode } from '../files/modes'
import type { PruStore } from '../files/pruStore'
import type { HostSpace } from '../files/space'

/** One job's hold on a direct access file. */
export interface Attachment {
  job: Job
  mode: Mode
  /** The local file that it is. */
  file?: object
}

/** A direct access file while any job has it attached. */
export interface SharedFile {
  readonly mounted: MountedPack
  /** Undefined once the file has been purged, and for the system's own. */
  hostName: string | undefined
  /** Its permanent file name. */
  name: string
  readonly store: PruStore
  readonly attachments: Set<Attachment>
  /** Set while the store is the host file itself, open for writing. */
  writable?: HostSpace
  /** The last to attach it for writing. */
  writer?: LocalFile
}

function keyOf(mounted: MountedPack, name: string): string {
  return `${mounted.unit} ${name}`
}

/** What keeps the jobs of one machine from treading on each other's permanent files. */
export class Interlocks {
  /** A name or an attachment has been let go. */
  readonly released = new Signal()
  readonly sharedFiles = new Set<SharedFile>()
  private readonly busyNames = new Set<string>()
  /** Names whose host files are being tidied, and that no request has touched since. */
  private readonly undisturbed = new Map<string, object>()
  private readonly packHolds = new Set<{ mounted: MountedPack; job: Job }>()

  findShared(mounted: MountedPack, hostName: string): SharedFile | undefined {
    return [...this.sharedFiles].find(
      (each) => each.mounted === mounted && each.hostName === hostName,
    )
  }

  /** Keeps the operator from unloading the pack, until the function that it gives is called. */
  holdPack(mounted: MountedPack, job: Job): () => void {
    const hold = { mounted, job }
    this.packHolds.add(hold)
    mounted.users.add(job)
    return () => {
      this.packHolds.delete(hold)
      const isHeld = [...this.packHolds].some(
        (each) => each.mounted === mounted && each.job === job,
      )
      if (!isHeld) mounted.users.delete(job)
    }
  }

  /** A long copy lets other jobs run, so a request has its names to itself from start to end. */
  async exclusively<Result>(
    job: Job,
    mounted: MountedPack,
    names: readonly string[],
    request: () => Promise<Result> | Result,
  ): Promise<Result> {
    const keys = names.map((name) => keyOf(mounted, name))
    const releasePack = this.holdPack(mounted, job)
    let isHeld = false
    try {
      await job.task.waitUntil(`WAITING FOR ${names[0]}`, this.released, () => {
        if (keys.some((key) => this.busyNames.has(key))) return undefined
        for (const key of keys) this.busyNames.add(key)
        for (const key of keys) this.undisturbed.delete(key)
        return (isHeld = true)
      })
      return await request()
    } finally {
      if (isHeld) for (const key of keys) this.busyNames.delete(key)
      releasePack()
      this.released.raise()
    }
  }

  /** For work that gives way to any request: gives a test of whether none has had the name since. */
  watch(mounted: MountedPack, name: string): () => boolean {
    const key = keyOf(mounted, name)
    const token = {}
    if (!this.busyNames.has(key)) this.undisturbed.set(key, token)
    return () => this.undisturbed.get(key) === token
  }
}

import type { DiscOpen } from './discOpen'

/** Far above real use. It keeps a locking loop from taking all the host's memory. */
export const MAX_LOCKS = 200_000

/** A record lock is named by the record's primary key, or by a byte address, as text. */
export type LockName = string
/** In place of a record's name. */
export const WHOLE_FILE = undefined

/** The locks on one file, and the opens that wait for them. A lock's owner is an open. */
export class LockTable {
  fileOwner: DiscOpen | undefined = undefined
  readonly records = new Map<LockName, DiscOpen>()
  /** Longest waiting first. */
  readonly waiters = new Set<DiscOpen>()

  get isEmpty(): boolean {
    return this.fileOwner === undefined && this.records.size === 0
  }

  /** Another open that has locked the whole file, or else this record. */
  rivalFor(open: DiscOpen, name?: LockName): DiscOpen | undefined {
    const owner = this.fileOwner ?? (name === undefined ? undefined : this.records.get(name))
    return owner === open ? undefined : owner
  }

  /** The other opens that hold any lock. */
  rivalsForFile(open: DiscOpen): DiscOpen[] {
    const owners = new Set([this.fileOwner, ...this.records.values()])
    return [...owners].filter((owner) => owner !== undefined).filter((owner) => owner !== open)
  }

  unlockRecord(open: DiscOpen, name: LockName): void {
    if (this.records.get(name) !== open) return
    this.records.delete(name)
    this.serveWaiters()
  }

  unlockAll(open: DiscOpen): void {
    if (this.fileOwner === open) this.fileOwner = undefined
    for (const [name, owner] of this.records) if (owner === open) this.records.delete(name)
    this.serveWaiters()
  }

  private serveWaiters(): void {
    for (const waiter of [...this.waiters]) waiter.retry()
  }
}

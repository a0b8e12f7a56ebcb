import { hexOf } from '#media/dump'
import { PENDING, type Channel, type FileProcess, type OpenRequest } from '../fileSystem/device'
import { asFileError, Errors } from '../fileSystem/errors'
import { externalName, type FileName } from '../fileSystem/fileNames'
import type { OpenMode } from '../fileSystem/openMode'
import type { Request } from '../fileSystem/request'
import type { Access } from './access'
import { control, setMode } from './discControls'
import type { Label } from './label'
import { MAX_LOCKS, WHOLE_FILE, type LockName, type LockTable } from './locks'
import type { FileSet, OpenPartitions } from './openPartitions'
import type { Partition } from './partition'
import type { Partitions } from './partitions'
import { StructuredAccess } from './structuredAccess'
import { Key } from './structures/key'
import { UnstructuredAccess } from './unstructuredAccess'

/** What SETMODE 4 sets: how an open meets other opens' locks. */
export interface LockMode {
  rejects: boolean
  readsPass: boolean
  warns: boolean
}

/** One open of a disc file. It owns locks, and has a position of its own. */
export class DiscOpen implements Channel {
  readonly process: FileProcess
  readonly mode: OpenMode
  readonly fileNumber: number
  readonly partitions: Partitions
  readonly warning: number
  /** Every host file that it may change: they are committed together. */
  readonly members: readonly Partition[]
  readonly access: Access
  lockMode: LockMode = { rejects: false, readsPass: false, warns: false }
  verifiesWrites = false
  /** A utility is rebuilding the file: nothing is committed until it closes or rolls back. */
  isRebuilding = false
  wait: { request: Request; name: LockName | typeof WHOLE_FILE } | undefined = undefined
  private readonly locks: LockTable

  constructor(
    readonly registry: OpenPartitions,
    { process, mode, fileNumber }: OpenRequest,
    { partitions, paths, members, warning }: FileSet,
  ) {
    this.process = process
    this.mode = mode
    this.fileNumber = fileNumber
    this.partitions = partitions
    this.members = members
    this.warning = warning
    this.locks = partitions.primary.locks
    this.access =
      partitions.primary.isStructured && !mode.unstructured
        ? new StructuredAccess(partitions, paths)
        : new UnstructuredAccess(partitions)
  }

  get name(): FileName {
    return this.partitions.primary.name
  }

  get label(): Label {
    return this.partitions.primary.label
  }

  get endOfFile(): number {
    return this.access.endOfFile
  }

  /** The opens whose locks it is waiting for. */
  get rivals(): DiscOpen[] {
    if (!this.wait) return []
    if (this.wait.request.operation === 'lockFile') return this.locks.rivalsForFile(this)
    const rival = this.locks.rivalFor(this, this.wait.name)
    return rival ? [rival] : []
  }

  position(specifier: number): number {
    return this.access.position(specifier)
  }

  start(request: Request): number {
    this.partitions.primary.cache.trim()
    switch (request.operation) {
      case 'read':
        return this.read(request, true, false)
      case 'readLock':
        return this.read(request, true, true)
      case 'readUpdate':
        return this.read(request, false, false)
      case 'readUpdateLock':
      case 'lockRecord':
        return this.read(request, false, true)
      case 'write':
      case 'writeUpdate':
      case 'writeUpdateUnlock':
        return this.change(request)
      case 'lockFile':
        return this.lockFile(request)
      case 'unlockFile':
        this.locks.unlockAll(this)
        return Errors.none
      case 'unlockRecord':
        this.locks.unlockRecord(this, this.access.currentName())
        return Errors.none
      case 'control':
        return this.locks.rivalsForFile(this).length > 0 ? Errors.locked : control(this, request)
      case 'setMode':
        return setMode(this, request)
      case 'writeRead':
        return Errors.wrongKindOfFile
    }
  }

  /** A lock has been freed: tries the waiting request again. */
  retry(): void {
    if (!this.wait) return
    const { request } = this.wait
    let outcome: number
    try {
      outcome = this.start(request)
    } catch (thrown) {
      outcome = asFileError(thrown, this.name).number
    }
    if (outcome === PENDING) return
    this.cancel()
    request.complete(outcome)
  }

  beforeWait(): void {
    this.registry.checkForDeadlock(this)
  }

  cancel(): void {
    this.wait = undefined
    this.locks.waiters.delete(this)
  }

  close(): void {
    this.cancel()
    try {
      this.registry.close(this)
    } finally {
      this.locks.unlockAll(this)
    }
  }

  /** Such as `record "K2"`. */
  describeLock(name: LockName | typeof WHOLE_FILE): string {
    if (name === WHOLE_FILE) return 'the file'
    if (this.access instanceof UnstructuredAccess) return `address ${name}`
    const key = Buffer.from(name, 'latin1')
    if (this.label.type !== 'keySequenced') return `record ${new Key().set(key).number}`
    return /^[ -~]*$/.test(name) ? `record "${name}"` : `record %H${hexOf(key)}`
  }

  private read(request: Request, moves: boolean, locking: boolean): number {
    const { access, locks } = this
    const passes = !locking && this.lockMode.readsPass
    if (!passes && locks.rivalFor(this)) return this.meetLock(request, WHOLE_FILE)
    const missing = moves ? access.locateNext() : access.locateCurrent()
    if (missing !== Errors.none) return missing
    if (locks.isEmpty && !locking) return access.take(request, moves)

    const name = access.target
    const isLocked = locks.rivalFor(this, name) !== undefined
    if (isLocked && !passes) return this.meetLock(request, name)
    if (locking && locks.records.size >= MAX_LOCKS) return Errors.tooManyLocks
    const error = request.operation === 'lockRecord' ? Errors.none : access.take(request, moves)
    if (error !== Errors.none) return error
    if (locking) locks.records.set(name, this)
    return isLocked && this.lockMode.warns ? Errors.readThroughLock : Errors.none
  }

  private change(request: Request): number {
    const { access, locks, label } = this
    if (label.isAudited && !this.isRebuilding) return Errors.noTmf
    if (locks.rivalFor(this)) return Errors.locked
    const inserts = request.operation === 'write'
    const refusal = inserts ? access.aim(request) : access.locateCurrent()
    if (refusal !== Errors.none) return refusal
    const name = locks.isEmpty ? undefined : access.target
    if (locks.rivalFor(this, name)) return Errors.locked

    const extentBefore = label.refreshes ? this.extent() : 0
    const error = inserts ? access.write(request) : access.update(request)
    if (error !== Errors.none) return error
    if (label.refreshes && this.extent() !== extentBefore) this.registry.commit(this)
    const isGone = !inserts && request.writeCount === 0 && access instanceof StructuredAccess
    if (name !== undefined && (isGone || request.operation === 'writeUpdateUnlock')) {
      locks.unlockRecord(this, name)
    }
    return Errors.none
  }

  /** The ends of all the partitions, summed. */
  private extent(): number {
    return this.partitions.opened.reduce((bytes, { endOfFile }) => bytes + endOfFile, 0)
  }

  private lockFile(request: Request): number {
    if (this.locks.rivalsForFile(this).length > 0) return this.meetLock(request, WHOLE_FILE)
    this.locks.fileOwner = this
    return Errors.none
  }

  private meetLock(request: Request, name: LockName | typeof WHOLE_FILE): number {
    if (this.lockMode.rejects) return Errors.locked
    this.wait = { request, name }
    this.locks.waiters.add(this)
    const holders = this.rivals.map((rival) => rival.process.description).join(' and ')
    const what = name === WHOLE_FILE ? '' : `${this.describeLock(name)} of `
    request.waitingFor = `a lock on ${what}${externalName(this.name)}, held by ${holders}`
    return PENDING
  }
}

import type { Machine } from '#kernel/machine'
import { Journal } from '#media/pack/journal'
import type { OpenRequest } from '../fileSystem/device'
import { asFileError, Errors, FileError } from '../fileSystem/errors'
import { isTemporaryName, onVolume, type FileName } from '../fileSystem/fileNames'
import { excludeEachOther } from '../fileSystem/openMode'
import { isPermitted } from '../fileSystem/security'
import type { AlternatePath } from './alternateKeys'
import { checkAttributes } from './attributeRules'
import { BlockCache } from './blocks/blockCache'
import { breakDeadlock } from './deadlock'
import type { DiscFile } from './discFile'
import { DiscOpen } from './discOpen'
import type { Label } from './label'
import { Partition } from './partition'
import { Partitions } from './partitions'
import { KeySequenced } from './structures/keySequenced'

/** A file that has had no change for one such interval is committed without being asked. */
const IDLE_MILLISECONDS = 1000

/** All that one open has opened. */
export interface FileSet {
  partitions: Partitions
  paths: AlternatePath[]
  members: Partition[]
  warning: number
}

/** Whether blocks written under one label can be read under the other. */
export function hasSameLayout(one: Label, other: Label): boolean {
  const shared = [
    'type',
    'recordLength',
    'blockLength',
    'indexBlockLength',
    'keyLength',
    'keyOffset',
  ] as const
  return shared.every((attribute) => one[attribute] === other[attribute])
}

/** The disc files that are open on a machine. It opens them, commits them and closes them. */
export class OpenPartitions {
  readonly opens = new Set<DiscOpen>()
  /** Tests give it a small one. */
  cache = new BlockCache()
  private readonly byPath = new Map<string, Partition>()
  private readonly changesAtLastLook = new WeakMap<DiscOpen, number>()
  private idleTimer: NodeJS.Timeout | undefined

  constructor(
    private readonly machine: Machine,
    /** Throws if there is no such file. */
    private readonly locate: (name: FileName) => DiscFile,
  ) {}

  find(file: DiscFile): Partition | undefined {
    return this.byPath.get(file.path)
  }

  open(request: OpenRequest): DiscOpen {
    const members: Partition[] = []
    try {
      const open = new DiscOpen(this, request, this.openSet(request, members))
      for (const partition of members) {
        partition.opens.add(open)
        partition.file.mounted.users.add(open.process.job)
      }
      this.opens.add(open)
      this.idleTimer ??= setInterval(() => this.commitIdle(), IDLE_MILLISECONDS).unref()
      return open
    } finally {
      this.releaseUnused()
    }
  }

  /** Makes an open's changes permanent, with those of all opens that share a file with it. */
  commit(open: DiscOpen): void {
    const group = this.groupOf(open)
    if (group.some(({ opens }) => [...opens].some((each) => each.isRebuilding))) return
    const changed = group.filter((partition) => partition.changes > 0)
    for (const partition of changed) partition.writeOut()
    Journal.commitTogether(changed.map((partition) => partition.journal))
    for (const partition of changed) partition.settle()
  }

  /** An open that is still rebuilding its file has failed to, and its changes are undone. */
  close(open: DiscOpen): void {
    try {
      if (open.isRebuilding) this.rollBack(open)
      else if (open.mode.access !== 'read') this.commit(open)
    } catch (error) {
      this.rollBack(open)
      throw error
    } finally {
      this.forget(open)
    }
  }

  move(from: DiscFile, to: DiscFile): void {
    const partition = this.find(from)
    if (!partition) return from.moveTo(to)
    if ([...partition.opens].some((open) => open.isRebuilding)) {
      throw new FileError(Errors.inUse, from.name)
    }
    for (const open of partition.opens) this.commit(open)
    partition.moveTo(to)
    this.byPath.delete(from.path)
    this.byPath.set(to.path, partition)
  }

  checkForDeadlock(waiter: DiscOpen): void {
    breakDeadlock(waiter, this.opens, this.machine.scheduler)
  }

  private rollBack(open: DiscOpen): void {
    for (const partition of this.groupOf(open)) partition.rollBack()
  }

  private groupOf(open: DiscOpen): Partition[] {
    const group = new Set(open.members)
    for (const partition of group) {
      for (const { members } of partition.opens) members.forEach((member) => group.add(member))
    }
    return [...group]
  }

  private forget(open: DiscOpen): void {
    const { job } = open.process
    this.opens.delete(open)
    for (const partition of open.members) {
      partition.opens.delete(open)
      partition.file.mounted.users.delete(job)
    }
    for (const other of this.opens) {
      if (other.process.job === job)
        other.members.forEach(({ file }) => file.mounted.users.add(job))
    }
    if (this.opens.size === 0) {
      clearInterval(this.idleTimer)
      this.idleTimer = undefined
    }
    this.releaseUnused()
    for (const { opens, name, file } of open.members) {
      if (opens.size === 0 && isTemporaryName(name)) file.remove()
    }
  }

  private releaseUnused(): void {
    for (const [path, partition] of this.byPath) {
      if (partition.opens.size > 0) continue
      this.byPath.delete(path)
      partition.close()
    }
  }

  private commitIdle(): void {
    for (const open of this.opens) {
      const changes = open.members.reduce((total, partition) => total + partition.changes, 0)
      const isIdle = changes > 0 && changes === this.changesAtLastLook.get(open)
      this.changesAtLastLook.set(open, changes)
      try {
        if (isIdle) this.commit(open)
      } catch (error) {
        this.machine.alert(error)
      }
    }
  }

  private openSet(request: OpenRequest, members: Partition[]): FileSet {
    const { name, mode } = request
    const primary = this.admit(name, request, members)
    const { label } = primary
    if (mode.unstructured || mode.scope === 'onePartition') {
      return { partitions: new Partitions(primary, [], []), paths: [], members, warning: 0 }
    }
    if (label.partitionNumber > 0) {
      throw new FileError(Errors.unmountedPartition, name, 'it is a secondary partition')
    }
    const partitions = this.withSecondaries(primary, request, members)
    const keyFiles = new Map<number, KeySequenced | undefined>()
    for (const keyFile of mode.scope ? [] : label.alternateFiles) {
      keyFiles.set(keyFile.number, this.openKeyFile(keyFile.name, request, members))
    }
    const keys = mode.scope ? [] : label.alternateKeys
    const paths = keys.map((key) => ({ key, file: keyFiles.get(key.fileNumber) }))

    let warning: number = Errors.none
    const isWhole = (file?: Partitions): boolean => file?.members.includes(undefined) === false
    if (![...keyFiles.values()].every((file) => isWhole(file?.partitions))) {
      warning = Errors.keyFileNotOpened
    }
    if (!isWhole(partitions)) warning = Errors.partitionNotOpened
    return { partitions, paths, members, warning }
  }

  private withSecondaries(
    primary: Partition,
    request: OpenRequest,
    members: Partition[],
  ): Partitions {
    const secondaries = primary.label.partitions
    const opened = secondaries.map(({ volume }) => {
      const partition = this.admitIfAble(onVolume(primary.name, volume), request, members)
      return partition && hasSameLayout(partition.label, primary.label) ? partition : undefined
    })
    return new Partitions(primary, secondaries, opened)
  }

  private openKeyFile(
    name: FileName,
    request: OpenRequest,
    members: Partition[],
  ): KeySequenced | undefined {
    const primary = this.admitIfAble(name, request, members)
    if (primary?.label.type !== 'keySequenced' || primary.label.keyOffset !== 0) return undefined
    return new KeySequenced(this.withSecondaries(primary, request, members))
  }

  private admitIfAble(
    name: FileName,
    request: OpenRequest,
    members: Partition[],
  ): Partition | undefined {
    try {
      return this.admit(name, request, members)
    } catch (thrown) {
      // It throws again whatever is not a failure of the file.
      asFileError(thrown, name)
      return undefined
    }
  }

  private admit(name: FileName, { mode, process }: OpenRequest, members: Partition[]): Partition {
    const file = this.locate(name)
    const partition = this.find(file) ?? new Partition(file, this.cache)
    this.byPath.set(file.path, partition)
    const { label, opens } = partition
    checkAttributes(name, { ...label, partitions: [] })
    const mayRead = mode.access === 'write' || isPermitted(process.user, 'read', label)
    const mayWrite = mode.access === 'read' || isPermitted(process.user, 'write', label)
    if (!mayRead || !mayWrite) throw new FileError(Errors.security, name)
    if (mode.access !== 'read') file.checkWritable()
    if ([...opens].some((other) => excludeEachOther(other.mode, mode))) {
      throw new FileError(Errors.inUse, name)
    }
    if (!members.includes(partition)) members.push(partition)
    return partition
  }
}

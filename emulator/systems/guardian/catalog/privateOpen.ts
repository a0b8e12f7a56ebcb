import { Journal } from '#media/pack/journal'
import type { AlternatePath } from '../enscribe/alternateKeys'
import { checkAttributes } from '../enscribe/attributeRules'
import { BlockCache } from '../enscribe/blocks/blockCache'
import type { DiscFile } from '../enscribe/discFile'
import type { DiscOpen } from '../enscribe/discOpen'
import type { Discs } from '../enscribe/discs'
import type { AlternateKey, Label } from '../enscribe/label'
import { Partition } from '../enscribe/partition'
import { Partitions } from '../enscribe/partitions'
import { KeySequenced } from '../enscribe/structures/keySequenced'
import { Errors, FileError } from '../fileSystem/errors'
import { onVolume } from '../fileSystem/fileNames'

/**
 * The operator's open of a file, which belongs to no process. It has blocks of its own, and sees
 * what the processes have written up to now. It reads through record locks.
 */
export class PrivateOpen {
  readonly label: Label
  /** A process that has the file open for writing. */
  readonly writer: string | undefined
  private readonly cache = new BlockCache()
  private readonly members = new Map<string, Partition>()

  constructor(
    private readonly discs: Discs,
    private readonly file: DiscFile,
  ) {
    const opens = this.opensOf(file)
    const holder = opens.find(
      ({ mode, isRebuilding }) => mode.exclusion === 'exclusive' || isRebuilding,
    )
    const locker = discs.registry.find(file)?.locks.fileOwner
    if (holder) throw new FileError(Errors.inUse, file.name, holder.process.description)
    if (locker) throw new FileError(Errors.locked, file.name, locker.process.description)
    for (const open of opens) discs.registry.commit(open)
    this.writer = opens.find(({ mode }) => mode.access !== 'read')?.process.description
    this.label = file.readLabel()
  }

  /** One for each partition. */
  get hostFiles(): DiscFile[] {
    return [this.file, ...this.secondariesOf(this.file, this.label)]
  }

  get partitions(): Partitions {
    return this.withSecondaries(this.file)
  }

  pathOf(key: AlternateKey): AlternatePath & { file: KeySequenced } {
    const keyFile = this.label.alternateFiles.find(({ number }) => number === key.fileNumber)
    const partitions = keyFile && this.withSecondaries(this.discs.existing(keyFile.name))
    if (partitions?.primary.label.type !== 'keySequenced') {
      throw new FileError(Errors.keyFileNotOpened, this.file.name)
    }
    return { key, file: new KeySequenced(partitions) }
  }

  /** Runs a change, which must not wait, on the partitions opened so far. It is all or nothing. */
  change(operation: () => void): void {
    const members = [...this.members.values()]
    for (const { file } of members) {
      file.checkWritable()
      const [open] = this.opensOf(file)
      if (open) throw new FileError(Errors.inUse, file.name, open.process.description)
    }
    try {
      operation()
      for (const partition of members) partition.writeOut()
      Journal.commitTogether(members.map(({ journal }) => journal))
    } catch (error) {
      for (const partition of members) partition.rollBack()
      throw error
    }
    for (const partition of members) partition.settle()
  }

  close(): void {
    for (const partition of this.members.values()) partition.close()
  }

  private opensOf(file: DiscFile): DiscOpen[] {
    return [...(this.discs.registry.find(file)?.opens ?? [])]
  }

  private secondariesOf({ name }: DiscFile, { partitions }: Label): DiscFile[] {
    return partitions.map(({ volume }) => this.discs.existing(onVolume(name, volume)))
  }

  private withSecondaries(file: DiscFile): Partitions {
    const primary = this.member(file)
    const { partitions } = primary.label
    const others = this.secondariesOf(file, primary.label).map((each) => this.member(each))
    return new Partitions(primary, partitions, others)
  }

  private member(file: DiscFile): Partition {
    const partition = this.members.get(file.path) ?? new Partition(file, this.cache)
    this.members.set(file.path, partition)
    checkAttributes(file.name, { ...partition.label, partitions: [] })
    return partition
  }
}

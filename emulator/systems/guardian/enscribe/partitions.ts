import { Errors, FileError } from '../fileSystem/errors'
import { onVolume } from '../fileSystem/fileNames'
import type { SecondaryPartition } from './label'
import type { Partition } from './partition'

/** The partitions of one file, as one open has them. */
export class Partitions {
  /** The one that an operation came to last: after a failure, the partition in error. */
  lastTouched = 0
  /** By partition number. One that could not be opened is undefined. */
  readonly members: readonly (Partition | undefined)[]

  constructor(
    readonly primary: Partition,
    readonly secondaries: SecondaryPartition[],
    opened: readonly (Partition | undefined)[],
  ) {
    this.members = [primary, ...opened]
  }

  get opened(): Partition[] {
    return this.members.filter((partition) => partition !== undefined)
  }

  get(number: number): Partition {
    this.lastTouched = number
    return this.members[number] ?? this.missing(number)
  }

  /** All of them, or error 72. */
  whole(): Partition[] {
    return this.members.map((_, number) => this.get(number))
  }

  missing(number: number): never {
    const name = onVolume(this.primary.name, this.secondaries[number - 1].volume)
    throw new FileError(Errors.unmountedPartition, name)
  }
}

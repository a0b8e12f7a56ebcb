import { Errors, FileError } from '../fileSystem/errors'
import { onVolume } from '../fileSystem/fileNames'
import type { SecondaryPartition } from './label'
import type { Partition } from './partition'

/** The partitions of one file, as one open has them. */
export class Partitions {
  /** The number of the last one that was missing when it was needed. */
  inError: number
  /** By partition number. One that could not be opened is undefined. */
  readonly members: readonly (Partition | undefined)[]

  constructor(
    readonly primary: Partition,
    readonly secondaries: SecondaryPartition[],
    opened: readonly (Partition | undefined)[],
  ) {
    this.members = [primary, ...opened]
    this.inError = Math.max(0, this.members.indexOf(undefined))
  }

  get opened(): Partition[] {
    return this.members.filter((partition) => partition !== undefined)
  }

  get(number: number): Partition {
    return this.members[number] ?? this.missing(number)
  }

  /** All of them, or error 72. */
  whole(): Partition[] {
    return this.members.map((_, number) => this.get(number))
  }

  missing(number: number): never {
    this.inError = number
    const name = onVolume(this.primary.name, this.secondaries[number - 1].volume)
    throw new FileError(Errors.unmountedPartition, name)
  }
}

import { UserError } from '#media/errors'
import type { FileAttributes, SecondaryPartition } from '../enscribe/label'
import type { FileName } from '../fileSystem/fileNames'

/** What SET keeps for CREATE. An attribute that is missing takes its default. */
export interface Settings extends Partial<Omit<FileAttributes, 'partitions'>> {
  /** Partition 1 is the first. Until CREATE there may be gaps. */
  partitions: (SecondaryPartition | undefined)[]
  isPartOnly: boolean
  createsKeyFiles: boolean
}

/** One parameter of SET, CREATE or ALTER. `attributesOf` looks up the file that LIKE names. */
export type Change = (
  settings: Settings,
  attributesOf: (name: FileName) => FileAttributes,
) => Partial<Settings>

export function initialSettings(): Settings {
  return { partitions: [], isPartOnly: false, createsKeyFiles: true }
}

export function attributesIn(settings: Settings): Partial<FileAttributes> {
  const partitions = Array.from(settings.partitions, (partition, index) => {
    if (!partition) throw new UserError(`PART ${index + 1} is missing`)
    return partition
  })
  return { ...settings, partitions }
}

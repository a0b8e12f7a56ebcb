import type { MountedPack } from '#kernel/packDrives'
import type { Pack } from '#media/pack/pack'
import { DataError } from '../dataManagement/dataError'
import { type DiscAttributes, SYSTEM_ID } from './attributes'

/** `*` cannot be in a host file's name. */
export const INDEX_SUFFIX = '.index'

/** The host file with the part of a file that lies on one volume. */
export interface Extent {
  pack: Pack
  hostName: string
}

export interface Label {
  mounted: MountedPack
  hostName: string
}

export class DiscFile {
  constructor(
    readonly name: string,
    private current: DiscAttributes,
    /** Where its records are. For all but a permanent file, that is in the job's own folder. */
    readonly extents: readonly Extent[],
    /** Where it is in pack catalogs: nowhere, for a scratch or temporary file. */
    readonly labels: readonly Label[],
  ) {}

  get attributes(): DiscAttributes {
    return this.current
  }

  /** The same for every job that means this file. */
  get identity(): string {
    const [label] = this.labels
    const { pack, hostName } = label ? { ...label, pack: label.mounted.pack } : this.extents[0]
    return `${pack.path}/${hostName}`
  }

  get isEmpty(): boolean {
    return this.extents.every(({ pack, hostName }) => !pack.find(hostName)?.bytes)
  }

  change(change: Partial<DiscAttributes>): void {
    const value = { ...this.current, ...change }
    for (const { mounted, hostName } of this.labels) {
      mounted.pack.setAttributes(hostName, { system: SYSTEM_ID, value })
    }
    this.current = value
  }

  checkSecurityCode(given: string | undefined): void {
    const { securityCode } = this.current
    if (securityCode === undefined || securityCode === given) return
    throw new DataError('WRONG SECURITY CODE')
  }
}

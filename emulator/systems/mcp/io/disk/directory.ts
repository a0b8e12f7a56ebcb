import type { Machine } from '#kernel/machine'
import type { MountedPack } from '#kernel/packDrives'
import { SYSTEM, type Title } from '../../titles'
import { foreignPackName } from '../equipment'
import type { Requester } from '../ioTask'
import type { DirectoryEntry } from './entry'
import { Family } from './family'

const DEFAULT_FAMILY = 'DISK'

/** The usercodes under which a title is sought, in order. A new file goes under the first. */
export function ownersFor({ owner }: Title, { usercode }: Requester): string[] {
  if (owner !== undefined) return [owner]
  return usercode ? [usercode, SYSTEM] : [SYSTEM]
}

/** The disk families that are on line. */
export class Directory {
  private readonly known = new WeakMap<MountedPack, Family>()

  constructor(
    private readonly machine: Machine,
    private readonly unready: ReadonlySet<string>,
    private readonly onChange: () => void,
  ) {}

  /** Those of this host. */
  get families(): Family[] {
    return this.machine.packs.mounted.flatMap(({ name }) => this.family(name) ?? [])
  }

  family(name: string, host?: string): Family | undefined {
    if (name.includes('.')) return undefined
    const mounted = this.machine.packs.find(host ? foreignPackName(host, name) : name)
    return mounted && !this.unready.has(mounted.unit) ? this.familyOn(mounted) : undefined
  }

  familyOn(mounted: MountedPack): Family {
    const name = mounted.name.slice(mounted.name.indexOf('.') + 1)
    const family =
      this.known.get(mounted) ??
      new Family(name, mounted, this.machine.scratchFolder, this.onChange)
    this.known.set(mounted, family)
    return family
  }

  /** The families to search, after substitution. A new file goes on the first. */
  familyNames(name: string = DEFAULT_FAMILY, { family }: Requester): string[] {
    if (family?.target !== name) return [name]
    return family.alternate ? [family.substitute, family.alternate] : [family.substitute]
  }

  /** The usual search: on each family, the user's own library and then the system's. */
  locate(title: Title, requester: Requester, host?: string): DirectoryEntry | undefined {
    for (const name of this.familyNames(title.family, requester)) {
      for (const owner of ownersFor(title, requester)) {
        const entry = this.family(name, host)?.find({ owner, nodes: title.nodes })
        if (entry) return entry
      }
    }
    return undefined
  }
}

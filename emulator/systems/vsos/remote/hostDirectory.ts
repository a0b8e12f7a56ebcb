import { readFileSync } from 'node:fs'
import { onHostPath, UserError } from '#media/errors'
import { toHostName } from '#media/pack/hostNames'
import type { Pack } from '#media/pack/pack'
import type { Site } from '../site/site'
import { isTurnedOff, requireHost } from './lids'
import { rhfError } from './rhfMessages'

const LARGEST_FILE = 256 * 1024 * 1024

/** A host directory in the part of a remote system. No name reaches outside it. */
export class HostDirectory {
  constructor(private readonly pack: Pack) {}

  names(): string[] {
    const entries = this.guarded(() => this.pack.list())
    return entries.filter(({ kind }) => kind === 'file').map(({ hostName }) => hostName)
  }

  has(name: string): boolean {
    return this.guarded(() => this.pack.find(this.hostNameOf(name))) !== undefined
  }

  fetch(name: string): Buffer {
    return this.guarded(() => {
      const entry = this.pack.find(this.hostNameOf(name))
      if (entry?.kind !== 'file') throw rhfError(8163).because(name)
      if (entry.bytes > LARGEST_FILE) throw rhfError(8172).because(name)
      const path = this.pack.locate(entry.hostName)
      return onHostPath(path, () => readFileSync(path))
    })
  }

  store(name: string, data: Uint8Array | string): void {
    this.guarded(() => this.pack.replace(this.hostNameOf(name), data))
  }

  /** Decks are folded to upper case, so a name matches a host file in any case. */
  private hostNameOf(name: string): string {
    this.pack.locate(name)
    if (this.pack.find(name)) return name
    const folder = name.split('/').slice(0, -1).join('/')
    const isSame = ({ hostName }: { hostName: string }): boolean =>
      hostName.toUpperCase() === name.toUpperCase()
    return (
      this.pack.list(folder).find(isSame)?.hostName ?? name.split('/').map(toHostName).join('/')
    )
  }

  private guarded<Result>(operation: () => Result): Result {
    try {
      return operation()
    } catch (error) {
      const isHostFault = error instanceof UserError && !('severity' in error)
      throw isHostFault ? rhfError(8164).because(error.message) : error
    }
  }
}

export function directoryOf(site: Site, lid: string): HostDirectory {
  const host = requireHost(site, lid)
  if (isTurnedOff(site, lid)) throw rhfError(8148, lid)
  if (host.kind === 'directory') return new HostDirectory(host.pack)
  throw rhfError(8160).because(`LID ${lid} IS NOT A HOST DIRECTORY`)
}

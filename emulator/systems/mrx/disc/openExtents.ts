import { join } from 'node:path'
import type { Work } from '#kernel/work'
import { type DiscFormat, keywordsOf } from './attributes'
import type { DiscFile, Extent } from './discFile'
import { OpenExtent } from './openExtent'
import { ScratchPack } from './scratchPack'

interface Shared {
  extent: OpenExtent
  users: number
}

/** Gives all who have a file open the same blocks, so that a reader sees an updater's changes. */
export class OpenExtents {
  private readonly shared = new Map<string, Shared>()
  private readonly scratch: ScratchPack

  constructor(scratchFolder: string) {
    this.scratch = new ScratchPack(join(scratchFolder, 'copies'))
  }

  *open(file: DiscFile, home: Extent, format: DiscFormat): Work<OpenExtent> {
    // A text file with no attributes is blocked as each of its readers asks.
    const key = JSON.stringify([home.pack.path, home.hostName, keywordsOf(format)])
    const extent =
      this.shared.get(key)?.extent ?? (yield* OpenExtent.open(file, home, format, this.scratch))
    // The other partition may have opened it in the meantime.
    const shared = this.shared.get(key) ?? { extent, users: 0 }
    if (shared.extent !== extent) extent.close()
    shared.users++
    this.shared.set(key, shared)
    return shared.extent
  }

  release(extent: OpenExtent): void {
    for (const [key, shared] of this.shared) {
      if (shared.extent !== extent || --shared.users > 0) continue
      this.shared.delete(key)
      extent.close()
    }
  }
}

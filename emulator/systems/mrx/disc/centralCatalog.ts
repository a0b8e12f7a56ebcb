import type { MountedPack, PackDrives } from '#kernel/packDrives'
import { changeLabel, labelOf } from './volumeLabel'

export const SYSTEM_PACK = 'SYSRES'

/** Which pack each cataloged file starts on. It is kept in the label of the system's own pack. */
export class CentralCatalog {
  readonly home: MountedPack

  constructor(packs: PackDrives) {
    const home = packs.find(SYSTEM_PACK)
    if (!home) throw new Error(`${SYSTEM_PACK} is not mounted`)
    this.home = home
  }

  get entries(): Map<string, string> {
    return new Map(labelOf(this.home).central)
  }

  enter(name: string, volume: string): void {
    changeLabel(this.home, { central: [...this.entries.set(name, volume)] })
  }

  strike(name: string, volume: string): void {
    const { entries } = this
    if (entries.get(name) !== volume) return
    entries.delete(name)
    changeLabel(this.home, { central: [...entries] })
  }
}

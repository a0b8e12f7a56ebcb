import { mkdirSync, realpathSync } from 'node:fs'
import { join } from 'node:path'
import { onHostPath, UserError } from '#media/errors'
import { Pack } from '#media/pack/pack'
import type { PackDriveStatus, PackMount } from '#protocol/units'
import type { Job } from './job'
import { Signal } from './signal'
import type { SystemDefinition } from './system'

export interface MountedPack {
  readonly name: string
  readonly unit: string
  readonly pack: Pack
  /** Part of the site, and never unloaded. */
  readonly resident: boolean
  /** Jobs with files open on it. While there are any, it cannot be unloaded. */
  readonly users: Set<Job>
}

/** A machine's disk drives and the host directories on them. */
export class PackDrives {
  readonly changed = new Signal()
  private readonly drives = new Map<string, MountedPack | undefined>()

  constructor(
    private readonly system: Pick<SystemDefinition, 'equipment' | 'checkVolumeName'>,
    residentFolder: string,
  ) {
    for (const { unit, name } of system.equipment.residentPacks) {
      const path = join(residentFolder, name)
      onHostPath(path, () => mkdirSync(path, { recursive: true }))
      const pack = new Pack(realpathSync(path), { readOnly: false })
      this.drives.set(unit, { name, unit, pack, resident: true, users: new Set() })
    }
    for (const unit of system.equipment.packDrives) this.drives.set(unit, undefined)
  }

  get mounted(): MountedPack[] {
    return [...this.drives.values()].filter((mounted) => mounted !== undefined)
  }

  hasDrive(unit: string): boolean {
    return this.drives.has(unit.toUpperCase())
  }

  find(name: string): MountedPack | undefined {
    return this.mounted.find((mounted) => mounted.name === name)
  }

  mount(request: PackMount): MountedPack {
    const name = request.name.toUpperCase()
    const fault = this.system.checkVolumeName('pack', name)
    if (fault) throw new UserError(`${request.name} cannot be a pack's name: ${fault}`)
    const path = onHostPath(request.path, () => realpathSync(request.path))
    for (const other of this.mounted) {
      if (other.name === name) throw new UserError(`A pack ${name} is already on ${other.unit}`)
      if (other.pack.path === path) throw new UserError(`${path} is already on ${other.unit}`)
    }
    const unit = this.chooseDrive(request.unit?.toUpperCase())
    const pack = new Pack(path, { readOnly: request.readOnly ?? false })
    const mounted = { name, unit, pack, resident: false, users: new Set<Job>() }
    this.drives.set(unit, mounted)
    this.changed.raise()
    return mounted
  }

  unload(unit: string): void {
    const mounted = this.drives.get(unit.toUpperCase())
    if (!mounted) throw new UserError(`There is no pack on ${unit}`)
    if (mounted.resident) throw new UserError(`${mounted.name} is part of the site, and stays on`)
    const [user] = mounted.users
    if (user) throw new UserError(`${mounted.name} is in use by job ${user.id}`)
    this.drives.set(mounted.unit, undefined)
    this.changed.raise()
  }

  summarise(): PackDriveStatus[] {
    return [...this.drives].map(([name, mounted]) => ({
      kind: 'pack',
      name,
      pack: mounted
        ? {
            name: mounted.name,
            path: mounted.pack.path,
            readOnly: mounted.pack.readOnly,
            resident: mounted.resident,
          }
        : null,
    }))
  }

  private chooseDrive(wanted: string | undefined): string {
    const free = [...this.drives.keys()].filter((unit) => !this.drives.get(unit))
    if (free.length === 0) throw new UserError('Every disk drive is full; unload one first')
    if (wanted === undefined) return free[0]
    if (free.includes(wanted)) return wanted
    throw new UserError(`${wanted} is not an empty disk drive; those are ${free.join(', ')}`)
  }
}

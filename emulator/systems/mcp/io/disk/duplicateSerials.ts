import type { Machine } from '#kernel/machine'
import type { MountedPack } from '#kernel/packDrives'
import { UserError } from '#media/errors'
import { EQUIPMENT } from '../equipment'
import type { Directory } from './directory'
import { serialOfUnit } from './family'

/** A folder that nobody has labelled takes its drive's number, so these say nothing about a pack. */
const DRIVE_SERIALS = EQUIPMENT.packDrives.map(serialOfUnit)

/** Keeps a pack out of use, marked DUP SN, if it arrives with the serial number of one on line. */
export class DuplicateSerials {
  private readonly admitted = new WeakSet<MountedPack>()
  private readonly marked = new Map<string, MountedPack>()

  constructor(
    private readonly machine: Machine,
    private readonly directory: Directory,
    private readonly unready: Set<string>,
  ) {
    machine.packs.changed.listen(() => this.checkArrivals())
    this.checkArrivals()
  }

  has(unit: string): boolean {
    return this.marked.has(unit)
  }

  /** The pack has a serial number of its own now, or has gone. */
  clear(unit: string): void {
    if (this.marked.delete(unit)) this.unready.delete(unit)
  }

  private checkArrivals(): void {
    const { mounted } = this.machine.packs
    for (const [unit, pack] of this.marked) if (!mounted.includes(pack)) this.clear(unit)
    for (const pack of mounted.filter((each) => !this.admitted.has(each))) {
      if (!pack.resident && this.isDuplicate(pack)) {
        this.marked.set(pack.unit, pack)
        this.unready.add(pack.unit)
        this.machine.console.write(`${pack.unit} DUP SN`, 'message')
      }
      this.admitted.add(pack)
    }
  }

  private isDuplicate(pack: MountedPack): boolean {
    const serial = this.serialOf(pack)
    if (serial === undefined || DRIVE_SERIALS.includes(serial)) return false
    return this.machine.packs.mounted.some(
      (other) =>
        this.admitted.has(other) &&
        !this.unready.has(other.unit) &&
        this.serialOf(other) === serial,
    )
  }

  private serialOf(pack: MountedPack): string | undefined {
    try {
      return this.directory.familyOn(pack).label.serial
    } catch (error) {
      // A damaged label is reported to whatever uses the pack.
      if (error instanceof UserError) return undefined
      throw error
    }
  }
}

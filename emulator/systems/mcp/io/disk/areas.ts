// Giving a disk file its areas, one at a time, as they are first written.
import { formatTitle } from '../../titles'
import { type Eventually, State } from '../results'
import { askOperator } from '../rsvp'
import type { DiskDevice } from './diskDevice'
import type { DiskFile } from './diskFile'
import { MAX_AREAS } from './header'
import { areaSectorsOf } from './space'

/** A FLEXIBLE file grows by at least this many areas. */
const STRETCH = 10

export class Areas {
  /** FAMILYINDEX as the program set it for single areas, by `area copy`. */
  readonly placements = new Map<string, number>()

  constructor(private readonly disk: DiskDevice) {}

  /** Whether the file has this area, or may be stretched to have it. */
  canReach(area: number): boolean {
    const { header, file } = this.disk
    const isFlexible = file.values.flag('FLEXIBLE') && !header.crunched && !header.duplicated
    return area < (isFlexible ? MAX_AREAS : header.areas)
  }

  /** Gives end-of-file if it cannot be had, or `noBuffer` if there is no space and no waiting. */
  allocate(area: number, waits: boolean = true): Eventually<number> {
    const { copies, file, family } = this.disk
    if (!this.canReach(area)) return State.endOfFile
    for (const [index, copy] of copies.entries()) {
      if (copy.header.rows[area]) continue
      const wanted = this.requiredUnit(copy, area, index + 1)
      const unit = this.unitWithRoom(copy, area + index, wanted)
      if (unit) this.give(copy, area, unit)
      else if (!waits) return State.noBuffer
      else {
        const sectors = areaSectorsOf(copy.header)
        const text = wanted
          ? `${formatTitle(this.disk.title)} REQUIRES FAMILYINDEX(${wanted}) SECTORS`
          : `${sectors} SECTORS REQUIRED ON ${family.name}`
        const check = (): number | undefined => this.unitWithRoom(copy, area, wanted)
        const replies = { OK: (): number => this.unitWithRoom(copy, area, 0) ?? 0 }
        return askOperator(file.io, file.task, {
          text,
          check,
          replies,
          handler: file.handler,
        }).then((found) => {
          if (found && wanted) file.task.log(`SECTORS FOUND ON FAMILYINDEX (${found})`)
          if (found) this.give(copy, area, found)
          return this.allocate(area)
        })
      }
    }
    return State.ok
  }

  /** 0 if any unit will do. */
  private requiredUnit({ header }: DiskFile, area: number, copy: number): number {
    const first = header.singleUnit ? header.rows.find((unit) => unit > 0) : undefined
    return this.placements.get(`${area} ${copy}`) || header.familyIndex || (first ?? 0)
  }

  /** `turn` rotates the areas round the family. */
  private unitWithRoom(
    { header, family }: DiskFile,
    turn: number,
    wanted: number,
  ): number | undefined {
    const { units } = family.label
    const rotation = Array.from({ length: units }, (_, step) => ((turn + step) % units) + 1)
    return rotation.find(
      (unit) => (!wanted || unit === wanted) && family.space.freeOn(unit) >= areaSectorsOf(header),
    )
  }

  private give(copy: DiskFile, area: number, unit: number): void {
    const { header } = copy
    const rows = Array.from({ length: Math.max(header.rows.length, area + 1) }, (_, each) =>
      each === area ? unit : (header.rows[each] ?? 0),
    )
    const stretched = Math.min(MAX_AREAS, Math.max(header.areas + STRETCH, area + 1))
    copy.header = { ...header, rows, areas: area < header.areas ? header.areas : stretched }
    copy.isAltered = true
    copy.commit()
    copy.family.space.record(copy.hostName ?? copy, copy.header)
  }
}

import { areaBytesOf, type DiskHeader, SECTOR_BYTES } from './header'

/** About 1.8 GB: far beyond any pack of the day, and short of filling a user's disk by accident. */
const UNIT_SECTORS = 10_000_000

export function areaSectorsOf(header: DiskHeader): number {
  return areaBytesOf(header) / SECTOR_BYTES
}

/** How much of each unit of a family its files take. */
export class Space {
  unitSectors = UNIT_SECTORS
  /** By host name, or for a temporary file by the file itself. */
  private readonly headers = new Map<string | object, DiskHeader>()
  private isSurveyed = false

  /** `survey` is put off until space is first wanted, as it reads the whole directory. */
  constructor(private readonly survey: () => [hostName: string, header: DiskHeader][]) {}

  record(file: string | object, header: DiskHeader | undefined): void {
    if (header) this.headers.set(file, header)
    else this.headers.delete(file)
  }

  freeOn(unit: number): number {
    if (!this.isSurveyed)
      for (const [hostName, header] of this.survey()) this.headers.set(hostName, header)
    this.isSurveyed = true
    let used = 0
    for (const header of this.headers.values()) {
      used += header.rows.filter((row) => row === unit).length * areaSectorsOf(header)
    }
    return Math.max(0, this.unitSectors - used)
  }
}

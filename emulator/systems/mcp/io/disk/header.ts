// A disk file's header. It is stored in the pack's catalog and on library tapes, as JSON.
import { z } from 'zod'
import { SYSTEM } from '../../titles'
import { ALL_ONES } from '../../word'
import { FileKind } from '../attributes/fileKinds'
import { Organization, Protection, SecurityType, SecurityUse } from '../attributes/mnemonics'
import { blockBytesOf, fixedLayout, type Layout, layoutSchema } from '../records/layout'

export const SECTOR_BYTES = 180
export const SECTOR_WORDS = 30
export const MAX_AREAS = 1000
export const DEFAULT_AREAS = 20
/** An area holds about this many records unless the program says otherwise. */
export const AREA_RECORDS = 1000

const count = z.number().int().min(0)

export const diskHeader = z.object({
  formatVersion: z.literal(1),
  layout: layoutSchema,
  fileKind: count,
  organization: count,
  areas: count.max(MAX_AREAS),
  areaBlocks: count.min(1),
  /** For each area, the unit of the family that holds it, from 1; 0 if it has no space. */
  rows: z.array(count).max(MAX_AREAS),
  familyIndex: count,
  singleUnit: z.boolean(),
  cylinderMode: z.boolean(),
  interchange: z.boolean(),
  crunched: z.boolean(),
  duplicated: z.boolean(),
  cycle: count,
  version: count,
  /** Milliseconds since 1970. */
  created: z.number(),
  altered: z.number(),
  used: z.number(),
  saveFactor: count,
  protection: count,
  sensitive: z.boolean(),
  securityType: count,
  securityUse: count,
  guard: z.string(),
  userInfo: count.max(ALL_ONES),
  /** A code file marked by PP. */
  privileged: z.boolean(),
  /** Text from the host: whatever record size a program gives, it gets one line in each record. */
  byLines: z.boolean().optional(),
  /** FILESTRUCTURE = STREAM. Its blocks are whole sectors, so that the records have no gaps. */
  isStream: z.boolean().optional(),
  /** For a file on a diskette: its sectors, which section it is, and whether another follows. */
  diskette: z.object({ extent: count, section: count, continues: z.boolean() }).optional(),
})
export type DiskHeader = z.infer<typeof diskHeader>

/** The header of a new, empty data file. */
export function newHeader(
  now: number,
  owner: string,
  changes: Partial<DiskHeader> = {},
): DiskHeader {
  const layout = changes.layout ?? fixedLayout(SECTOR_WORDS)
  return {
    formatVersion: 1,
    layout,
    fileKind: FileKind.DATA,
    organization: Organization.NOTRESTRICTED,
    areas: DEFAULT_AREAS,
    areaBlocks: Math.ceil((AREA_RECORDS * layout.maxRecord) / layout.block),
    rows: [],
    familyIndex: 0,
    singleUnit: false,
    cylinderMode: false,
    interchange: false,
    crunched: false,
    duplicated: false,
    cycle: 1,
    version: 0,
    created: now,
    altered: now,
    used: now,
    saveFactor: 0,
    protection: Protection.TEMPORARY,
    sensitive: false,
    securityType: owner === SYSTEM ? SecurityType.PUBLIC : SecurityType.PRIVATE,
    securityUse: SecurityUse.IO,
    guard: '',
    userInfo: 0,
    privileged: false,
    ...changes,
  }
}

/** From the start of one block to the start of the next: each begins on a sector. */
export function strideOf(layout: Layout): number {
  return Math.ceil(blockBytesOf(layout) / SECTOR_BYTES) * SECTOR_BYTES
}

export function areaBytesOf({ layout, areaBlocks }: DiskHeader): number {
  return areaBlocks * strideOf(layout)
}

/** The header with areas for all of `size` bytes, which a change on the host may have outgrown. */
export function coveringSize(header: DiskHeader, size: number): DiskHeader {
  const needed = Math.ceil(size / areaBytesOf(header))
  if (needed === 0 || header.rows[needed - 1]) return header
  if (needed > MAX_AREAS) {
    const areaBlocks = Math.ceil(size / strideOf(header.layout) / MAX_AREAS)
    return coveringSize({ ...header, areaBlocks, rows: [] }, size)
  }
  const firstNew = header.rows.findLastIndex((unit) => unit > 0) + 1
  const rows = Array.from({ length: Math.max(needed, header.rows.length) }, (_, area) =>
    area < needed && (area >= firstNew || area === needed - 1) ? 1 : (header.rows[area] ?? 0),
  )
  return { ...header, rows, areas: Math.max(header.areas, needed) }
}

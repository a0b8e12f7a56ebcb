import { z } from 'zod'
import { BLOCK_BYTES, roundUp, WORD_BYTES } from '../memory/taskMemory'
import { status } from '../status'
import { FULL_ACCESS } from './access'

export { BLOCK_BYTES, roundUp, WORD_BYTES }

/** The device allocation unit: space is given out in multiples of this many blocks. */
export const DAU_BLOCKS = 4
/** The largest allocation that the manual allows: four thousand million bytes. */
export const MAX_FILE_BLOCKS = 976_563

export const RECORD_TYPES = ['R', 'F', 'U', 'W', 'B', 'L'] as const
export const BLOCKING_TYPES = ['C', 'I', 'K'] as const

const count = z.number().int().nonnegative()
const byte = count.max(255)
const access = z.string().regex(/^R?W?X?A?M?$/)

export const recordFormat = z.object({
  recordType: z.enum(RECORD_TYPES),
  blocking: z.enum(BLOCKING_TYPES),
  /** Sequential or direct. */
  organization: z.enum(['S', 'D']),
  minimumLength: count,
  /** The length of every F record. Otherwise a limit, with zero for none. */
  maximumLength: count,
  padding: byte,
  recordMark: byte,
})

/** A file's entry in the file index. It is stored on packs and in archives. */
export const fileAttributes = recordFormat.extend({
  /** Physical data, or virtual code: a controllee or drop file. */
  type: z.enum(['PD', 'VC']),
  /** User file, batch input, the system's drop file, or a user's drop file. */
  category: z.enum(['U', 'B', 'S', 'D']),
  /** ASCII with carriage control in column 1, binary, or plain ASCII. */
  internalFormat: z.enum(['AS', 'BI', 'PA']),
  /** The allocated length. */
  blocks: count.max(MAX_FILE_BLOCKS + DAU_BLOCKS),
  allocationUnit: count,
  extendable: z.boolean(),
  segmentable: z.boolean(),
  securityLevel: count.min(1).max(8),
  /** The owner's permissions, or the pool boss's. */
  access,
  generalAccess: access.optional(),
  userAccess: z.record(z.string().regex(/^\d{6}$/), access),
  account: z.string().max(8),
  project: z.string().max(3),
  retentionDays: count,
  /** These three are in milliseconds since 1970. */
  created: z.number(),
  accessed: z.number(),
  modified: z.number(),
  /** Unchanged since the last update dump. */
  dumped: z.boolean(),
  production: z.boolean(),
  privileged: z.boolean(),
  dropFileBlocks: count,
  communication: z.enum(['NRHF', 'RHF', 'RWF']),
  /** What Q5ROUTE and its kin recorded, by keyword: DC, ST, TID and so on. */
  routing: z.record(z.string(), z.string()),
})

export type RecordFormat = z.infer<typeof recordFormat>
export type FileAttributes = z.infer<typeof fileAttributes>

export const DEFAULT_FORMAT: Readonly<RecordFormat> = {
  recordType: 'R',
  blocking: 'C',
  organization: 'S',
  minimumLength: 1,
  maximumLength: 0,
  padding: 0x20,
  recordMark: 0x1f,
}

export function defaultAttributes(now: number): FileAttributes {
  return {
    ...DEFAULT_FORMAT,
    type: 'PD',
    category: 'U',
    internalFormat: 'PA',
    blocks: 8,
    allocationUnit: DAU_BLOCKS,
    extendable: true,
    segmentable: true,
    securityLevel: 1,
    access: FULL_ACCESS,
    userAccess: {},
    account: '',
    project: '',
    retentionDays: 30,
    created: now,
    accessed: now,
    modified: now,
    dumped: false,
    production: false,
    privileged: false,
    dropFileBlocks: 0,
    communication: 'NRHF',
    routing: {},
  }
}

/** `base`, with every change that has a value. */
export function withChanges<Fields extends object>(
  base: Fields,
  changes: Partial<Fields> = {},
): Fields {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined)
  return { ...base, ...Object.fromEntries(given) }
}

export function formatOf(attributes: RecordFormat): RecordFormat {
  return recordFormat.parse(attributes)
}

export function blocksFor(bytes: number): number {
  return Math.ceil(bytes / BLOCK_BYTES)
}

/** Refuses what mass storage cannot hold. */
export function checkDiskFormat(name: string, format: RecordFormat): void {
  if (format.organization === 'D' && format.recordType !== 'F') throw status(1800, name)
  if (format.blocking !== 'C' || 'BL'.includes(format.recordType)) throw status(1484, 'MS', name)
}

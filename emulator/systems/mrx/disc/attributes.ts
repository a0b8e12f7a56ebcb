import { z } from 'zod'
import { FILE_TYPES, MAX_RECORDS } from '../controlLanguage/define'
import { HEADER_BYTES, MAX_RECORDS_IN_BLOCK, recordsPerBlock } from '../dataManagement/blocks'
import {
  KEY_SIZES,
  LARGEST_DISC_BLOCK,
  ORGANISATIONS,
  SMALLEST_BLOCK,
} from '../dataManagement/fileDefinition'
import { VOLUME_SERIAL } from '../names'

/** The key of our attributes in a pack's catalog. */
export const SYSTEM_ID = 'mrx'
export const MAX_FILE_BYTES = 4 * 2 ** 30

const size = z.int().min(SMALLEST_BLOCK).max(LARGEST_DISC_BLOCK)

const discFormat = z
  .object({
    isVariable: z.boolean(),
    recordSize: size,
    blockSize: size,
    blockingFactor: z.int().min(1).max(MAX_RECORDS_IN_BLOCK),
    keySize: z.int().min(KEY_SIZES.least).max(KEY_SIZES.most).optional(),
    indexBlockSize: size.optional(),
    /** The START given when a relative file was created. */
    firstRecord: z.int().min(1).optional(),
  })
  .refine(({ recordSize, blockSize }) => recordSize + HEADER_BYTES <= blockSize)
export type DiscFormat = z.infer<typeof discFormat>

/** A file's label in the catalog of each pack that it lies on. */
export const discAttributes = z.object({
  version: z.literal(1),
  type: z.enum(FILE_TYPES),
  organisation: z.enum(ORGANISATIONS),
  /** NUM, and every EXPAND since. A file that was dropped on the pack has no allocation. */
  records: z.int().min(1).max(MAX_RECORDS).optional(),
  securityCode: z.string().optional(),
  isCataloged: z.boolean(),
  /** Only for a sequential file that lies on more than one. */
  volumes: z.array(z.string().regex(VOLUME_SERIAL.pattern)).min(2).optional(),
  /** SZ, SPREAD and the like, which are only shown. */
  notes: z.record(z.string(), z.string()),
  /** Set by the first OPENL for output. */
  format: discFormat.optional(),
})
export type DiscAttributes = z.infer<typeof discAttributes>

export const DROPPED_FILE: DiscAttributes = {
  version: 1,
  type: 'P',
  organisation: 'S',
  isCataloged: true,
  notes: {},
}

export function capacityInBlocks({ records }: DiscAttributes, format: DiscFormat): number {
  if (records === undefined) return Math.floor(MAX_FILE_BYTES / format.blockSize)
  return Math.ceil(records / recordsPerBlock(format))
}

/** The attributes that OPENL compares, by their keywords. */
export function keywordsOf(format: DiscFormat): Record<string, string> {
  const { isVariable, recordSize, blockSize, blockingFactor, keySize, indexBlockSize } = format
  return {
    RECTYP: isVariable ? 'V' : 'F',
    RECSIZ: `${recordSize}`,
    BLKSIZ: `${blockSize}`,
    BLKFAC: blockingFactor === MAX_RECORDS_IN_BLOCK ? 'PACKED' : `${blockingFactor}`,
    ...(keySize === undefined ? {} : { KEYSIZ: `${keySize}`, INDSIZ: `${indexBlockSize}` }),
  }
}

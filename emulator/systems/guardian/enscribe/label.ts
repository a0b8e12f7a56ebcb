import { z } from 'zod'
import { NAME_BYTES } from '../fileSystem/fileNames'
import { isSecurity } from '../fileSystem/security'

/** In the order of their type codes. */
export const FILE_TYPES = ['unstructured', 'relative', 'entrySequenced', 'keySequenced'] as const

export const EDIT_CODE = 101
export const PAGE_BYTES = 2048
/** The manual's one primary and fifteen secondary extents. */
export const STANDARD_EXTENTS = 16
/** The most that MAXEXTENTS may ask for. */
export const MAX_EXTENTS = 978
/** A byte address must fit a positive INT(32), with a block to spare. */
export const MAX_FILE_BYTES = 2 ** 31 - 2 * PAGE_BYTES
export const MAX_EXTENT_PAGES = 65_535

const word = z.number().int().min(0).max(0xffff)
const address = z.number().int().min(0).max(MAX_FILE_BYTES)

const alternateKey = z.object({
  specifier: word,
  offset: word,
  length: word,
  fileNumber: word,
  nullValue: word.optional(),
  isUnique: z.boolean(),
  isUpdated: z.boolean(),
})

const secondaryPartition = z.object({
  volume: z.string(),
  primaryExtent: word,
  secondaryExtent: word,
  partialKey: z.string(),
})

const attributes = z.object({
  type: z.enum(FILE_TYPES),
  code: word,
  /** In pages. */
  primaryExtent: word,
  secondaryExtent: word,
  maxExtents: word,
  recordLength: word,
  blockLength: word,
  indexBlockLength: word,
  keyLength: word,
  keyOffset: word,
  isOddUnstructured: z.boolean(),
  compressesData: z.boolean(),
  compressesIndex: z.boolean(),
  /** Every change that moves the end of the file is made permanent at once. */
  refreshes: z.boolean(),
  isAudited: z.boolean(),
  isBuffered: z.boolean(),
  alternateKeys: z.array(alternateKey),
  alternateFiles: z.array(z.object({ number: word, name: z.string().length(NAME_BYTES) })),
  /** The other partitions, in the label of the primary. */
  partitions: z.array(secondaryPartition),
  /** Above 0 in the label of a secondary partition. */
  partitionNumber: word,
})

/** The numbers of an EDIT file's lines, as runs of `[first, step, count]`. */
const numbering = z.object({
  /** The size of the host text that they were recorded for. */
  hostBytes: z.number(),
  runs: z.array(z.tuple([z.number().int(), z.number().int(), z.number().int()])),
})

/** What a pack's catalog keeps of a file. The end of file is the host file's size. */
export const labelSchema = attributes.extend({
  version: z.literal(1),
  owner: z.object({ group: word, member: word }),
  security: z.string().refine(isSecurity),
  /** At least so many; the data may have taken more. */
  extentsAllocated: word,
  /** The heads of the free lists, by block length. They are hints, and are checked before use. */
  freeLists: z.record(z.string(), address),
  numbering: numbering.optional(),
  /** An EDIT file that text could not hold, and so is kept in its own format. */
  isKeptAsBytes: z.boolean().optional(),
})

export type FileType = (typeof FILE_TYPES)[number]
export type AlternateKey = z.infer<typeof alternateKey>
export type SecondaryPartition = z.infer<typeof secondaryPartition>
export type FileAttributes = z.infer<typeof attributes>
export type Numbering = z.infer<typeof numbering>
export type Label = z.infer<typeof labelSchema>

/** Room for as much text as anyone will put in it. */
export const EDIT_FILE: Partial<FileAttributes> = {
  code: EDIT_CODE,
  primaryExtent: 4,
  secondaryExtent: 64,
  maxExtents: MAX_EXTENTS,
}

export function attributesOf(label: Label): FileAttributes {
  return attributes.parse(label)
}

export function isEditLabel({ type, code }: FileAttributes): boolean {
  return type === 'unstructured' && code === EDIT_CODE
}

type Extents = Pick<FileAttributes, 'primaryExtent' | 'secondaryExtent' | 'maxExtents'>

/** The bytes in one partition's extents, when all are allocated. */
export function capacityOf({ primaryExtent, secondaryExtent, maxExtents }: Extents): number {
  const pages = primaryExtent + (maxExtents - 1) * secondaryExtent
  return Math.min(pages * PAGE_BYTES, MAX_FILE_BYTES)
}

function extentsToHold(bytes: number, { primaryExtent, secondaryExtent }: Extents): number {
  if (bytes === 0) return 0
  return 1 + Math.ceil(Math.max(0, bytes / PAGE_BYTES - primaryExtent) / secondaryExtent)
}

export function extentsAllocated(label: Label, endOfFile: number): number {
  return Math.max(label.extentsAllocated, extentsToHold(endOfFile, label))
}

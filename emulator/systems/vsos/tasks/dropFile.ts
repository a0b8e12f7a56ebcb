// Drop files and checkpoint files, which are the same thing: what DUMP lists, and what can restart.
import { z } from 'zod'
import { fileAttributes } from '../files/attributes'
import { decodeVirtualCode, encodeVirtualCode, type Head } from '../loader/virtualCode'
import { DATA_TYPES } from '../memory/dataTypes'

const name = z.string().regex(/^[A-Z0-9]{1,8}$/)
const label = z.string().max(64)
const count = z.number().int().min(0)

const variable = z.object({
  name: label,
  type: z.enum(DATA_TYPES),
  isDescriptor: z.boolean(),
  bitAddress: count,
  elementBits: count,
  elements: count,
  /** The bytes that hold its first elements. */
  hex: z.string().regex(/^[0-9a-f]*$/),
})

const contents = z.object({
  type: z.literal('vsos drop file'),
  version: z.literal(1),
  controllee: name,
  level: count,
  written: z.number(),
  /** Why it was written: the abort message, or the name of a call. */
  cause: z.string(),
  errorCode: count.optional(),
  traceback: z.array(z.object({ routine: label, line: z.number(), address: count })),
  routines: z.array(z.object({ name: label, variables: z.array(variable) })),
  openFiles: z.array(
    z.object({
      name,
      device: label,
      access: fileAttributes.shape.access,
      blocks: count,
      position: count,
    }),
  ),
  /** Absent if the task cannot go on. */
  state: z
    .object({
      /** Of the image, which the saved frames fit and no other. */
      fingerprint: z.string(),
      isStepping: z.boolean(),
      execution: z.unknown(),
      parts: z.record(z.string(), z.unknown()),
      /** For CHKPNT: the byte addresses of rst, err and erlfn, and the length of the last. */
      checkpoint: z.object({ rst: count, err: count, erlfn: count, erlfnBytes: count }).optional(),
      /** The files to initialise as the lower levels of the chain. */
      controllees: z.array(name),
    })
    .optional(),
})

export type DropFile = z.infer<typeof contents> & { head: Head }
export type SavedTask = NonNullable<DropFile['state']>
export type DumpedVariable = z.infer<typeof variable>

export function encodeDropFile({ head, ...rest }: DropFile): Uint8Array {
  return encodeVirtualCode('drop file', head, rest)
}

/** Throws InvalidCode. */
export function decodeDropFile(bytes: Uint8Array): DropFile {
  const file = decodeVirtualCode(bytes, contents)
  return { ...file.contents, head: file.head }
}

import { z } from 'zod'
import { fileAttributes, recordFormat } from './attributes'
import { cursorSchema } from './records/codec'

/** An open file as JSON, for a checkpoint or drop file. */
export const savedOpenFile = z.object({
  name: z.string(),
  access: fileAttributes.shape.access,
  format: recordFormat,
  compressesBlanks: z.boolean(),
  cursor: cursorSchema,
  lastWasWrite: z.boolean(),
})
export type SavedOpenFile = z.infer<typeof savedOpenFile>

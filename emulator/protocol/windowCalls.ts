import { z } from 'zod'
import { call } from './call'

/** Escaped and in UTF-8, this many still fit in one message. */
export const MAX_KEPT_CHARACTERS = 8 * 1024 * 1024

/** One piece of the window's state, which only the window reads. */
export const keptText = z.strictObject({
  text: z.string().max(MAX_KEPT_CHARACTERS),
  /** When it was changed, in milliseconds since 1970. */
  time: z.number(),
})
export type KeptText = z.infer<typeof keptText>

/** The site keeps the window's tabs and layout, since a browser's storage belongs to one port. */
export const windowCalls = {
  readWindowState: call(z.strictObject({})).returns<Record<string, KeptText>>(),
  keepWindowState: call(z.strictObject({ key: z.string().max(5000), kept: keptText })).returns(),
}

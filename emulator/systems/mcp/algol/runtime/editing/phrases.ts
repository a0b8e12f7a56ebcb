import { z } from 'zod'
import { InvalidCode } from '#compiler/runtime'

export const MAX_FORMAT_NUMBER = 65_535

/** `*` takes the number from the list. */
export type Count = number | '*'

/** A phrase of a format, as code files hold it. */
export type Phrase = {
  /** A letter, `/`, `"` for text, or `(` for a group. */
  code: string
  /** A group without one is repeated while the list lasts. */
  repeat?: Count
  width?: Count
  decimals?: Count
  text?: string
  group?: Phrase[]
}

const count = z.union([z.int().min(-MAX_FORMAT_NUMBER).max(MAX_FORMAT_NUMBER), z.literal('*')])
const phrases: z.ZodType<Phrase[]> = z.array(
  z.object({
    code: z.string(),
    repeat: count.optional(),
    width: count.optional(),
    decimals: count.optional(),
    text: z.string().optional(),
    group: z.lazy(() => phrases).optional(),
  }),
)

const checked = new WeakSet<object>()

export function checkedFormat(data: object): Phrase[] {
  if (!checked.has(data) && !phrases.safeParse(data).success) {
    throw new InvalidCode('A format is damaged')
  }
  checked.add(data)
  return data as Phrase[]
}

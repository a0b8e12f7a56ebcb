import { z } from 'zod'
import { LINKAGE_AREA, WORD_BYTES } from '../cpu/storage'
import { NAME } from '../names'

const name = z.string().regex(NAME.pattern)
const offset = z.int().min(0).max(LINKAGE_AREA)

const moduleFields = z.object({
  /** The assembler makes object modules; the linkage editor joins them into a load module. */
  kind: z.enum(['object', 'load']),
  name,
  /** As it lies in storage when loaded at address 0. */
  text: z.instanceof(Uint8Array),
  entry: offset,
  /** The words that hold an address within the module. */
  relocations: z.array(offset),
  /** Each symbol that another module must define, and the words to add its address to. */
  externals: z.array(z.object({ name, offsets: z.array(offset) })),
  /** The unnamed section has the empty name. */
  sections: z.array(z.object({ name: name.or(z.literal('')), offset, length: offset })),
  entries: z.array(z.object({ name, offset })),
  /** Where each instruction and system macro came from: for messages, and for CHECKOUT. */
  statements: z.array(
    z.object({
      offset,
      isMacro: z.boolean(),
      source: name,
      card: z.int().min(1),
      /** Its line in the deck, known only in the job that assembled it. */
      line: z.int().optional(),
    }),
  ),
})

export type Module = z.infer<typeof moduleFields>

function liesWithinText({ text, entry, relocations, externals, entries }: Module): boolean {
  const words = [...relocations, ...externals.flatMap(({ offsets }) => offsets)]
  return (
    text.length <= LINKAGE_AREA &&
    words.every((at) => at + WORD_BYTES <= text.length) &&
    [entry, ...entries.map((each) => each.offset)].every((at) => at <= text.length)
  )
}

/** Modules travel on tapes and packs, so nothing in one is trusted until it passes this. */
export const checkedModule = moduleFields.refine(liesWithinText)

/** Adds an address to each of some words, which need not be aligned. */
export function relocate(text: Uint8Array, offsets: readonly number[], by: number): void {
  const view = new DataView(text.buffer, text.byteOffset, text.length)
  for (const at of offsets) view.setUint16(at, view.getUint16(at) + by)
}

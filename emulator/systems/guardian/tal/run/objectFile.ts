import { z } from 'zod'
import type { Module } from '#compiler/intermediate'

/** The file code of a program. */
export const OBJECT_CODE = 100

/** What a TAL code file holds. The module is checked when it is linked. */
export const objectProgram = z.object({
  language: z.literal('TAL'),
  version: z.literal(1),
  hasMain: z.boolean(),
  /** What each line number in the module stands for. */
  places: z.array(z.string()),
  /** In bytes, by routine. */
  frameSizes: z.array(z.tuple([z.string(), z.number().int()])),
  module: z.custom<Module>(),
})

export type ObjectProgram = z.infer<typeof objectProgram>

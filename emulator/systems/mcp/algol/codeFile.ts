import { z } from 'zod'
import { decodeCodeFile, encodeCodeFile } from '#compiler/codeFile'
import type { Json, Module } from '#compiler/intermediate'

const parameterKind = z.enum(['integer', 'real', 'boolean', 'string', 'array', 'other'])

/** What a program that is a procedure takes. WFL can supply every kind but `other`. */
export type ParameterKind = z.infer<typeof parameterKind>

/** The contents of a disk file of FILEKIND ALGOLCODE. */
export interface CodeFile {
  version: 1
  /** Checked when the program is run, and not before. */
  module: Module
  parameters: ParameterKind[]
  /** The sequence number of each card that the compiler read, for messages. */
  sequenceNumbers: number[]
  /** The file equations and task attributes given with COMPILE. WFL makes and checks them. */
  equations: Json
}

const contents: z.ZodType<CodeFile> = z.object({
  version: z.literal(1),
  module: z.custom<Module>(),
  parameters: z.array(parameterKind),
  sequenceNumbers: z.array(z.number()),
  equations: z.custom<Json>(),
})

export function writeCodeFile(code: CodeFile): Uint8Array {
  return encodeCodeFile(code)
}

/** Padding may follow the code. Throws InvalidCode. */
export function readCodeFile(bytes: Uint8Array): CodeFile {
  return decodeCodeFile(bytes, contents).contents
}

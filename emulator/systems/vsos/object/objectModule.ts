// What the compiler makes of one program unit. Object files travel, so all of it is untrusted: the
// schema checks its shape, and the back end checks its code when a task starts.
import { z } from 'zod'
import type { Module } from '#compiler/intermediate'
import { DATA_TYPES } from '../memory/dataTypes'

/** A task's whole memory. Addresses then fit the back end's 32-bit integers with room to spare. */
export const MAX_MEMORY_BYTES = 2 ** 30
export const BLANK_COMMON = ''
/** In place of the index of a common block: the module's own data. */
export const LOCAL_DATA = -1

const name = z.string().max(32)
const index = z.number().int().min(0)
const size = index.max(MAX_MEMORY_BYTES)
const block = z.number().int().min(LOCAL_DATA)

/** `count` copies of some bytes, end to end, to be merged with what is there by a logical or. */
const preset = z.object({ block, offset: size, hex: z.string(), count: size })

/** A descriptor that DATA points at a vector. The loader adds the target block's bit address. */
const relocation = z.object({ block, offset: size, target: block })

const variable = z.object({
  name,
  type: z.enum(DATA_TYPES),
  block,
  /** From the start of the block. For a dummy argument, where the last call left its address. */
  bitOffset: index,
  isDummy: z.boolean(),
  isDescriptor: z.boolean(),
  /** Of one element; 0 for a dummy of assumed length. */
  elementBits: index,
  /** 1 for a scalar; 0 for a dummy array whose size is not constant. */
  elements: index,
  /** Its storage class in `formats`. */
  storage: index,
})

/** A storage class and the type that it is used as; null where only true bits will do. */
const association = z.tuple([index, z.enum(DATA_TYPES)]).nullable()

/** What decides which data may be kept as host numbers: see hostFormats.ts. */
const formats = z.object({
  classes: size,
  exposed: z.array(index),
  shared: z.array(z.tuple([index, index])),
  /** The result comes first, then the arguments. */
  calls: z.array(z.object({ name, operands: z.array(association) })),
  entries: z.array(z.object({ name, operands: z.array(association) })),
  /** Routines that are passed as arguments. */
  passed: z.array(name),
})

export const objectModule = z.object({
  version: z.literal(1),
  name,
  kind: z.enum(['PROGRAM', 'SUBROUTINE', 'FUNCTION', 'BLOCK DATA']),
  /** When it was compiled, in milliseconds since 1970. */
  compiled: z.number(),
  entries: z.array(name),
  externals: z.array(name),
  /** `layout` is equal in two modules only if they see the same types at the same places. */
  commons: z.array(z.object({ name, bytes: size, storage: index, layout: z.string() })),
  dataBytes: size,
  /** Whether it may take room in the dynamic space. */
  usesVectors: z.boolean(),
  presets: z.array(preset),
  relocations: z.array(relocation),
  /** False if it was compiled with SDEB: DEBUG then must not use its names, labels or lines. */
  hasSymbols: z.boolean(),
  variables: z.array(variable),
  labels: z.array(z.object({ label: index, line: index })),
  /** The listing's line of each executable statement. Each takes one word of the module's space. */
  lines: z.array(index),
  /** The PROGRAM statement's files: `TAPE5=INPUT` has the alias INPUT. */
  files: z.array(z.object({ name, alias: name.nullable() })),
  formats,
  code: z.custom<Module>((value) => typeof value === 'object' && value !== null),
})

export type ObjectModule = z.infer<typeof objectModule>
export type Variable = z.infer<typeof variable>
export type Preset = z.infer<typeof preset>
export type Relocation = z.infer<typeof relocation>
export type Association = z.infer<typeof association>
export type Formats = z.infer<typeof formats>

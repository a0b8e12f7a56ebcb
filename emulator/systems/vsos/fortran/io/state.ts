// All that the I/O library remembers, as JSON, so that a checkpoint can hold it.
import { z } from 'zod'
import type { Json } from '#compiler/intermediate'
import { DATA_TYPES } from '../../memory/dataTypes'

const whole = z.number().int()

const connection = z.object({
  unit: whole,
  name: z.string(),
  isDirect: z.boolean(),
  /** Missing until an OPEN or a transfer settles it. */
  isFormatted: z.boolean().optional(),
  /** An OPEN settled it, so that the other kind of transfer is an error. */
  isFormFixed: z.boolean().optional(),
  recordLength: whole.optional(),
  nextRecord: whole,
  blanksAreZeros: z.boolean(),
  isScratch: z.boolean(),
  /** How the last BUFFER IN, BUFFER OUT or block transfer went, and the bytes that it moved. */
  outcome: z.enum(['done', 'end', 'error']),
  bytesMoved: whole,
  nextBlock: whole,
})

const namelistMember = z.object({
  name: z.string(),
  type: z.enum(DATA_TYPES),
  dimensions: z.array(z.object({ lower: whole, extent: whole })),
  address: whole,
  extent: whole,
})

/** One READ or WRITE that has started. A function in its list may start another. */
const transfer = z.object({
  isInput: z.boolean(),
  style: z.enum(['formatted', 'list', 'namelist', 'unformatted']),
  takesErrors: z.boolean(),
  takesEnd: z.boolean(),
  /** One of these two is given. */
  unit: whole.optional(),
  internal: z.object({ address: whole, length: whole, left: whole }).optional(),
  /** The present record, a character to a byte; on input, null until it has been read. */
  record: z.string().nullable(),
  column: whole,
  /** How many elements of the present list item are done, should its call be made again. */
  done: whole,
  format: z.string(),
  /** The next edit descriptor, how often it has been used, and the turns left of each open group. */
  edit: whole,
  uses: whole,
  groups: z.array(whole),
  scale: whole,
  showsPlus: z.boolean(),
  blanksAreZeros: z.boolean(),
  /** List-directed input: a value with repeats left, and what has been passed. */
  repeated: z.object({ left: whole, value: z.string().nullable() }).optional(),
  last: z.enum(['nothing', 'value', 'text', 'comma', 'slash']),
  namelist: z.object({ name: z.string(), members: z.array(namelistMember) }).optional(),
})

export const savedIo = z.object({
  connections: z.array(connection),
  transfers: z.array(transfer),
  positions: z.array(z.tuple([z.string(), z.custom<Json>()])),
})

export type Connection = z.infer<typeof connection>
export type TransferState = z.infer<typeof transfer>
export type PlacedMember = z.infer<typeof namelistMember>
export type SavedIo = z.infer<typeof savedIo>

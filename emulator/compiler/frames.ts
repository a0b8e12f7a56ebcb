import { z } from 'zod'
import { InvalidCode } from './runtime'

/** One activation of a routine that is not on the host's stack. */
export interface Frame {
  routine: number
  /** The block at which it goes on. */
  pc: number
  line: number
  /** The local that takes the result of the call that it waits for, or -1. */
  into: number
  /** The block that handles exceptions, or -1. */
  handler: number
  caught: unknown
  locals: unknown[]
}

/** Numbers are stored as text, since JSON has no infinities, NaN or minus zero. */
const storedNumber = z.string().max(32)
const whole = z.number().int().min(-1)

/** A stopped thread, as JSON. It fits only the program that it came from; memory is not in it. */
export const savedThread = z.object({
  version: z.literal(1),
  ints: z.array(z.number()),
  floats: z.array(storedNumber),
  frames: z.array(
    z.object({
      routine: whole,
      pc: whole,
      line: whole,
      into: whole,
      handler: whole,
      locals: z.array(storedNumber.nullable()),
    }),
  ),
})
export type SavedThread = z.infer<typeof savedThread>
type SavedFrame = SavedThread['frames'][number]

export function storeNumber(value: number): string {
  return Object.is(value, -0) ? '-0' : String(value)
}

/** Refs are the runtime's and cannot be stored: they come back as nothing. */
export function storeFrame({ routine, pc, line, into, handler, locals }: Frame): SavedFrame {
  const stored = locals.map((value) => (typeof value === 'number' ? storeNumber(value) : null))
  return { routine, pc, line, into, handler, locals: stored }
}

export function restoreFrame(saved: SavedFrame, routineCount: number): Frame {
  if (saved.routine < 0 || saved.routine >= routineCount || saved.into >= saved.locals.length) {
    throw new InvalidCode('The saved state is not from this program')
  }
  const locals = saved.locals.map((value) => (value === null ? null : Number(value)))
  return { ...saved, caught: null, locals }
}

import { z } from 'zod'
import { image } from '../object/image'
import { decodeVirtualCode, encodeVirtualCode, type Head } from './virtualCode'

/** A library that is searched when the task starts, and what it held when it was last named. */
const libraryUse = z.object({ name: z.string().max(8), fingerprint: z.string() })

const contents = z.object({
  type: z.literal('vsos controllee'),
  version: z.literal(1),
  image,
  /** The file that each module came from. */
  sources: z.array(z.string().max(8)),
  /** `in place` is LINK=S: fixed when loaded, though the libraries' code is said to stay in them. */
  linking: z.enum(['dynamic', 'static', 'in place']),
  userLibrary: libraryUse.optional(),
  /** Absent for the system's own SHRLIB. */
  sharedLibrary: libraryUse.optional(),
  validatesLibraries: z.boolean(),
  savesDropFile: z.boolean(),
  mapsDropFile: z.boolean(),
})

export type LibraryUse = z.infer<typeof libraryUse>
export type ControlleeFile = z.infer<typeof contents> & { head: Head }

export function encodeControllee({ head, ...rest }: ControlleeFile): Uint8Array {
  return encodeVirtualCode('controllee', head, rest)
}

/** Throws InvalidCode. */
export function decodeControllee(bytes: Uint8Array): ControlleeFile {
  return decodeVirtualCode(bytes, contents)
}

import { z } from 'zod'
import type { Work } from '#kernel/work'
import { image, moduleAddresses } from '../object/image'
import { decodeFollowingModules, encodeObjectFile } from '../object/objectFile'
import { decodeVirtualCode, encodeVirtualCode, type Head } from './virtualCode'

/** A library that is searched when the task starts, and what it held when it was last named. */
const libraryUse = z.object({ name: z.string().max(8), fingerprint: z.string() })

const contents = z.object({
  type: z.literal('vsos controllee'),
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

/** In version 1 the modules were all in the image. Since then they follow it, one for each place. */
const heading = contents.extend({
  version: z.literal([1, 2]),
  places: z.array(moduleAddresses).default([]),
})

export type LibraryUse = z.infer<typeof libraryUse>
export type ControlleeFile = z.infer<typeof contents> & { head: Head }

export function* encodeControllee({ head, ...rest }: ControlleeFile): Work<Uint8Array> {
  const { modules } = rest.image
  const first = encodeVirtualCode('controllee', head, {
    ...rest,
    version: 2,
    image: { ...rest.image, modules: [] },
    places: modules.map(({ codeAddress, dataAddress }) => ({ codeAddress, dataAddress })),
  })
  return Buffer.concat([first, yield* encodeObjectFile(modules.map(({ module }) => module))])
}

/** Throws InvalidCode. */
export function* decodeControllee(bytes: Uint8Array): Work<ControlleeFile> {
  const { head, contents: file, rest } = decodeVirtualCode(bytes, heading)
  const following = yield* decodeFollowingModules(rest, file.places.length)
  following.forEach((module, index) => file.image.modules.push({ module, ...file.places[index] }))
  return { ...file, head }
}

import { z } from 'zod'
import { decodeCodeFile, encodeCodeFile } from '#compiler/codeFile'
import { InvalidCode } from '#compiler/runtime'
import type { Work } from '#kernel/work'
import type { JobFiles } from '../files/jobFiles'
import { readBytes } from '../files/wholeFiles'
import { decodeFollowingModules, decodeObjectFile, encodeObjectFile } from '../object/objectFile'
import { objectModule, type ObjectModule } from '../object/objectModule'

/** DEBUG's own space starts here, so a user's library should end below it. */
export const DEBUG_ORIGIN = 0x7fff00000000
export const SHARED_ORIGIN = 0x800000000000

const library = z.object({
  type: z.literal('vsos library'),
  /** From OLE's NEWLIB=, from its DLIB=, or from SLGEN. */
  kind: z.enum(['static', 'dynamic', 'shared']),
  modules: z.array(objectModule),
  /** A bit address. It is only recorded: modules are placed when a task starts. */
  origin: z.number().int().min(0),
  /** SLGEN's VERSION=. */
  label: z.string().max(8),
  utilities: z.array(z.string().max(8)),
})

/** In version 1 the modules were all in the heading. Since then they follow it. */
const heading = library.extend({
  version: z.literal([1, 2]),
  following: z.number().int().min(0).default(0),
})

export type Library = z.infer<typeof library>

/** What a file that should hold modules turned out to be. */
export type ModuleFile = Library | { kind: 'object'; modules: ObjectModule[] } | Unusable

interface Unusable {
  kind: 'unusable'
  modules: []
  reason: string
}

export function newLibrary(kind: Library['kind'], parts: Partial<Library> = {}): Library {
  const empty = { modules: [], origin: 0, label: '', utilities: [] }
  return { ...empty, ...parts, type: 'vsos library', kind }
}

export function* encodeLibrary(contents: Library): Work<Uint8Array> {
  const { modules } = contents
  const first = encodeCodeFile({ ...contents, version: 2, modules: [], following: modules.length })
  return Buffer.concat([first, yield* encodeObjectFile(modules)])
}

function* decodeLibrary(bytes: Uint8Array): Work<ModuleFile> {
  const { contents, length } = decodeCodeFile(bytes, heading)
  const following = yield* decodeFollowingModules(bytes.subarray(length), contents.following)
  return { ...contents, modules: [...contents.modules, ...following] }
}

function* decodeObjects(bytes: Uint8Array): Work<ModuleFile> {
  return { kind: 'object', modules: yield* decodeObjectFile(bytes) }
}

export function* decodeModuleFile(bytes: Uint8Array): Work<ModuleFile> {
  let reason = ''
  for (const read of [decodeObjects, decodeLibrary]) {
    try {
      return yield* read(bytes)
    } catch (error) {
      if (!(error instanceof InvalidCode)) throw error
      reason = error.message.toUpperCase()
    }
  }
  return { kind: 'unusable', modules: [], reason }
}

/** SYSLIB, SSYSLIB and SHRLIB have no modules: their routines are part of the system. */
export async function readModuleFile(files: JobFiles, name: string): Promise<ModuleFile> {
  const file = files.require(name)
  if (file.device === 'MS' && file.isInstalled && file.attributes.type === 'PD') {
    return name === 'SHRLIB'
      ? newLibrary('shared', { origin: SHARED_ORIGIN })
      : newLibrary('static')
  }
  return files.task.drive(decodeModuleFile(await readBytes(files, file)))
}

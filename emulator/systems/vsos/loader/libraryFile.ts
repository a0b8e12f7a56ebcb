import { createHash } from 'node:crypto'
import { z } from 'zod'
import { decodeCodeFile, encodeCodeFile } from '#compiler/codeFile'
import { InvalidCode } from '#compiler/runtime'
import type { JobFiles } from '../files/jobFiles'
import { readBytes } from '../files/wholeFiles'
import { decodeObjectFile, objectModule, type ObjectModule } from '../object/objectModule'

/** DEBUG's own space starts here, so a user's library should end below it. */
export const DEBUG_ORIGIN = 0x7fff00000000
export const SHARED_ORIGIN = 0x800000000000

const library = z.object({
  type: z.literal('vsos library'),
  version: z.literal(1),
  /** From OLE's NEWLIB=, from its DLIB=, or from SLGEN. */
  kind: z.enum(['static', 'dynamic', 'shared']),
  modules: z.array(objectModule),
  /** A bit address. It is only recorded: modules are placed when a task starts. */
  origin: z.number().int().min(0),
  /** SLGEN's VERSION=. */
  label: z.string().max(8),
  utilities: z.array(z.string().max(8)),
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
  return { ...empty, ...parts, type: 'vsos library', version: 1, kind }
}

export function encodeLibrary(contents: Library): Uint8Array {
  return encodeCodeFile(contents)
}

function decode(bytes: Uint8Array): ModuleFile {
  const readers = [
    (): ModuleFile => ({ kind: 'object', modules: decodeObjectFile(bytes) }),
    (): ModuleFile => decodeCodeFile(bytes, library).contents,
  ]
  let reason = ''
  for (const read of readers) {
    try {
      return read()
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
  return decode(await readBytes(files, file))
}

/** Equal for the same code, whenever it was compiled. */
export function fingerprintOf(value: unknown): string {
  const text = JSON.stringify(value, (key, part: unknown) => (key === 'compiled' ? 0 : part))
  return createHash('sha256').update(text).digest('hex')
}

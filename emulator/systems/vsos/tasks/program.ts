// From a controllee file to what a task runs: the dynamic linker.
import { InvalidCode } from '#compiler/runtime'
import type { DiskFile } from '../files/diskFile'
import type { JobFiles } from '../files/jobFiles'
import { decodeControllee, type ControlleeFile, type LibraryUse } from '../loader/controlleeFile'
import { readModuleFile } from '../loader/libraryFile'
import { fingerprintOfModules } from '../object/fingerprint'
import { wordsIn } from '../loader/listing'
import { loaderStatus } from '../loader/messages'
import { ModuleSet, type NamedModules } from '../loader/moduleSet'
import { layOutImage, type Image } from '../object/image'
import type { ObjectModule } from '../object/objectModule'
import { status, type StatusError } from '../status'

/** A controllee with the modules of its dynamic libraries in place. */
export interface LinkedProgram extends ControlleeFile {
  file: DiskFile
  /** The linker's remarks. None of them stops the task. */
  remarks: StatusError[]
  /** DEBUG's and DUMP's warnings of libraries that have changed since they were named. */
  changes: StatusError[]
}

async function readLibrary(files: JobFiles, { name }: LibraryUse): Promise<NamedModules> {
  const library = files.find(name) && (await readModuleFile(files, name))
  if (library?.kind === 'dynamic' || library?.kind === 'shared') return { ...library, name }
  throw status(1736).because(name).from('LINKER')
}

/** A common block that the controllee has keeps its place, its length and its initial values. */
function extended(image: Image, modules: ObjectModule[], remarks: StatusError[]): Image {
  const known = new Map(image.commons.map(({ name, bytes }) => [name, bytes]))
  for (const module of modules) {
    for (const { name, bytes } of module.commons) {
      const kept = known.get(name) ?? bytes
      if (bytes <= kept) continue
      remarks.push(loaderStatus(7002, name || '*', module.name, wordsIn(kept)))
    }
  }
  const withoutPresets = modules.map((module) => ({
    ...module,
    presets: module.presets.filter(({ block }) => !known.has(module.commons[block]?.name)),
  }))
  const added = layOutImage(withoutPresets, {
    ...image,
    origin: image.dynamicAddress,
    dynamicAddress: undefined,
  })
  return {
    ...added,
    modules: [...image.modules, ...added.modules],
    commons: [...image.commons, ...added.commons.filter(({ name }) => !known.has(name))],
  }
}

/** Throws InvalidCode for a damaged file, and a StatusError for a library that is not there. */
export async function link(
  files: JobFiles,
  file: DiskFile,
  bytes: Uint8Array,
): Promise<LinkedProgram> {
  const controllee = await files.task.drive(decodeControllee(bytes))
  const program: LinkedProgram = { ...controllee, file, remarks: [], changes: [] }
  const { image, userLibrary, sharedLibrary, remarks, changes } = program
  if (image.modules.length === 0) throw new InvalidCode('It has no modules')
  const libraries: NamedModules[] = []
  for (const use of program.linking === 'dynamic' ? [userLibrary, sharedLibrary] : []) {
    if (!use) continue
    const library = await readLibrary(files, use)
    libraries.push(library)
    if (fingerprintOfModules(library.modules) === use.fingerprint) continue
    changes.push(loaderStatus(use === userLibrary ? 7308 : 7307, use.name))
  }
  if (libraries.length === 0) return program

  const set = new ModuleSet(image.equates, (entry, _, next) => {
    const isDynamic = !image.modules.some(({ module }) => module === next)
    if (isDynamic) remarks.push(loaderStatus(7003, entry, next.name))
  })
  for (const { module } of image.modules) set.add(module, '')
  const loaded = set.modules.length
  set.search(libraries, image.entry)
  return {
    ...program,
    image: extended(image, set.modules.slice(loaded), remarks),
    sources: [...program.sources, ...set.sources.slice(loaded)],
  }
}

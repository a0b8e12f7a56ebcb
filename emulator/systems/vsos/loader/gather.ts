// The first half of LOAD: reading object files and libraries, and choosing the modules.
import type { ObjectModule } from '../object/objectModule'
import type { Call } from '../statements/call'
import { StatementError } from '../statements/statementError'
import { StatusError } from '../status'
import { isSystemRoutine } from './systemRoutines'
import type { LibraryUse } from './controlleeFile'
import { readModuleFile, type ModuleFile } from './libraryFile'
import { fingerprintOfModules } from '../object/fingerprint'
import type { LoadOptions } from './loadOptions'
import { MAIN_ENTRY, ModuleSet, type NamedModules } from './moduleSet'

const MAX_MODULES = 2500

interface Gathered {
  set: ModuleSet
  entry: string
  userLibrary?: LibraryUse
  sharedLibrary?: LibraryUse
}

async function read(call: Call, name: string, what: string): Promise<ModuleFile> {
  try {
    await call.pause()
    return await readModuleFile(call.context.files, name)
  } catch (error) {
    if (!(error instanceof StatusError)) throw error
    call.say(error.describe('Q5OPEN'))
    throw new StatementError(`ERROR OPENING ${what} ${name}`)
  }
}

function refusal(message: string, file: ModuleFile): StatementError {
  return new StatementError(file.kind === 'unusable' ? `${message} - ${file.reason}` : message)
}

async function readLibrary(call: Call, name: string): Promise<NamedModules> {
  const file = await read(call, name, 'LIBRARY FILE')
  if (!('origin' in file)) throw refusal(`BAD LIB FILE ${name} THE WORD 'LIBRARY' NOT FOUND`, file)
  const stored = call.context.files.require(name)
  if (file.modules.length === 0 && !(stored.device === 'MS' && stored.isInstalled)) {
    throw new StatementError(`LIBRARY FILE ${name} IS EMPTY`)
  }
  return { name, modules: file.modules }
}

async function readDynamicLibrary(call: Call, name?: string): Promise<NamedModules | undefined> {
  if (name === undefined) return undefined
  const file = await read(call, name, 'LIBRARY FILE')
  if (file.kind === 'dynamic' || file.kind === 'shared') return { name, modules: file.modules }
  throw refusal(`FILE ${name} IS NOT A DYNAMIC/SHARED LIBRARY`, file)
}

function useOf(library: NamedModules | undefined): LibraryUse | undefined {
  return library && { name: library.name, fingerprint: fingerprintOfModules(library.modules) }
}

function duplicateWarning(entry: string, first: ObjectModule, next: ObjectModule): string {
  if (entry === MAIN_ENTRY) return 'WARNING MULTIPLE TRANSFER SYMBOLS DEFINED'
  return `WARNING ${entry} IS DUPLICATE ENTRY POINT IN MODULES ${first.name} AND ${next.name}`
}

/** Validation goes one level deep: what the libraries' own modules call is not checked. */
function reportUnsatisfied(call: Call, set: ModuleSet, libraries: readonly NamedModules[]): void {
  const offered = new Set(libraries.flatMap(({ modules }) => modules.flatMap((one) => one.entries)))
  const missing = set.undefinedNames.filter((name) => !offered.has(name) && !isSystemRoutine(name))
  if (missing.length === 0) return
  call.warn('WARNING UNSATISFIED EXTERNAL(S) DETECTED DURING LOAD')
  call.say(`NOT FOUND: ${missing.join(', ')}`)
}

export async function gather(call: Call, options: LoadOptions): Promise<Gathered> {
  const set = new ModuleSet(options.equates, (...clash) => call.warn(duplicateWarning(...clash)))
  for (const name of options.objectFiles) {
    const file = await read(call, name, 'FILE')
    if (file.kind !== 'object') {
      throw refusal(`BAD BINARY FILE ${name} THE WORD 'MODULE' NOT FOUND`, file)
    }
    for (const module of file.modules) {
      if (set.add(module, name)) continue
      call.warn(
        `WARNING MODULE ${module.name} FROM FILE ${name} IS INACCESSIBLE AND THEREFORE NOT LOADED`,
      )
    }
  }
  const libraries: NamedModules[] = []
  for (const name of options.libraries) libraries.push(await readLibrary(call, name))
  const user = await readDynamicLibrary(call, options.userLibrary)
  const shared = await readDynamicLibrary(call, options.sharedLibrary)
  const dynamic = [user, shared].filter((library) => library !== undefined)
  const isDynamic = options.linking === 'dynamic'
  set.search(isDynamic ? libraries : [...libraries, ...dynamic], options.entry)

  const start = set.definerOf(options.entry)
  if (!start || start.kind === 'BLOCK DATA') throw new StatementError('NO ENTRY')
  if (set.modules.length > MAX_MODULES) throw new StatementError('MDATE TABLE OVERFLOW')
  if (!isDynamic || options.validates) reportUnsatisfied(call, set, dynamic)
  const entry = options.entry === MAIN_ENTRY ? start.name : options.entry
  return { set, entry, userLibrary: useOf(user), sharedLibrary: useOf(shared) }
}

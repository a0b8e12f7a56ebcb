import type { Image } from '../object/image'
import type { ObjectModule } from '../object/objectModule'

/** The name by which a main program is entered. */
export const MAIN_ENTRY = 'Q8MAIN'

export interface NamedModules {
  name: string
  modules: readonly ObjectModule[]
}

/** A BLOCK DATA module has no entry, but an EXTERNAL statement can name it. */
function namesOf({ name, kind, entries }: ObjectModule): string[] {
  if (kind === 'PROGRAM') return [...entries, MAIN_ENTRY]
  return kind === 'BLOCK DATA' ? [name] : entries
}

/** The modules of one program, as they are gathered from object files and libraries. */
export class ModuleSet {
  readonly modules: ObjectModule[] = []
  /** The file of each. */
  readonly sources: string[] = []
  private readonly definitions = new Map<string, ObjectModule>()

  constructor(
    private readonly equates: Image['equates'],
    private readonly onDuplicate: (entry: string, first: ObjectModule, next: ObjectModule) => void,
  ) {}

  definerOf(name: string): ObjectModule | undefined {
    return this.definitions.get(name)
  }

  referencesOf({ externals }: ObjectModule): string[] {
    return externals.map((name) => this.equates.find(({ old }) => old === name)?.new ?? name)
  }

  /** In alphabetical order. */
  get undefinedNames(): string[] {
    const names = new Set(this.modules.flatMap((module) => this.referencesOf(module)))
    return [...names].filter((name) => !this.definitions.has(name)).sort()
  }

  /** False if it is left out, because earlier modules have all of its entries. */
  add(module: ObjectModule, source: string): boolean {
    const { entries } = module
    const isHidden = entries.length > 0 && entries.every((name) => this.definitions.has(name))
    for (const name of namesOf(module)) {
      const first = this.definitions.get(name)
      if (!first && !isHidden) this.definitions.set(name, module)
      else if (first && module.kind !== 'BLOCK DATA') this.onDuplicate(name, first, module)
    }
    if (isHidden) return false
    this.modules.push(module)
    this.sources.push(source)
    return true
  }

  /** Adds what the program needs, taking each name from the first library that has it. */
  search(libraries: readonly NamedModules[], entry: string): void {
    const directory = new Map<string, { module: ObjectModule; source: string }>()
    for (const { name: source, modules } of libraries) {
      for (const module of modules) {
        for (const name of namesOf(module)) {
          if (!directory.has(name)) directory.set(name, { module, source })
        }
      }
    }
    // A set is iterated to its end, however it grows on the way.
    const wanted = new Set([entry, ...this.undefinedNames])
    for (const name of wanted) {
      const found = this.definitions.has(name) ? undefined : directory.get(name)
      if (!found || !this.add(found.module, found.source)) continue
      for (const reference of this.referencesOf(found.module)) wanted.add(reference)
    }
  }
}

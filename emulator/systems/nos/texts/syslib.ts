import type { Work } from '#kernel/work'
import type { RelocatableModule } from '../binary/module'
import { build } from './build'
import { deckWithEntry, entryPointsOf, SOURCES, sourcesOf, type Source } from './sources'

export const SYSTEM_LIBRARY = 'SYSLIB'

const modules = new Map<string, RelocatableModule>()

/** A common deck, assembled when it is first asked for. */
function* moduleOf(source: Source): Work<RelocatableModule | undefined> {
  const { name } = source
  if (!modules.has(name)) {
    const entries = entryPointsOf(source).join()
    const product = yield* build([
      `  IDENT ${name}`,
      `  ENTRY ${entries}`,
      `*CALL ${name}`,
      '  END',
    ])
    if (product.kind === 'relocatable') modules.set(name, product.module)
  }
  return modules.get(name)
}

export function* syslibModuleWith(entry: string): Work<RelocatableModule | undefined> {
  const source = SOURCES.get(deckWithEntry(entry) ?? '')
  return source && (yield* moduleOf(source))
}

export function* syslibModules(): Work<RelocatableModule[]> {
  const all: RelocatableModule[] = []
  for (const source of sourcesOf('decks')) {
    const module = yield* moduleOf(source)
    if (module) all.push(module)
  }
  return all
}

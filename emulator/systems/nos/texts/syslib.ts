import type { Work } from '#kernel/work'
import type { RelocatableModule } from '../binary/module'
import { build } from './build'
import { deckWithEntry, entryPointsOf, SOURCES } from './sources'

const modules = new Map<string, RelocatableModule>()

/** The common deck that has an entry point, assembled when it is first asked for. */
export function* syslibModuleWith(entry: string): Work<RelocatableModule | undefined> {
  const source = SOURCES.get(deckWithEntry(entry) ?? '')
  if (!source) return undefined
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

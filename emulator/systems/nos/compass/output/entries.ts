import type { EntryName } from '../linkage'
import { StatementError } from '../problems'
import type { Unit } from '../unit'
import { settled, type Value } from '../value'

/** What `place` makes of each entry point's value. One that is at fault is reported and left out. */
export function resolveEntries<Place>(
  unit: Unit,
  entries: readonly EntryName[],
  place: (value: Value, name: string) => Place,
): (Place & { name: string })[] {
  const resolved = new Map<string, Place & { name: string }>()
  for (const { name, qualifier, line } of entries) {
    unit.attempt(line, () => {
      const symbol = unit.symbols.find({ name }, qualifier)
      if (!symbol) throw new StatementError('U', `THE ENTRY POINT ${name} IS NOT DEFINED`, name)
      resolved.set(name, { ...place(settled(unit.refer(symbol, 'E')), name), name })
    })
  }
  return [...resolved.values()]
}

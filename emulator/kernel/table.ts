import type { ReferenceEntry, ReferenceTable } from '#protocol/reference'

/** One family of commands, calls or attributes: what dispatches them is also what documents them. */
export class Table<Entry extends ReferenceEntry> implements ReferenceTable {
  private readonly byName = new Map<string, Entry>()

  constructor(
    readonly id: string,
    readonly title: string,
    readonly entries: readonly Entry[],
  ) {
    for (const entry of entries) {
      for (const name of [entry.name, ...(entry.aliases ?? [])]) {
        if (this.byName.has(name)) throw new Error(`${name} is in the ${id} table twice`)
        this.byName.set(name, entry)
      }
    }
  }

  /** By name or alias, spelled exactly. */
  find(name: string): Entry | undefined {
    return this.byName.get(name)
  }
}

/** A table without its handlers, fit to send to another process. */
export function documentationOf({ id, title, entries }: ReferenceTable): ReferenceTable {
  return {
    id,
    title,
    entries: entries.map(({ name, aliases, syntax, help, parameters, origin }) => ({
      name,
      aliases,
      syntax,
      help,
      parameters: parameters?.map((parameter) => ({ name: parameter.name, help: parameter.help })),
      origin,
    })),
  }
}

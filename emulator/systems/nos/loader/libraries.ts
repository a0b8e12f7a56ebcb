import { decodeAbsolute } from '../binary/absolute'
import { decodeModule } from '../binary/decodeModule'
import type { ControlPoint } from '../job/controlPoint'
import { SYSTEM_LIBRARY, syslibModuleWith } from '../texts/syslib'
import type { Linkage, Unit } from './linkage'
import { decoded } from './loadError'
import type { LoadSequence } from './loadSequence'
import { isAbsolute, namedRecordsOf, type NamedRecord } from './namedRecords'

/** The names by which a library's record can be asked for. */
export function entryNamesOf(record: NamedRecord, file: string): string[] {
  if (record.type === 'REL') return decoded(decodeModule, record, file).entries.map(nameOf)
  if (!isAbsolute(record)) return []
  return [record.name, ...decoded(decodeAbsolute, record, file).entries.map(nameOf)]
}

function nameOf({ name }: { name: string }): string {
  return name
}

/** The record in the job's LIBRARY set that has an entry point, and its library. */
export async function findInGlobalLibraries(
  controlPoint: ControlPoint,
  entry: string,
): Promise<{ record: NamedRecord; library: string } | undefined> {
  for (const library of controlPoint.loader.libraries) {
    if (!controlPoint.files.find(library)) continue
    for await (const record of namedRecordsOf(controlPoint, library, { toExecute: true })) {
      if (entryNamesOf(record, library).includes(entry)) return { record, library }
    }
  }
  return undefined
}

/** Satisfies the externals of one load: from the LIBRARY set, LDSET's libraries, then SYSLIB. */
export class LibrarySearch {
  readonly missing: string[] = []
  private readonly indexes = new Map<string, Map<string, Unit>>()

  constructor(
    private readonly controlPoint: ControlPoint,
    private readonly sequence: LoadSequence,
  ) {}

  /** The units, followed by those that they need. */
  async satisfy(given: readonly Unit[], parent?: Linkage): Promise<Unit[]> {
    const { used, omitted, substitutes } = this.sequence.options
    const units: Unit[] = []
    const defined = new Set<string>()
    const wanted = new Set(used)
    const add = (unit: Unit): void => {
      units.push(unit)
      for (const { name } of unit.module.entries) defined.add(name)
      for (const { target } of unit.module.fixups) {
        if ('base' in target || target.weak) continue
        wanted.add(substitutes.get(target.external) ?? target.external)
      }
    }

    given.forEach(add)
    // The set grows as it is walked, with what the units that are found want in their turn.
    for (const name of wanted) {
      if (defined.has(name) || omitted.has(name) || parent?.findEntry(name)) continue
      const unit = await this.find(name)
      if (!unit) continue
      this.sequence.takeOptionsOf(unit)
      add(unit)
    }
    return units
  }

  private async find(entry: string): Promise<Unit | undefined> {
    const { controlPoint, sequence } = this
    for (const library of [...controlPoint.loader.libraries, ...sequence.options.libraries]) {
      const unit = (await this.indexOf(library)).get(entry)
      if (!unit) continue
      sequence.isExecuteOnly ||= controlPoint.files.open(library).isExecuteOnly
      return unit
    }
    const module = await controlPoint.drive(syslibModuleWith(entry))
    return module && { module, source: SYSTEM_LIBRARY }
  }

  private async indexOf(library: string): Promise<Map<string, Unit>> {
    const known = this.indexes.get(library)
    if (known) return known
    const index = new Map<string, Unit>()
    this.indexes.set(library, index)
    if (!this.controlPoint.files.find(library)) {
      if (library !== SYSTEM_LIBRARY) this.missing.push(library)
      return index
    }
    for await (const record of namedRecordsOf(this.controlPoint, library, { toExecute: true })) {
      if (record.type !== 'REL') continue
      const unit = { module: decoded(decodeModule, record, library), source: library }
      for (const { name } of unit.module.entries) if (!index.has(name)) index.set(name, unit)
    }
    return index
  }
}

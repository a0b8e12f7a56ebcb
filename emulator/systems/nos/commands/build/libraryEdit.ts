import type { RecordType } from '../../binary/records'
import { StepAbort } from '../../job/stepAbort'
import type { NamedRecord } from '../../loader/namedRecords'
import { fileNameOf } from '../parameters'
import { isDirectory } from './libraryFile'
import { ALL_RECORDS, recordGroupsOf, selectRecords, type RecordGroup } from './recordGroups'

export interface EditedRecord {
  record: NamedRecord
  status: 'COPIED' | 'REPLACED' | 'INSERTED' | 'ADDED' | 'DELETED'
}

/** One run of LIBEDIT: the old file's records, and what the directives do to them. */
export class LibraryEdit {
  /** For names that are given without one. */
  type: RecordType | undefined
  /** The name of the directory that the new file gets, if it gets one. */
  directory: string | undefined
  /** The name of the user library that the new file is, if it is one. */
  library: string | undefined
  addsNewRecords = true
  copiesBack = false

  private readonly old: NamedRecord[]
  /** The records of the replacement file that directives now refer to. */
  private source: NamedRecord[] = []
  /** Replacement records that no directive has placed or ignored. */
  private readonly unplaced = new Set<NamedRecord>()
  /** Replacement records by file, so that a file which is named twice is read once. */
  private readonly files = new Map<string, NamedRecord[]>()
  private readonly withheld = new Set<NamedRecord>()
  private readonly chosen = new Set<NamedRecord>()
  private readonly deleted = new Set<NamedRecord>()
  private readonly before = new Map<NamedRecord, NamedRecord[]>()
  private readonly after = new Map<NamedRecord, NamedRecord[]>()
  private readonly added: NamedRecord[] = []

  constructor(
    old: readonly NamedRecord[],
    private readonly readFile: (file: string) => Promise<NamedRecord[]>,
  ) {
    this.directory = old.findLast(({ type }) => type === 'OPLD')?.name
    this.library = old.find(({ type }) => type === 'ULIB')?.name
    this.old = old.filter((record) => !isDirectory(record))
  }

  /** With no name, it keeps that of the old library. */
  makeLibrary(name: string | undefined): void {
    this.library = fileNameOf(name, this.library ?? 'ULIB')
  }

  async useFile(file: string): Promise<void> {
    this.source = await this.replacementsOn(file)
  }

  /** The file's records replace nothing, unless a later directive names them. */
  async withhold(file: string): Promise<void> {
    for (const record of await this.replacementsOn(file)) this.withheld.add(record)
  }

  /** Of the current replacement file, only these records replace old ones. */
  replace(operands: string): void {
    for (const record of this.source) this.withheld.add(record)
    for (const record of find(this.source, recordGroupsOf(operands, this.type))) {
      if (!this.old.some((old) => keyOf(old) === keyOf(record))) {
        throw new StepAbort(`THE OLD FILE HAS NO RECORD ${keyOf(record)}.`)
      }
      this.chosen.add(record)
    }
  }

  insert(operands: string, side: 'before' | 'after'): void {
    const [place, ...groups] = recordGroupsOf(operands, this.type)
    const records = this.take(groups)
    if (place.first === ALL_RECORDS) return void this.added.push(...records)
    const [anchor] = find(this.old, [place])
    this[side].set(anchor, [...(this[side].get(anchor) ?? []), ...records])
  }

  /** `*ADD LIBn,records` puts them before the nth empty record, or the end. */
  add(operands: string): void {
    const [library, ...groups] = recordGroupsOf(operands, this.type)
    const ordinal = Number(/^LIB(\d*)$/.exec(library.text)?.[1])
    if (Number.isNaN(ordinal)) throw new StepAbort(`${library.text} IS NOT LIBN.`)
    const records = this.take(groups)
    const anchor = this.old.filter(({ words }) => words.length === 0)[ordinal - 1]
    if (anchor) this.before.set(anchor, [...(this.before.get(anchor) ?? []), ...records])
    else this.added.push(...records)
  }

  delete(operands: string): void {
    for (const record of find(this.old, recordGroupsOf(operands, this.type)))
      this.deleted.add(record)
  }

  ignore(operands: string): void {
    this.take(recordGroupsOf(operands, this.type))
  }

  /** Every record in its new order, with the deleted ones where they were. */
  result(): EditedRecord[] {
    const offered = [...this.unplaced].filter(
      (record) => this.chosen.has(record) || !this.withheld.has(record),
    )
    const replacements = new Map(offered.map((record) => [keyOf(record), record]))
    const as = (
      status: EditedRecord['status'],
      records: Iterable<NamedRecord> = [],
    ): EditedRecord[] => [...records].map((record) => ({ record, status }))

    const edited = this.old.flatMap((record) => {
      const replacement = replacements.get(keyOf(record))
      replacements.delete(keyOf(record))
      const kept = replacement ? as('REPLACED', [replacement]) : as('COPIED', [record])
      return [
        ...as('INSERTED', this.before.get(record)),
        ...(this.deleted.has(record) ? as('DELETED', [record]) : kept),
        ...as('INSERTED', this.after.get(record)),
      ]
    })
    const unmatched = this.addsNewRecords ? replacements.values() : []
    return [...edited, ...as('ADDED', this.added), ...as('ADDED', unmatched)]
  }

  private async replacementsOn(file: string): Promise<NamedRecord[]> {
    const known = this.files.get(file)
    if (known) return known
    const all = await this.readFile(file)
    const records = all.filter((record) => record.words.length > 0 && !isDirectory(record))
    this.files.set(file, records)
    for (const record of records) this.unplaced.add(record)
    return records
  }

  private take(groups: readonly RecordGroup[]): NamedRecord[] {
    const records = find(this.source, groups)
    for (const record of records) this.unplaced.delete(record)
    return records
  }
}

function keyOf({ type, name }: NamedRecord): string {
  return `${type}/${name}`
}

function find(records: readonly NamedRecord[], groups: readonly RecordGroup[]): NamedRecord[] {
  if (groups.length === 0) throw new StepAbort('NO RECORDS ARE NAMED.')
  return groups.flatMap((group) => {
    const found = selectRecords(records, group)
    if (found.length === 0) throw new StepAbort(`RECORD ${group.text} NOT FOUND.`)
    return found
  })
}

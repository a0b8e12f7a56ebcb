import type { RecordType } from '../../binary/records'
import { StepAbort } from '../../job/stepAbort'
import type { NamedRecord } from '../../loader/namedRecords'
import { fileNameOf } from '../parameters'
import { isDirectory } from './libraryFile'
import {
  ALL_RECORDS,
  recordGroupsOf,
  recordTypeOf,
  selectRecords,
  type RecordGroup,
} from './recordGroups'

export interface EditedRecord {
  record: NamedRecord
  status: 'COPIED' | 'REPLACED' | 'INSERTED' | 'ADDED' | 'DELETED'
}

type Directive = (edit: LibraryEdit, operands: string) => void | Promise<void>

const DIRECTIVES = new Map<string, Directive>(
  Object.entries<Directive>({
    'TYPE NAME': (edit, type) => void (edit.type = recordTypeOf(type)),
    FILE: (edit, file) => edit.useFile(fileNameOf(file)),
    'INSERT I AFTER A': (edit, operands) => edit.insert(operands, 'after'),
    'BEFORE B': (edit, operands) => edit.insert(operands, 'before'),
    ADD: (edit, operands) => edit.add(operands),
    'DELETE D': (edit, operands) => edit.delete(operands),
    IGNORE: (edit, operands) => edit.ignore(operands),
    BUILD: (edit, name) => void (edit.directory = fileNameOf(name)),
    NOINS: (edit) => void (edit.addsNewRecords = false),
    COPY: (edit) => void (edit.copiesBack = true),
    // Every file is read from its start anyway.
    REWIND: (_, file) => void fileNameOf(file),
  }).flatMap(([names, obey]) => names.split(' ').map((name) => [name, obey] as const)),
)

/** One run of LIBEDIT: the old file's records, and what the directives do to them. */
export class LibraryEdit {
  /** For names that are given without one. */
  type: RecordType | undefined
  /** The name of the directory that the new file gets, if it gets one. */
  directory: string | undefined
  addsNewRecords = true
  copiesBack = false

  private readonly old: NamedRecord[]
  /** The records of the replacement file that directives now refer to. */
  private source: NamedRecord[] = []
  /** Replacement records that no directive has placed or ignored. */
  private readonly unplaced = new Set<NamedRecord>()
  private readonly deleted = new Set<NamedRecord>()
  private readonly before = new Map<NamedRecord, NamedRecord[]>()
  private readonly after = new Map<NamedRecord, NamedRecord[]>()
  private readonly added: NamedRecord[] = []

  constructor(
    old: readonly NamedRecord[],
    private readonly readFile: (file: string) => Promise<NamedRecord[]>,
  ) {
    this.directory = old.findLast(({ type }) => type === 'OPLD')?.name
    this.old = old.filter((record) => !isDirectory(record))
  }

  async obey(line: string): Promise<void> {
    if (/^(\*\/|\s*$)/.test(line)) return
    const [, name = '', operands = ''] = /^\*([A-Z]+)[ ,]*(\S*)/.exec(line) ?? []
    const directive = DIRECTIVES.get(name)
    if (!directive) throw new StepAbort('UNKNOWN OR UNSUPPORTED DIRECTIVE.')
    await directive(this, operands)
  }

  async useFile(file: string): Promise<void> {
    const records = await this.readFile(file)
    this.source = records.filter((record) => record.words.length > 0 && !isDirectory(record))
    for (const record of this.source) this.unplaced.add(record)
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
    const keyOf = ({ type, name }: NamedRecord): string => `${type}/${name}`
    const replacements = new Map([...this.unplaced].map((record) => [keyOf(record), record]))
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

  private take(groups: readonly RecordGroup[]): NamedRecord[] {
    const records = find(this.source, groups)
    for (const record of records) this.unplaced.delete(record)
    return records
  }
}

function find(records: readonly NamedRecord[], groups: readonly RecordGroup[]): NamedRecord[] {
  if (groups.length === 0) throw new StepAbort('NO RECORDS ARE NAMED.')
  return groups.flatMap((group) => {
    const found = selectRecords(records, group)
    if (found.length === 0) throw new StepAbort(`RECORD ${group.text} NOT FOUND.`)
    return found
  })
}

// What a system gives the Files view. Paging, dumps, layouts, CSV and JSON are the kernel's part.
import type { RecordCode } from '#media/layout/fieldValues'
import type { Attributes } from '#media/pack/pack'
import type {
  BlockPlace,
  FileBlock,
  FileKey,
  Sheet,
  UserField,
  UserValues,
} from '#protocol/catalog'
import type { MountedPack } from '../packDrives'
import type { Work } from '../work'

export interface FileRecord {
  /** In the machine's own code. It is good until the next record is taken. */
  data: Uint8Array
  /** Its value of the key that it was reached by. */
  key?: string
  /** It is no record but a mark between them, which host text spells thus. */
  mark?: string
}

export interface RecordOrder {
  /** The name of one of the file's keys. Missing means the first. */
  key?: string
  /** Start at the first key that is not below this, as the user typed it. */
  from?: string
  /** What to cut a file into that has no records of its own. */
  recordLength?: number
}

export interface BlockStructure {
  levels(): Work<Sheet>
  read(place: BlockPlace): FileBlock
}

/** A file as it was last saved, open for the operator. */
export interface CatalogFile {
  code: RecordCode
  /** Who may be changing it. It can then be looked at, but not exported. */
  writer?: string
  keys?: readonly FileKey[]
  blocks?: BlockStructure
  records(order: RecordOrder): Iterable<FileRecord>
  /** For a file whose bytes are not its records end to end. */
  bytes?(): Iterable<Uint8Array>
  /** Adds all of the records, or none. */
  add?(records: Iterable<Uint8Array>): void
  close?(): void
}

/** What is being imported. Each function starts again from the beginning. */
export type Contents =
  | { lines(): Iterable<string> }
  | { chunks(): Iterable<Uint8Array>; /** Then each chunk is one record. */ recordLength?: number }

/** How a system would store an import. The kernel writes it, all or nothing. */
export interface NewFile {
  hostName: string
  /** Whether the pack has a file that jobs know by this name. */
  isTaken(): boolean
  /** Throws a UserError at anything that the system cannot hold. */
  pieces: Iterable<Uint8Array | string>
  attributes?(hostBytes: number): Attributes
  /** The file is now on the pack. */
  entered?(): void
}

/** Users are changed by console entries, so that the window and the console cannot disagree. */
export interface UserRegistry {
  /** The first names the user. A value must match its pattern whole before it joins an entry. */
  fields: readonly (UserField & { pattern?: RegExp })[]
  list(): UserValues[]
  /** An empty password leaves the old one. */
  entryToSave(values: UserValues): string
  entryToRemove(name: string): string
}

/** Every refusal is a UserError. */
export interface Catalog {
  /** One sentence on how to write a new file's name. */
  naming: string
  /** The code of a new file's records. */
  code: RecordCode
  /** Refuses a file that a job has to itself. */
  open(mounted: MountedPack, hostName: string): CatalogFile
  plan(mounted: MountedPack, name: string, contents: Contents): NewFile
  /** The opens and locks of the moment. */
  activity?(): Sheet
  users?: UserRegistry
}

import { z } from 'zod'
import type { Job } from '#kernel/job'
import type { MountedPack } from '#kernel/packDrives'
import { ScratchFile } from '#kernel/scratchFile'
import type { Work } from '#kernel/work'
import { UserError } from '#media/errors'
import { type Pack, VOLUME } from '#media/pack/pack'
import type { FileName } from '../../titles'
import { classOfFileKind } from '../attributes/fileKinds'
import { SERIAL_LENGTH } from '../equipment'
import { DiskFile } from './diskFile'
import { CATALOG_KEY, type CatalogRecord, DirectoryEntry } from './entry'
import { coveringSize, type DiskHeader } from './header'
import { findHostFile, listHostFiles, newHostName } from './hostFolder'
import { BINARY_EXTENSION, extensionOf, textExtensionOf } from './hostNames'
import { attachInPlace, loadFile, scrub, writeContents, type HostView } from './hostStorage'
import { textWidthOf } from './hostText'
import { PagedBytes } from './pagedBytes'
import { Space } from './space'

const familyLabel = z.object({
  serial: z.string(),
  units: z.number().int().min(1).max(255),
  /** The names of files that CATALOG ADD has recorded. */
  catalog: z.array(z.string()),
})
export type FamilyLabel = z.infer<typeof familyLabel>

/** The one family of a fresh site that has a continuation pack. */
const TWO_UNIT_FAMILY = 'USERPACK'

/** The serial number of a pack that has never been labelled. */
export function serialOfUnit(unit: string): string {
  return unit.replace(/\D/g, '').padStart(SERIAL_LENGTH, '0')
}

/** A disk family: one pack's folder, as a directory of files. */
export class Family {
  readonly pack: Pack
  readonly unit: string
  /** By host name. */
  readonly inUse = new Map<string, DiskFile>()
  readonly space = new Space(() => this.list().flatMap((entry) => headerIfSound(entry)))
  private readonly holds = new Map<Job, number>()

  constructor(
    readonly name: string,
    private readonly mounted: MountedPack,
    private readonly scratchFolder: string,
    private readonly onChange: () => void,
  ) {
    this.pack = mounted.pack
    this.unit = mounted.unit
  }

  get readOnly(): boolean {
    return this.pack.readOnly
  }

  get label(): FamilyLabel {
    const serial = serialOfUnit(this.unit)
    const units = this.name === TWO_UNIT_FAMILY ? 2 : 1
    return this.pack.attributes(VOLUME, CATALOG_KEY, familyLabel) ?? { serial, units, catalog: [] }
  }

  get freeSectors(): number {
    const units = Array.from({ length: this.label.units }, (_, index) =>
      this.space.freeOn(index + 1),
    )
    return units.reduce((total, free) => total + free)
  }

  relabel(changes: Partial<FamilyLabel>): void {
    this.pack.setAttributes(VOLUME, { system: CATALOG_KEY, value: { ...this.label, ...changes } })
    this.onChange()
  }

  /** Keeps the pack on line for a job, until the function that it gives is called. */
  hold(job: Job): () => void {
    const change = (by: number): void => {
      const count = (this.holds.get(job) ?? 0) + by
      if (count > 0) this.holds.set(job, count)
      else this.holds.delete(job)
      this.mounted.users[count > 0 ? 'add' : 'delete'](job)
    }
    change(1)
    return () => change(-1)
  }

  find(name: FileName): DirectoryEntry | undefined {
    const host = findHostFile(this.pack, name)
    return host && new DirectoryEntry(this, name, host)
  }

  /** Every file below a directory, in name order; without one, every file. */
  list(directory?: FileName): DirectoryEntry[] {
    return listHostFiles(this.pack, directory).map(
      ([name, host]) => new DirectoryEntry(this, name, host),
    )
  }

  /** A temporary file. */
  create(header: DiskHeader): DiskFile {
    const scratch = new ScratchFile(this.scratchFolder)
    const file = new DiskFile(this, header, new PagedBytes(scratch, 0))
    file.scratch = scratch
    return file
  }

  /** `columns` is the record that the program would like, should the file be lines from the host. */
  *open(entry: DirectoryEntry, view: HostView = 0): Work<DiskFile> {
    const { hostName } = entry.host
    const loaded = this.inUse.has(hostName)
      ? undefined
      : yield* loadFile(entry, this.scratchFolder, view)
    // Another task may have loaded it meanwhile.
    const shared = this.inUse.get(hostName)
    if (shared) {
      if (loaded) dispose(loaded)
      shared.users++
      return shared
    }
    const file = loaded as DiskFile
    this.register(file, entry.name, hostName)
    return file
  }

  /** Makes a temporary file permanent, in place of any file of that name. */
  *enter(file: DiskFile, name: FileName): Work<DirectoryEntry> {
    yield* this.save(file, () => name)
    this.onChange()
    return this.find(name) as DirectoryEntry
  }

  /** Enters a new file at once. What is written to it from now on goes straight to the pack. */
  *enterEmpty(file: DiskFile, name: FileName): Work<void> {
    file.isGrowing = true
    yield* this.save(file, () => name, false)
    attachInPlace(file, this.pack, file.hostName as string)
    this.onChange()
  }

  /** Puts a permanent file's changes on the pack. */
  *flush(file: DiskFile): Work<void> {
    file.commit()
    if (!file.isAltered || !file.hostName) return
    if (!file.journal) return yield* this.save(file, () => file.name)
    file.isAltered = false
    this.writeRecord(file.hostName, { header: file.header, hostBytes: file.size })
  }

  *release(file: DiskFile): Work<void> {
    try {
      yield* this.flush(file)
      if (file.users === 1 && file.isGrowing && file.hostName && textWidthOf(file) !== undefined) {
        yield* this.save(file, () => file.name)
      }
    } finally {
      if (--file.users === 0) {
        if (file.hostName) this.inUse.delete(file.hostName)
        this.space.record(file, undefined)
        dispose(file)
      }
    }
  }

  amend(entry: DirectoryEntry, changes: Partial<DiskHeader>): void {
    const { hostName } = entry.host
    const header = { ...entry.header, ...changes }
    // With no length, the next open finds out for itself whether a user's file is text.
    this.writeRecord(hostName, { ...(entry.record ?? { hostBytes: -1 }), header })
    const file = this.inUse.get(hostName)
    if (file) file.header = header
  }

  /** Those who have the file open keep it until they close it. */
  remove(entry: DirectoryEntry): void {
    const { hostName, bytes } = entry.host
    if (this.readOnly) throw new UserError(`${this.name} IS WRITE LOCKED OUT`)
    const isSensitive = headerIfSound(entry).at(0)?.[1].sensitive
    this.disown(hostName)
    if (isSensitive) scrub(this.pack.locate(hostName), bytes)
    this.pack.remove(hostName)
    this.onChange()
  }

  /** In place of any file of the new name. */
  rename(entry: DirectoryEntry, name: FileName): void {
    const { hostName } = entry.host
    const namesake = this.find(name)
    if (namesake?.host.hostName === hostName) return
    if (namesake) this.remove(namesake)
    this.move(
      hostName,
      newHostName(this.pack, name, extensionOf(hostName) || textExtensionOf(entry.header.fileKind)),
      name,
    )
    this.onChange()
  }

  private move(from: string, to: string, name: FileName): void {
    const file = this.inUse.get(from)
    const isInPlace = file?.journal !== undefined
    file?.commit()
    file?.journal?.close()
    let hostName = from
    try {
      this.pack.rename(from, to)
      hostName = to
      this.space.record(from, undefined)
      this.space.record(to, this.find(name)?.header)
      this.inUse.delete(from)
      if (file) this.register(file, name, to)
    } finally {
      if (file && isInPlace) attachInPlace(file, this.pack, hostName)
    }
  }

  private register(file: DiskFile, name: FileName, hostName: string): void {
    file.name = { owner: name.owner, nodes: name.nodes, family: this.name }
    file.hostName = hostName
    this.inUse.set(hostName, file)
    this.space.record(file, undefined)
    this.space.record(hostName, file.header)
  }

  /** Makes the file in use under a host name temporary, on a copy of its own. */
  private disown(hostName: string): void {
    const file = this.inUse.get(hostName)
    this.space.record(hostName, undefined)
    if (!file) return
    this.inUse.delete(hostName)
    file.hostName = file.name = undefined
    if (!file.journal) return
    file.commit()
    file.bytes.store = file.scratch = ScratchFile.copyOf(
      this.pack.locate(hostName),
      this.scratchFolder,
    )
    file.journal.close()
    file.journal = undefined
  }

  /** Other tasks run while the bytes are written, and may rename or remove the file meanwhile. */
  private *save(
    file: DiskFile,
    nameNow: () => FileName | undefined,
    mayBeText: boolean = true,
  ): Work<void> {
    for (let name = nameNow(); name; name = nameNow()) {
      const target = name
      const extension = (isText: boolean): string =>
        isText ? textExtensionOf(file.header.fileKind) : BINARY_EXTENSION
      const hostNameFor = (isText: boolean): string =>
        this.find(target)?.host.hostName ?? newHostName(this.pack, target, extension(isText))
      const isCode = ['code', 'compiler'].includes(classOfFileKind(file.header.fileKind))
      const { writes } = file.bytes
      const { replacement, hostName, record } = yield* writeContents(
        file,
        this.pack,
        hostNameFor,
        mayBeText && !isCode,
      )
      const isText = record.textWidth !== undefined
      if (nameNow() !== target || hostNameFor(isText) !== hostName) {
        replacement.abandon()
        continue
      }
      this.disown(hostName)
      file.header = coveringSize(file.header, file.size)
      replacement.commit({ system: CATALOG_KEY, value: { ...record, header: file.header } })
      file.isAltered = file.bytes.writes !== writes
      this.register(file, target, hostName)
      // The old file's extension may belie what the new one holds.
      const isMisnamed = extensionOf(hostName) === extension(!isText)
      if (isMisnamed) this.move(hostName, newHostName(this.pack, target, extension(isText)), target)
      return
    }
  }

  private writeRecord(hostName: string, record: CatalogRecord): void {
    this.pack.setAttributes(hostName, { system: CATALOG_KEY, value: record })
    this.space.record(hostName, record.header)
  }
}

function dispose(file: DiskFile): void {
  file.journal?.close()
  file.scratch?.close()
}

/** A damaged catalog entry is reported when its file is opened, and must not stop other work. */
function headerIfSound(entry: DirectoryEntry): [string, DiskHeader][] {
  try {
    return [[entry.host.hostName, entry.header]]
  } catch (error) {
    if (error instanceof UserError) return []
    throw error
  }
}

import { existsSync, lstatSync, mkdirSync, readdirSync, rmSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import type { z } from 'zod'
import { onHostPath, UserError } from '../errors'
import { renameOver } from '../renameOver'
import { Replacement, UNFINISHED_PREFIX } from '../replacement'
import { Catalog, type Entries, type Move } from './catalog'
import { pathInside, PRIVATE_PREFIX } from './hostNames'
import { Journal, JOURNAL_PREFIX } from './journal'
import { undo } from './undoLog'

/** A pack is listed on the path of a job; a whole home directory, mounted by mistake, is not one. */
const MAX_LISTED_FILES = 100_000

/** Stands for a file's name where attributes belong to the whole pack, such as its label. */
export const VOLUME = ''

export interface HostEntry {
  /** Relative to the pack, with `/` between folders. */
  hostName: string
  kind: 'file' | 'folder' | 'unusable'
  bytes: number
  modified: number
  /** Why an unusable entry is so. */
  problem?: string
}

/** What one system records about a file. Other systems' attributes for it are kept. */
export interface Attributes {
  system: string
  /** Any JSON value. Undefined removes the attributes. */
  value: unknown
}

export interface PackReplacement {
  write(data: Uint8Array | string): void
  /** The contents and the attributes change together, or neither does. */
  commit(attributes?: Attributes): void
  /** Harmless after `commit`. */
  abandon(): void
}

/**
 * A host directory as a disk. Nothing about its files is cached, so changes made on the host show
 * at once. Every failure is a UserError that names the path.
 */
export class Pack {
  readonly readOnly: boolean
  private readonly catalog: Catalog

  /** Mounts the directory, and finishes or undoes whatever a kill left half done in it. */
  constructor(
    readonly path: string,
    { readOnly }: { readOnly: boolean },
  ) {
    this.readOnly = readOnly
    if (!onHostPath(path, () => lstatSync(path)).isDirectory()) {
      throw new UserError(`${path} is a file; a pack is a folder`)
    }
    this.catalog = new Catalog(path)
    this.recover()
  }

  /** One folder's entries, in name order. A folder that is not there is empty. */
  list(folder: string = ''): HostEntry[] {
    if (folder !== '' && this.find(folder)?.kind !== 'folder') return []
    const path = folder === '' ? this.path : this.locate(folder)
    return onHostPath(path, () => readdirSync(path))
      .filter((name) => !name.startsWith(PRIVATE_PREFIX))
      .sort()
      .flatMap((name) => describe(join(path, name), folder ? `${folder}/${name}` : name) ?? [])
  }

  /** Every entry that is not a folder, down to `depth` levels, and the folders that go deeper. */
  walk(depth: number): HostEntry[] {
    const found: HostEntry[] = []
    const visit = (folder: string, level: number): void => {
      for (const entry of this.list(folder)) {
        if (entry.kind === 'folder' && level < depth) visit(entry.hostName, level + 1)
        else found.push(entry)
      }
      if (found.length > MAX_LISTED_FILES) {
        throw new UserError(`${this.path} holds over ${MAX_LISTED_FILES} files`)
      }
    }
    visit('', 1)
    return found
  }

  find(hostName: string): HostEntry | undefined {
    return describe(this.locate(hostName), hostName)
  }

  /** The host path, for reading. A name that leads outside the pack is refused. */
  locate(hostName: string): string {
    if (hostName.split('/').some((name) => name.toLowerCase().startsWith(PRIVATE_PREFIX))) {
      throw new UserError(`${hostName} is a name that Glasshouse keeps for itself`)
    }
    return pathInside(this.path, hostName)
  }

  /** Undefined for a file that the user dropped in, or that another system wrote. */
  attributes<Value>(hostName: string, system: string, schema: z.ZodType<Value>): Value | undefined {
    const stored = this.catalog.read().entries.get(hostName)?.[system]
    if (stored === undefined) return undefined
    const parsed = schema.safeParse(stored)
    if (parsed.success) return parsed.data
    const entry = hostName === VOLUME ? 'the volume' : hostName
    throw new UserError(`${this.catalog.path}: the entry for ${entry} is damaged or too new`)
  }

  setAttributes(hostName: string, attributes: Attributes): void {
    this.checkWritable()
    const entries = this.entriesWith(hostName, attributes)
    if (entries) this.catalog.write(entries)
  }

  /** Starts a file's new contents. Folders on the way to it are made. */
  beginReplacement(hostName: string): PackReplacement {
    this.checkWritable()
    const path = this.locate(hostName)
    if ((this.find(hostName)?.kind ?? 'file') !== 'file') {
      throw new UserError(`${path} is there already, and is not an ordinary file`)
    }
    const replacement = new Replacement(path, this.path)
    return {
      write: (data) => replacement.write(data),
      abandon: () => replacement.abandon(),
      commit: (attributes) => {
        try {
          replacement.seal()
          this.makeFolderFor(hostName)
          const entries = attributes && this.entriesWith(hostName, attributes)
          const from = relative(this.path, replacement.temporaryPath)
          if (entries) this.catalog.write(entries, { from, to: hostName })
          replacement.commit()
        } finally {
          replacement.abandon()
        }
      },
    }
  }

  replace(hostName: string, data: Uint8Array | string, attributes?: Attributes): void {
    const replacement = this.beginReplacement(hostName)
    replacement.write(data)
    replacement.commit(attributes)
  }

  /** For changes in place. */
  journal(): Journal {
    return new Journal(this.path, this.readOnly)
  }

  /** Moves a file with its attributes, in place of any file of the new name. */
  rename(from: string, to: string): void {
    this.checkWritable()
    if (!this.find(from)) throw new UserError(`${this.locate(from)}: no such file`)
    this.makeFolderFor(to)
    const before = new Map(this.catalog.read().entries)
    const after = new Map(before)
    after.delete(from)
    after.set(to, before.get(from) ?? {})
    this.catalog.write(after, { from, to })
    try {
      this.move({ from, to })
    } catch (error) {
      this.catalog.write(before)
      throw error
    }
    this.catalog.write(after)
  }

  remove(hostName: string): void {
    this.checkWritable()
    const path = this.locate(hostName)
    onHostPath(path, () => rmSync(path, { force: true }))
    const entries = new Map(this.catalog.read().entries)
    if (entries.delete(hostName)) this.catalog.write(entries)
  }

  private checkWritable(): void {
    if (this.readOnly) throw new UserError(`${this.path} is mounted read-only`)
    // A pack whose disk has gone must not be made again, empty, by the first write to it.
    onHostPath(this.path, () => lstatSync(this.path))
  }

  private makeFolderFor(hostName: string): void {
    const folder = dirname(this.locate(hostName))
    onHostPath(folder, () => mkdirSync(folder, { recursive: true }))
  }

  private move({ from, to }: Move): void {
    const target = this.locate(to)
    onHostPath(target, () => renameOver(pathInside(this.path, from), target))
  }

  /** Undefined when the catalog says this already. */
  private entriesWith(hostName: string, { system, value }: Attributes): Entries | undefined {
    const { entries } = this.catalog.read()
    const old = entries.get(hostName) ?? {}
    if (JSON.stringify(old[system]) === JSON.stringify(value)) return undefined
    return new Map(entries).set(hostName, { ...old, [system]: structuredClone(value) })
  }

  private recover(): void {
    const names = onHostPath(this.path, () => readdirSync(this.path))
    const journals = names.filter((name) => name.startsWith(JOURNAL_PREFIX))
    const { entries, move } = this.catalog.read()
    const moveIsDue = move !== undefined && existsSync(pathInside(this.path, move.from))
    if (this.readOnly) {
      if (journals.length === 0 && !moveIsDue) return
      throw new UserError(`${this.path} has a change half made; mount it for writing to mend it`)
    }
    if (moveIsDue) this.move(move)
    if (move && !move.from.startsWith(UNFINISHED_PREFIX)) this.catalog.write(new Map(entries))
    for (const name of journals) undo(this.path, pathInside(this.path, name))
    for (const name of [...journals, ...names.filter((one) => one.startsWith(UNFINISHED_PREFIX))]) {
      onHostPath(this.path, () => rmSync(join(this.path, name), { force: true }))
    }
  }
}

function describe(path: string, hostName: string): HostEntry | undefined {
  const status = onHostPath(path, () => lstatSync(path, { throwIfNoEntry: false }))
  if (!status) return undefined
  const entry = { hostName, bytes: status.size, modified: status.mtimeMs }
  if (hostName.includes('\\')) return { ...entry, kind: 'unusable', problem: 'its name has a \\' }
  if (status.isFile()) return { ...entry, kind: 'file' }
  if (status.isDirectory()) return { ...entry, kind: 'folder', bytes: 0 }
  const problem = status.isSymbolicLink()
    ? 'it is a symbolic link, which jobs may not follow'
    : 'it is not an ordinary file'
  return { ...entry, kind: 'unusable', problem }
}

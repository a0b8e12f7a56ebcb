import { readFileSync, statSync } from 'node:fs'
import { z } from 'zod'
import { onHostPath, UserError } from '../errors'
import { stampOfStatus } from '../hostFile'
import { replaceFile } from '../replacement'
import { pathInside, PRIVATE_PREFIX } from './hostNames'

const CATALOG_NAME = `${PRIVATE_PREFIX}catalog.json`
const VERSION = 1

const storedCatalog = z.object({
  version: z.literal(VERSION),
  /** `[host name, { system id: attributes }]`. The empty name is the volume itself. */
  entries: z.array(z.tuple([z.string(), z.record(z.string(), z.unknown())])),
  /** A rename that belongs with this version of the catalog, and may not have happened yet. */
  move: z.object({ from: z.string(), to: z.string() }).optional(),
})

export type Entries = Map<string, Record<string, unknown>>
export type Move = NonNullable<z.infer<typeof storedCatalog>['move']>

/** The hidden file that holds a pack's attributes. It is read again whenever the host changes it. */
export class Catalog {
  private stamp = ''
  private contents: { entries: Entries; move?: Move } = { entries: new Map() }

  constructor(private readonly folder: string) {}

  get path(): string {
    return pathInside(this.folder, CATALOG_NAME)
  }

  read(): { entries: ReadonlyMap<string, Record<string, unknown>>; move?: Move } {
    const stamp = this.currentStamp()
    if (stamp !== this.stamp) {
      this.contents = stamp === '' ? { entries: new Map() } : this.parse()
      this.stamp = stamp
    }
    return this.contents
  }

  write(entries: Entries, move?: Move): void {
    const stored = { version: VERSION, entries: [...entries], move }
    replaceFile(this.path, `${JSON.stringify(stored, undefined, 1)}\n`)
    this.contents = { entries, move }
    this.stamp = this.currentStamp()
  }

  private currentStamp(): string {
    const { path } = this
    return stampOfStatus(onHostPath(path, () => statSync(path, { throwIfNoEntry: false })))
  }

  private parse(): { entries: Entries; move?: Move } {
    const { path } = this
    const text = onHostPath(path, () => readFileSync(path, 'utf8'))
    let stored: unknown
    try {
      stored = JSON.parse(text)
    } catch {
      // Reported as damage below.
    }
    const version = z.object({ version: z.number() }).safeParse(stored).data?.version ?? 0
    if (version > VERSION) {
      throw new UserError(`${path} has format version ${version}, from a newer Glasshouse`)
    }
    const catalog = storedCatalog.safeParse(stored).data
    if (catalog) return { entries: new Map(catalog.entries), move: catalog.move }
    throw new UserError(
      `${path} is damaged. Restore it, or move it away to use the files without their attributes`,
    )
  }
}

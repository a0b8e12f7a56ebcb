import { z } from 'zod'
import type { HostEntry } from '#media/pack/pack'
import type { FileName } from '../../titles'
import type { Family } from './family'
import { coveringSize, type DiskHeader, diskHeader, newHeader } from './header'
import { fileKindOfHostName } from './hostNames'
import { cardLayout } from './hostText'

/** The key of our attributes in a pack's catalog. */
export const CATALOG_KEY = 'mcp'

const catalogRecord = z.object({
  header: diskHeader,
  /** Present when the host file is text: the columns of each record that hold characters. */
  textWidth: z.number().int().positive().optional(),
  /** The host file's length when this was written, to tell if the user has changed it since. */
  hostBytes: z.number(),
})
export type CatalogRecord = z.infer<typeof catalogRecord>

/** A file in a family's directory, as it was when it was looked up. */
export class DirectoryEntry {
  readonly name: FileName

  constructor(
    readonly family: Family,
    name: FileName,
    readonly host: HostEntry,
  ) {
    this.name = { owner: name.owner, nodes: name.nodes, family: family.name }
  }

  /** The length of the host file. */
  get bytes(): number {
    return this.host.bytes
  }

  /** Undefined for a file that the user put there. */
  get record(): CatalogRecord | undefined {
    return this.family.pack.attributes(this.host.hostName, CATALOG_KEY, catalogRecord)
  }

  /** For a file that the user put there, the records are known only once it has been opened. */
  get header(): DiskHeader {
    const { hostName, modified, bytes } = this.host
    const known = this.family.inUse.get(hostName)?.header ?? this.record?.header
    if (known) return known
    const fileKind = fileKindOfHostName(hostName)
    const changes = { fileKind, layout: cardLayout(fileKind), byLines: true }
    return coveringSize(newHeader(Math.round(modified), this.name.owner, changes), bytes)
  }
}

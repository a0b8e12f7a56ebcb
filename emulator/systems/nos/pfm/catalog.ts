// A user's catalog on a pack: the files in the folder that has the user's name, and those at the top
// of the pack that are the user's or nobody's.
import { groupBy } from '#kernel/collections'
import type { MountedPack } from '#kernel/packDrives'
import { UserError } from '#media/errors'
import { fromHostName, toHostName } from '#media/pack/hostNames'
import type { HostEntry } from '#media/pack/pack'
import { foldCase } from '#media/text/cards'
import { isName } from '../text'
import { attributesSchema, defaultAttributes, SYSTEM, type Attributes } from './attributes'
import { PfmError } from './pfmError'

/** A host file, and what jobs make of it. */
export interface CatalogEntry extends HostEntry {
  /** What the host name comes to. With a `problem` it may be no legal name. */
  name: string
  attributes: Attributes
  /** It is the system's own, and has no host file. */
  isBuiltIn?: boolean
}

const LIBRARY_USER = 'LIBRARY'
const LIBRARY_FILE = 'OPL'

function baseOf(hostName: string): string {
  return hostName.slice(hostName.lastIndexOf('/') + 1)
}

/** `data.txt` is DATA. */
function nameOf(hostName: string): string {
  return foldCase(fromHostName(baseOf(hostName)).replace(/(?<=.)\.[^.]*$/, ''))
}

/** The user whose folder this is, if it can be one. */
export function userOfFolder({ kind, hostName }: HostEntry): string | undefined {
  const user = foldCase(fromHostName(hostName))
  return kind === 'folder' && isName(user) ? user : undefined
}

function storedAttributes({ pack }: MountedPack, hostName: string): Attributes | undefined {
  try {
    return pack.attributes(hostName, SYSTEM, attributesSchema)
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    throw new PfmError('MSE', 'CATALOG ERROR', error.message)
  }
}

/** `folderUser` owns whatever is in the folder. */
export function entryOf(mounted: MountedPack, host: HostEntry, folderUser?: string): CatalogEntry {
  const name = nameOf(host.hostName)
  const attributes = storedAttributes(mounted, host.hostName) ?? defaultAttributes()
  const badName = isName(name) ? undefined : 'its name is not 1 to 7 letters and digits'
  const problem = host.kind === 'folder' ? "only a user's own folder is looked into" : badName
  return {
    ...host,
    name,
    attributes: { ...attributes, owner: folderUser ?? attributes.owner },
    problem: host.problem ?? problem,
  }
}

/** Two files of one catalog that come to one name are both refused: neither is the obvious one. */
export function withClashes(entries: readonly CatalogEntry[]): CatalogEntry[] {
  const sound = entries.filter(({ problem }) => !problem)
  const byName = groupBy(sound, ({ name }) => name)
  return entries.map((entry) => {
    const { owner } = entry.attributes
    const rival = byName.get(entry.name)?.find((other) => {
      const owners = [owner, other.attributes.owner]
      return other !== entry && (owners[0] === owners[1] || owners.includes(undefined))
    })
    if (!rival || entry.problem) return entry
    return { ...entry, problem: `${rival.hostName} is also ${entry.name}; rename one of them` }
  })
}

function builtInLibrary(): CatalogEntry {
  return {
    ...{ hostName: LIBRARY_FILE, name: LIBRARY_FILE, kind: 'file', bytes: 0, modified: 0 },
    attributes: {
      ...defaultAttributes(),
      owner: LIBRARY_USER,
      kind: 'direct',
      category: 'PU',
      mode: 'R',
    },
    isBuiltIn: true,
  }
}

export class Catalog {
  private readonly top: HostEntry[]
  private readonly folders: HostEntry[]

  /** A view of the host directory as it is now. */
  constructor(
    readonly mounted: MountedPack,
    readonly user: string,
  ) {
    this.top = mounted.pack.list()
    this.folders = this.top.filter((host) => userOfFolder(host) === user)
  }

  /** With the files that jobs cannot use, each with its problem. */
  entries(isWanted: (name: string) => boolean = () => true): CatalogEntry[] {
    const { mounted, user } = this
    const wanted = (hosts: HostEntry[], folderUser?: string): CatalogEntry[] =>
      hosts
        .filter((host) => host.kind !== 'folder' && isWanted(nameOf(host.hostName)))
        .map((host) => entryOf(mounted, host, folderUser))
        .filter(({ attributes }) => (attributes.owner ?? user) === user)
    const inFolders = this.folders.flatMap(({ hostName }) => mounted.pack.list(hostName))
    const entries = withClashes([...wanted(inFolders, user), ...wanted(this.top)])
    const hasLibrary = mounted.resident && user === LIBRARY_USER && isWanted(LIBRARY_FILE)
    const isHidden = entries.some(({ name }) => name === LIBRARY_FILE)
    return hasLibrary && !isHidden ? [...entries, builtInLibrary()] : entries
  }

  find(name: string): CatalogEntry | undefined {
    return this.entries((each) => each === name).at(0)
  }

  /**
   * Where a new file goes: on a pack that the operator mounted, at the top, where its user will look
   * for it, unless the name is taken there.
   */
  hostNameFor(name: string): string {
    const isTaken = this.top.some(({ hostName }) => nameOf(hostName) === name)
    if (!this.mounted.resident && !isTaken) return toHostName(name)
    return `${this.folders.at(0)?.hostName ?? toHostName(this.user)}/${toHostName(name)}`
  }

  /** A renamed file keeps its extension, and its folder where it can. */
  hostNameOnRenaming({ hostName }: CatalogEntry, name: string): string {
    const extension = /(?<=.)\.[^.]*$/.exec(baseOf(hostName))?.[0] ?? ''
    const folder = hostName.slice(0, -baseOf(hostName).length)
    return (folder ? folder + toHostName(name) : this.hostNameFor(name)) + extension
  }
}

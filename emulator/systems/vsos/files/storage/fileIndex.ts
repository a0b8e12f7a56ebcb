import { readdirSync } from 'node:fs'
import { posix } from 'node:path'
import { z } from 'zod'
import { byName } from '#kernel/collections'
import type { Machine } from '#kernel/machine'
import type { MountedPack } from '#kernel/packDrives'
import { finish, type Work } from '#kernel/work'
import { onHostPath, UserError } from '#media/errors'
import { fromHostName, toHostName } from '#media/pack/hostNames'
import { VOLUME, type HostEntry, type Pack } from '#media/pack/pack'
import { foldCase } from '#media/text/cards'
import { status } from '../../status'
import { DiskFile } from '../diskFile'
import { isFileName, isPoolName, isSystemFileName, PUBLIC_OWNER, userNumberOf } from '../names'
import { PackFile, readCatalogEntry, SYSTEM_ID } from './packFile'

const volumeEntry = z.object({ version: z.literal(1), user: z.string().optional() })

/** How a host file looks to jobs. */
export interface Listing {
  host: HostEntry
  name?: string
  /** Missing for a file that belongs to whichever user asks for it. */
  owner?: string
  problem?: string
}

function ownerOfFolder(folder: string): string | undefined {
  const name = foldCase(fromHostName(folder))
  return /^\d{6}$/.test(name) || isPoolName(name) ? name : undefined
}

function nameOf(hostName: string): string {
  return foldCase(fromHostName(posix.parse(hostName).name))
}

/** Every statement looks for a file, so this asks the host about no entry but those that matter. */
function entriesNamed(pack: Pack, folder: string, names: (string | undefined)[]): HostEntry[] {
  const path = folder === '' ? pack.path : pack.locate(folder)
  return onHostPath(path, () => readdirSync(path, { withFileTypes: true }))
    .filter((entry) => !entry.isSymbolicLink() && names.includes(nameOf(entry.name)))
    .map(({ name }) => posix.join(folder, name))
    .sort()
    .flatMap((hostName) => pack.find(hostName) ?? [])
}

function isListedFor({ owner }: Listing, wanted: string): boolean {
  if (owner !== undefined) return owner === wanted
  return wanted !== PUBLIC_OWNER && !isPoolName(wanted)
}

/**
 * The permanent files on the mounted packs. A file lies in a folder named for its owner, or at the
 * top of the pack. Its name is its host name in capitals, less any extension.
 */
export class FileIndex {
  private readonly known = new WeakMap<MountedPack, Map<string, DiskFile>>()
  /** The names of files that are being written to a pack, which no other file may take. */
  private readonly arriving = new Set<string>()

  constructor(private readonly machine: Machine) {}

  /** Gives the files at the top of a pack to one user, or with none, to whoever asks. */
  setPackUser({ pack }: MountedPack, user: string | undefined): void {
    pack.setAttributes(VOLUME, { system: SYSTEM_ID, value: { version: 1, user } })
  }

  /** Every host file on a pack, or only those that could be an owner's, or have a name. */
  survey(mounted: MountedPack, owner?: string, wanted?: string): Listing[] {
    const { pack } = mounted
    const packUser =
      pack.attributes(VOLUME, SYSTEM_ID, volumeEntry)?.user ?? /^\d{6}$/.exec(mounted.name)?.[0]
    const list = (folder: string): HostEntry[] =>
      wanted === undefined ? pack.list(folder) : entriesNamed(pack, folder, [wanted, owner])
    const entries = list('').flatMap((entry) => {
      const folderOwner = entry.kind === 'folder' ? ownerOfFolder(entry.hostName) : undefined
      if (!folderOwner) return [entry]
      return (owner ?? folderOwner) === folderOwner ? list(entry.hostName) : []
    })
    const listings = entries.map((entry) => this.interpret(mounted, entry, packUser))
    const isExact = ({ host, name }: Listing): number =>
      Number(posix.basename(host.hostName) === name)
    const holders = new Map<string, string>()
    for (const listing of [...listings].sort((one, other) => isExact(other) - isExact(one))) {
      if (listing.name === undefined) continue
      const key = `${listing.owner} ${listing.name}`
      const holder = holders.get(key)
      if (holder === undefined) holders.set(key, listing.host.hostName)
      else Object.assign(listing, { name: undefined, problem: `${holder} has the same name` })
    }
    return listings
  }

  find(owner: string, name: string): DiskFile | undefined {
    return this.select(owner, name).at(0)
  }

  /** In order of name. */
  filesOf(owner: string): DiskFile[] {
    return this.select(owner).sort(byName)
  }

  countOf(owner: string): number {
    const listings = this.machine.packs.mounted.flatMap((each) => this.readable(each, owner))
    return listings.filter((listing) => listing.name && listing.owner === owner).length
  }

  /** Every user and pool with a file on some pack. */
  owners(): string[] {
    const listings = this.machine.packs.mounted.flatMap((mounted) => this.readable(mounted))
    return [
      ...new Set(listings.flatMap(({ name, owner }) => (name && owner ? [owner] : []))),
    ].sort()
  }

  /** `asker` stands as the owner of a file that has none. */
  fileAt(mounted: MountedPack, listing: Listing, asker: string): DiskFile {
    const {
      host: { hostName },
      name = '',
      owner = asker,
    } = listing
    const files = this.filesOn(mounted)
    const known = files.get(hostName)
    if (known?.isInUse) return known
    if (known?.home && !known.home.hasChangedOnHost) {
      known.owner = owner
      known.home.isAnyones = listing.owner === undefined
      return known
    }
    known?.unload()
    const home = new PackFile(mounted, hostName)
    home.isAnyones = listing.owner === undefined
    const file = new DiskFile(this.machine, name, owner, mounted.name, home.describe())
    file.home = home
    files.set(hostName, file)
    return file
  }

  /** Makes a local file permanent. */
  *add(file: DiskFile, mounted: MountedPack, inPlaceOf?: string): Work<void> {
    if (this.arriving.has(file.name)) throw status(1505, file.name)
    const hostName =
      inPlaceOf ?? file.onPack(() => this.freeHostName(mounted, file.owner, file.name))
    const home = new PackFile(mounted, hostName)
    home.owner = file.owner
    this.arriving.add(file.name)
    try {
      yield* file.moveTo(home)
    } finally {
      this.arriving.delete(file.name)
    }
    this.filesOn(mounted).set(hostName, file)
  }

  /** Gives a permanent file a new name or owner. */
  move(file: DiskFile, owner: string, name: string): void {
    const { home } = file
    if (!home) throw new Error(`${file.name} is not permanent`)
    if (this.arriving.has(name)) throw status(1505, name)
    finish(file.save())
    file.unload()
    file.onPack(() => {
      const hostName = this.freeHostName(home.mounted, owner, name)
      home.mounted.pack.rename(home.hostName, hostName)
      this.filesOn(home.mounted).delete(home.hostName)
      this.filesOn(home.mounted).set(hostName, file)
      if (owner !== file.owner) Object.assign(home, { owner, isAnyones: false })
      home.hostName = hostName
      Object.assign(file, { owner, name })
      home.saveAttributes(file.attributes)
    })
  }

  /** Destroys a permanent file, or makes it local. */
  remove(file: DiskFile, keepsContents: boolean): void {
    const { home } = file
    if (!home) return
    if (home.isReadOnly) throw status(1726, file.name).because('THE PACK IS READ-ONLY')
    if (keepsContents) finish(file.becomeLocal())
    else file.unload()
    this.filesOn(home.mounted).delete(home.hostName)
    file.onPack(() => home.mounted.pack.remove(home.hostName))
    file.home = undefined
  }

  private select(owner: string, wanted?: string): DiskFile[] {
    const found = new Map<string, DiskFile>()
    for (const mounted of this.machine.packs.mounted) {
      for (const listing of this.readable(mounted, owner, wanted)) {
        const { name } = listing
        if (!name || name !== (wanted ?? name) || found.has(name)) continue
        if (!isListedFor(listing, owner)) continue
        try {
          found.set(name, this.fileAt(mounted, listing, owner))
        } catch (error) {
          if (!(error instanceof UserError)) throw error
          if (wanted) throw status(1604, name, mounted.name).because(error.message)
        }
      }
    }
    return [...found.values()]
  }

  /** A mounted directory that has gone must not stop the use of the other packs. */
  private readable(mounted: MountedPack, owner?: string, wanted?: string): Listing[] {
    try {
      return this.survey(mounted, owner, wanted)
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      if (mounted.resident) throw status(311, mounted.name).because(error.message)
      this.machine.alert(error)
      return []
    }
  }

  private interpret(mounted: MountedPack, host: HostEntry, packUser?: string): Listing {
    if (host.kind === 'unusable') return { host, problem: host.problem }
    if (host.kind === 'folder') {
      return { host, problem: 'only folders at the top, named for a user or pool, hold files' }
    }
    const { dir, base } = posix.parse(host.hostName)
    const name = nameOf(base)
    try {
      const entry = readCatalogEntry(mounted, host.hostName)
      if (!(entry ? isSystemFileName(name) : isFileName(name))) {
        const rule = 'one to eight letters or digits, a letter first, and not Q5 to Q9'
        return { host, problem: `a file's name is ${rule}` }
      }
      return { host, name, owner: dir ? ownerOfFolder(dir) : (entry?.owner ?? packUser) }
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      return { host, problem: error.message }
    }
  }

  /** At the top of a user's own directory, where they will look for it, if the name is free. */
  private freeHostName(mounted: MountedPack, owner: string, name: string): string {
    const hostName = toHostName(name)
    const isPrivate = userNumberOf(owner) !== undefined && owner !== PUBLIC_OWNER
    const isTaken = (): boolean =>
      mounted.pack.list().some((entry) => nameOf(entry.hostName) === name)
    if (isPrivate && !mounted.resident && !isTaken()) return hostName
    // The owner's folder may be there already, in lower case.
    const folder = entriesNamed(mounted.pack, '', [owner]).find(({ kind }) => kind === 'folder')
    return `${folder?.hostName ?? toHostName(owner)}/${hostName}`
  }

  private filesOn(mounted: MountedPack): Map<string, DiskFile> {
    const files = this.known.get(mounted) ?? new Map<string, DiskFile>()
    this.known.set(mounted, files)
    return files
  }
}

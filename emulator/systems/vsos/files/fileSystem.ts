import { byName } from '#kernel/collections'
import type { Machine } from '#kernel/machine'
import type { MountedPack } from '#kernel/packDrives'
import { Signal } from '#kernel/signal'
import type { Equipment } from '#kernel/system'
import type { Work } from '#kernel/work'
import { UserError } from '#media/errors'
import type { PackFile } from '#protocol/units'
import { status } from '../status'
import { conflicts, listedAccess, type Access } from './access'
import { defaultAttributes } from './attributes'
import { DiskFile } from './diskFile'
import type { JobFiles } from './jobFiles'
import { isPoolName, PUBLIC_OWNER } from './names'
import { PoolList } from './pools'
import { FileIndex, type Listing } from './storage/fileIndex'

export const FILE_EQUIPMENT: Equipment = {
  tapeDrives: ['NT0', 'NT1', 'NT2', 'NT3'],
  packDrives: ['DK3', 'DK4', 'DK5', 'DK6'],
  residentPacks: [
    { unit: 'DK1', name: 'PACK01' },
    { unit: 'DK2', name: 'PACK02' },
  ],
}

export const DEFAULT_PACK = 'PACK01'
const MAX_FILES_OF_OWNER = 256

type Description = Pick<PackFile, 'name' | 'problem' | 'attributes'>

/** What the file system needs to know of a user. */
export interface FileUser {
  /** Six digits. */
  readonly number: string
  readonly accounts: readonly string[]
  readonly highestLevel: number
  readonly mayUseTapes: boolean
  readonly privileged: boolean
  /** The accounts of which this is the master user. */
  readonly masterOf: readonly string[]
  readonly systemUser: boolean
  readonly securityAdministrator: boolean
}

export interface FileSystemOptions {
  findUser(number: string): FileUser | undefined
  /** The system's own programs and libraries, which appear as public files. */
  installed: { programs: readonly string[]; libraries: readonly string[] }
}

/** What all the jobs of a machine share: packs, permanent files and pools. */
export class FileSystem {
  readonly index: FileIndex
  readonly pools: PoolList
  readonly jobs = new Set<JobFiles>()
  /** The names of the packs that the operator has turned off. */
  readonly packsDown = new Set<string>()
  /** A job has let go of a file that another may be waiting for. */
  readonly released = new Signal()
  /** Whether sessions may request tapes. */
  tapesAreOn = true
  private readonly installedFiles = new Map<string, DiskFile>()

  constructor(
    readonly machine: Machine,
    private readonly options: FileSystemOptions,
  ) {
    this.index = new FileIndex(machine)
    this.pools = new PoolList(machine.packs.mounted[0].pack, this.jobs)
  }

  get systemPool(): string | undefined {
    return this.pools.systemPool
  }

  findUser(number: string): FileUser | undefined {
    return this.options.findUser(number)
  }

  /** Each pack is a device set of its own, numbered as its drive is. */
  deviceSetOf(packName: string): string {
    const unit = this.machine.packs.find(packName)?.unit ?? ''
    return `DVST${unit.replace(/\D/g, '').padStart(2, '0')}`
  }

  packOfDeviceSet(deviceSet: string): MountedPack | undefined {
    return this.machine.packs.mounted.find(({ name }) => this.deviceSetOf(name) === deviceSet)
  }

  /** The pack on which a new file can go. */
  packFor(fileName: string, packName: string | undefined): MountedPack {
    const { packs } = this.machine
    const isUsable = ({ name, resident }: MountedPack): boolean =>
      resident && !this.packsDown.has(name)
    const mounted = packName === undefined ? packs.mounted.find(isUsable) : packs.find(packName)
    if (!mounted) throw packName ? status(1716, packName, fileName) : status(1711, fileName)
    if (this.packsDown.has(mounted.name)) throw status(1687, fileName)
    if (mounted.pack.readOnly) throw status(1711, fileName).because('THE PACK IS READ-ONLY')
    return mounted
  }

  checkRoomFor(owner: string, name: string): void {
    if (this.index.countOf(owner) >= MAX_FILES_OF_OWNER) throw status(1722, name)
  }

  /** Makes a file that no job holds permanent. The one that it replaces stays until it is safe. */
  *store(file: DiskFile, replaces: boolean): Work<void> {
    const { name, owner } = file
    const old = this.index.find(owner, name)
    if (old && !replaces) throw status(1505, name)
    if (old?.isInUse) throw status(1690, name)
    if (!old) this.checkRoomFor(owner, name)
    const mounted = this.packFor(name, file.packName)
    const hostName = old?.home?.mounted === mounted ? old.home.hostName : undefined
    yield* this.index.add(file, mounted, hostName)
    if (old && hostName === undefined) this.index.remove(old, false)
  }

  /** Whether what other jobs have attached rules out this access. */
  isHeldAgainst(file: DiskFile, access: Access): boolean {
    return [...file.attachments.values()].some((held) => conflicts(held, access))
  }

  hasFilesDown(owner: string): boolean {
    const isDown = ({ packName }: DiskFile): boolean => this.packsDown.has(packName)
    return this.packsDown.size > 0 && this.index.filesOf(owner).some(isDown)
  }

  /** The files on every pack. Those with no owner count as the asker's. */
  everyFile(asker: string): DiskFile[] {
    const others = this.index.owners().filter((owner) => owner !== asker)
    const owned = others.flatMap((owner) => this.index.filesOf(owner))
    return [...new Set([...owned, ...this.index.filesOf(asker)])]
  }

  /** A file on a pack hides an installed program of the same name. */
  findPublic(name: string): DiskFile | undefined {
    return this.index.find(PUBLIC_OWNER, name) ?? this.installed(name)
  }

  publicFiles(): DiskFile[] {
    const stored = this.index.filesOf(PUBLIC_OWNER)
    const { programs, libraries } = this.options.installed
    const installed = [...programs, ...libraries]
      .filter((name) => !stored.some((file) => file.name === name))
      .flatMap((name) => this.installed(name) ?? [])
    return [...stored, ...installed].sort(byName)
  }

  listPack(mounted: MountedPack): PackFile[] {
    return this.index.survey(mounted).map((listing) => {
      const { hostName, bytes, modified } = listing.host
      return { hostName, bytes, modified, ...this.describe(mounted, listing) }
    })
  }

  private describe(mounted: MountedPack, listing: Listing): Description {
    const { name, owner, problem } = listing
    const hidden = (why?: string): Description => ({
      name: null,
      problem: why,
      attributes: {},
    })
    if (name === undefined) return hidden(problem)
    if (owner && owner !== PUBLIC_OWNER && !(this.findUser(owner) ?? this.pools.find(owner))) {
      return hidden(`there is no ${isPoolName(owner) ? 'pool' : 'user'} ${owner} to own it`)
    }
    try {
      const { attributes } = this.index.fileAt(mounted, listing, '')
      return {
        name,
        attributes: {
          Owner: owner === PUBLIC_OWNER ? 'public' : (owner ?? 'any user'),
          Type: attributes.type,
          Records: attributes.recordType,
          Access: listedAccess(attributes.access),
          Level: String(attributes.securityLevel),
          Blocks: String(attributes.blocks),
        },
      }
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      return hidden(error.message)
    }
  }

  private installed(name: string): DiskFile | undefined {
    const { programs, libraries } = this.options.installed
    const isProgram = programs.includes(name)
    if (!isProgram && !libraries.includes(name)) return undefined
    const known = this.installedFiles.get(name)
    if (known) return known
    const file = new DiskFile(this.machine, name, PUBLIC_OWNER, DEFAULT_PACK, {
      ...defaultAttributes(this.machine.clock.now()),
      type: isProgram ? 'VC' : 'PD',
      recordType: 'U',
      internalFormat: 'BI',
      generalAccess: isProgram ? 'X' : 'R',
    })
    file.isInstalled = true
    this.installedFiles.set(name, file)
    return file
  }
}

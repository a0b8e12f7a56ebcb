import type { Job } from '#kernel/job'
import type { Machine } from '#kernel/machine'
import type { Task } from '#kernel/task'
import { finish, type Work } from '#kernel/work'
import { status, StatusError } from '../status'
import { inOrder, allows, union, without, type Access } from './access'
import {
  checkDiskFormat,
  DAU_BLOCKS,
  defaultAttributes,
  formatOf,
  MAX_FILE_BLOCKS,
  roundUp,
  withChanges,
  type FileAttributes,
  type RecordFormat,
} from './attributes'
import { ConnectedFile, type TerminalLink } from './connectedFile'
import { terminalDevice } from './device'
import { DiskFile } from './diskFile'
import type { FileSystem, FileUser } from './fileSystem'
import { isPoolName, isSystemFileName, PUBLIC_OWNER } from './names'
import { OpenFile } from './openFile'
import { admits } from './pools'
import type { SavedOpenFile } from './savedOpenFile'
import { attach, openDisk, type AttachOptions } from './sharing'
import { JobTapes } from './tape/jobTapes'
import type { TapeFile, TapeOpening } from './tape/tapeFile'

export type VsosFile = DiskFile | TapeFile | ConnectedFile

const MAX_PRIVATE_FILES = 1024
const MAX_ATTACHED_POOLS = 4

/** What the files need of a job or session. Each is read when it is needed, so it may change. */
export interface FileHolder {
  readonly job: Job
  readonly user: FileUser
  readonly securityLevel: number
  readonly account: string
  /** The master project number. */
  readonly project: string
  readonly usage: { diskRequests: number; diskSectors: number }
  /** Present in an interactive session. */
  readonly terminal?: TerminalLink
  /** A file that the batch processor keeps, to be read only. */
  processorFile(name: string): DiskFile | undefined
  /** Writes to the dayfile, or the terminal. */
  log(text: string): void
}

export interface NewFile extends Partial<FileAttributes> {
  pack?: string
}

export interface OpenOptions extends Partial<RecordFormat> {
  /** By default, all that the job has. */
  access?: Access
  compressesBlanks?: boolean
  /** Whether to wait for another job to close a pool or public file. The default is to wait. */
  wait?: boolean
  /** Tapes stay where they were unless this is set. Disk files always open at their beginning. */
  rewind?: boolean
  tape?: TapeOpening
}

/** The files of one job or session. Refusals are StatusErrors. */
export class JobFiles {
  /** Local files and attached permanent files, by name. */
  readonly private = new Map<string, VsosFile>()
  /** In the order of search: the last attached first, and the system pool last. */
  readonly pools: string[] = []
  readonly openFiles = new Set<OpenFile>()
  /** The names that `RETURN,*` leaves alone. */
  readonly spared = new Set<string>()
  readonly tapes = new JobTapes(this)
  /** The kernel task in which waits happen, where that is not the job's main task. */
  runningTask: Task | undefined

  constructor(
    readonly system: FileSystem,
    readonly holder: FileHolder,
  ) {
    system.jobs.add(this)
    if (system.systemPool) this.pools.push(system.systemPool)
  }

  get task(): Task {
    return this.runningTask ?? this.holder.job.task
  }

  get machine(): Machine {
    return this.system.machine
  }

  get job(): Job {
    return this.holder.job
  }

  get user(): FileUser {
    return this.holder.user
  }

  get now(): number {
    return this.system.machine.clock.now()
  }

  /** By the search order: private files, attached pools, public files. */
  find(name: string): VsosFile | undefined {
    const own = this.private.get(name)
    if (own) return own
    for (const pool of this.pools) {
      const file = this.system.index.find(pool, name)
      if (file && this.maySee(file)) return file
    }
    const file = this.system.findPublic(name)
    return file && this.maySee(file) ? file : undefined
  }

  require(name: string): VsosFile {
    const file = this.find(name) ?? this.holder.processorFile(name)
    if (!file) throw status(isSystemFileName(name) ? 1425 : 303, name)
    return file
  }

  requirePrivate(name: string): VsosFile {
    const file = this.private.get(name)
    if (!file) throw status(isSystemFileName(name) ? 1425 : 303, name)
    return file
  }

  /** The job's local files, and all the user's permanent files. */
  ownedFiles(): VsosFile[] {
    const { number } = this.user
    const held = [...this.private.values()].filter((file) => file.owner === number)
    return [...new Set([...held, ...this.system.index.filesOf(number)])]
  }

  /** What an attach of all the user's files takes. */
  unattachedNames(): string[] {
    return this.system.index
      .filesOf(this.user.number)
      .filter((file) => this.maySee(file) && !file.attachments.has(this))
      .map(({ name }) => name)
  }

  maySee(file: VsosFile): boolean {
    return file.attributes.securityLevel <= this.holder.securityLevel
  }

  ownershipOf(file: VsosFile): 'local' | 'permanent' | 'pool' | 'public' {
    if (file.owner === PUBLIC_OWNER) return 'public'
    if (isPoolName(file.owner)) return 'pool'
    // The spool keeps a job's input file, which is on no pack.
    const isBatchInput = file.attributes.category === 'B' && this.spared.has(file.name)
    return file.device === 'MS' && (file.home || isBatchInput) ? 'permanent' : 'local'
  }

  /** What the user may do with a file, attached or not. */
  permissionsOn(file: VsosFile): Access {
    const { access, generalAccess, userAccess } = file.attributes
    const { number, privileged } = this.user
    const ownership = this.ownershipOf(file)
    if (ownership === 'public') return generalAccess ?? 'RX'
    if (ownership === 'pool') {
      const isBoss = this.system.pools.find(file.owner)?.boss === number
      return union(generalAccess ?? 'RX', isBoss ? access : '')
    }
    if (file.owner === number || (file.device === 'MS' && file.home?.isAnyones)) return access
    return union(generalAccess, userAccess[number], privileged ? access : '')
  }

  /** What the job may do with a file now. */
  accessTo(file: VsosFile): Access {
    if (file.device !== 'MS') return file.attributes.access
    const access = (file.home && file.attachments.get(this)) ?? this.permissionsOn(file)
    return file.home?.isReadOnly ? without(access, 'WAM') : access
  }

  /** The attributes of a file that the job is about to create. */
  newAttributes(name: string, changes: Partial<FileAttributes>): FileAttributes {
    const { securityLevel, account, project } = this.holder
    if (!isSystemFileName(name)) throw status(303, name)
    if (this.private.has(name)) throw status(1505, name)
    if (this.private.size >= MAX_PRIVATE_FILES) throw status(1722, name)
    const defaults = { ...defaultAttributes(this.now), securityLevel, account, project }
    if (changes.organization === 'D') defaults.recordType = 'F'
    const attributes = withChanges(defaults, changes)
    if (attributes.securityLevel > securityLevel) throw status(1524)
    return attributes
  }

  /** Makes a local file. Check a name that a user gave with `checkFileName` first. */
  create(name: string, { pack, ...changes }: NewFile = {}): DiskFile {
    const attributes = this.newAttributes(name, changes)
    checkDiskFormat(name, attributes)
    if (attributes.blocks > MAX_FILE_BLOCKS + 1) throw status(1718, name)
    if (attributes.type === 'VC' && attributes.blocks < 2) throw status(1423, name)
    attributes.blocks = roundUp(attributes.blocks || 1, DAU_BLOCKS)
    const packName = this.system.packFor(name, pack).name
    const file = new DiskFile(this.system.machine, name, this.user.number, packName, attributes)
    this.private.set(name, file)
    return file
  }

  /** Makes a file that is connected to the session's terminal. */
  connect(name: string, changes: Partial<FileAttributes> = {}): ConnectedFile {
    const { terminal } = this.holder
    if (!terminal) throw status(1464)
    const attributes = this.newAttributes(name, { ...changes, access: changes.access ?? 'RW' })
    const file = new ConnectedFile(name, this.user.number, attributes, terminal)
    this.private.set(name, file)
    return file
  }

  /** Makes a local file permanent, or else a new one. Either stays attached. */
  define(name: string, changes: NewFile = {}): Promise<DiskFile> {
    return this.task.drive(this.defining(name, changes))
  }

  private *defining(name: string, changes: NewFile): Work<DiskFile> {
    const local = this.private.get(name)
    if (local?.device === 'TE') throw status(1453, name)
    if (local?.device === 'NT') throw status(1724, name)
    if (local?.home || this.system.index.find(this.user.number, name)) throw status(1505, name)
    this.system.checkRoomFor(this.user.number, name)
    const file = local ?? this.create(name, changes)
    try {
      // A local file stays on its pack, unless the user names a directory of their own for it.
      const isForHost = changes.pack && !this.system.packFor(name, changes.pack).resident
      yield* this.system.index.add(
        file,
        this.system.packFor(name, isForHost ? changes.pack : file.packName),
      )
    } catch (error) {
      if (!local) this.private.delete(name)
      throw error
    }
    this.hold(file, file.attributes.access)
    return file
  }

  attach(name: string, options: AttachOptions = {}): Promise<DiskFile> {
    return attach(this, name, options)
  }

  /** Destroys a local file, or detaches a permanent one. */
  return(name: string, tape: { unload?: boolean; releaseDrive?: boolean } = {}): void {
    const file = this.private.get(name)
    if (!file) throw status(1402, name)
    if (this.isOpen(file)) throw status(1690, name)
    if (file.device === 'NT') return this.tapes.return(file, tape)
    this.private.delete(name)
    if (file.device === 'MS') this.letGo(file)
  }

  /** Gives a private file a new name: on its pack too, if it is permanent. */
  rename(name: string, newName: string): void {
    const file = this.requirePrivate(name)
    if (!isSystemFileName(newName)) throw status(1523)
    if (this.private.has(newName)) throw status(1505, newName)
    if (file.device === 'MS' && file.home) {
      if (this.system.index.find(file.owner, newName)) throw status(1505, newName)
      this.system.index.move(file, file.owner, newName)
    }
    this.private.delete(name)
    this.private.set(newName, file)
    file.name = newName
  }

  attachPool(name: string): void {
    const pool = this.system.pools.require(name)
    if (this.pools.includes(name)) throw status(1503, name)
    if (!admits(pool, this.user.number) && !this.user.privileged) throw status(1545, name)
    if (this.pools.length >= MAX_ATTACHED_POOLS) throw status(1544, name)
    if (name === this.system.systemPool) this.pools.push(name)
    else this.pools.unshift(name)
  }

  detachPool(name: string): void {
    if (!this.pools.includes(name)) throw status(1506, name)
    if ([...this.openFiles].some(({ file }) => file.owner === name)) throw status(1512, name)
    this.pools.splice(this.pools.indexOf(name), 1)
  }

  isOpen(file: VsosFile): boolean {
    return [...file.openings].some((opening) => opening.job === this)
  }

  /** A name is looked for by the search order. */
  async open(target: string | VsosFile, options: OpenOptions = {}): Promise<OpenFile> {
    const file = typeof target === 'string' ? this.require(target) : target
    const granted = this.accessTo(file)
    const { access = without(granted, 'X') } = options
    if (file.device === 'NT') file.checkRing(access)
    if (access === '' || !allows(granted, access)) throw status(1726, file.name)
    return this.openUnchecked(file, access, options)
  }

  /** For a privileged opening, to which permissions do not apply. */
  async openUnchecked(
    file: VsosFile,
    access: Access,
    options: OpenOptions = {},
  ): Promise<OpenFile> {
    const format = formatOf(withChanges<RecordFormat>(file.attributes, options))
    let opened: OpenFile
    if (file.device === 'MS') opened = await openDisk(this, file, access, format, options.wait)
    else if (file.device === 'NT') opened = await file.open(access, format, options)
    else opened = new OpenFile(this, file, terminalDevice(file), access, format)
    opened.compressesBlanks = options.compressesBlanks ?? true
    file.openings.add(opened)
    this.openFiles.add(opened)
    return opened
  }

  /** Opens a file again as `OpenFile.save` left it. */
  async reopen(saved: SavedOpenFile): Promise<OpenFile> {
    // A restarted task starts a new OUTPUT.
    if (saved.name === 'OUTPUT' && !this.private.has(saved.name)) {
      return this.open(this.create(saved.name, saved.format), { access: saved.access })
    }
    // The new job may have attached the file with fewer modes than its creator had.
    const access = inOrder(this.accessTo(this.require(saved.name)), saved.access)
    const opened = await this.open(saved.name, { ...saved.format, access })
    opened.restore(saved)
    return opened
  }

  /** For OpenFile. */
  noteClosed(opened: OpenFile): void {
    const { file } = opened
    this.openFiles.delete(opened)
    file.openings.delete(opened)
    if (file.device === 'MS' && file.home && !file.attachments.has(this)) this.letGo(file)
  }

  /** Ends an attachment, and tells the packs and the jobs that wait. */
  disown(file: DiskFile): void {
    file.attachments.delete(this)
    const held = [...this.private.values(), ...[...this.openFiles].map((each) => each.file)]
    const packs = new Set(held.map((each) => each.device === 'MS' && each.home?.mounted))
    for (const mounted of this.machine.packs.mounted) {
      if (!packs.has(mounted)) mounted.users.delete(this.job)
    }
    this.system.released.raise()
  }

  /** Closes, saves and returns everything, without waiting. What cannot be saved is logged. */
  release(): void {
    const steps = [
      ...[...this.openFiles].map((opened) => () => opened.closeNow()),
      ...[...this.private.keys()].map(
        (name) => () => this.private.has(name) && this.return(name, { unload: false }),
      ),
    ]
    for (const step of steps) {
      try {
        step()
      } catch (error) {
        if (!(error instanceof StatusError)) throw error
        this.holder.log(error.describe('Q5RETURN'))
      }
    }
    this.system.jobs.delete(this)
  }

  /** Records an attachment. */
  hold(file: DiskFile, access: Access): void {
    file.attachments.set(this, access)
    file.home?.mounted.users.add(this.holder.job)
    this.private.set(file.name, file)
  }

  private letGo(file: DiskFile): void {
    try {
      if (file.home) finish(file.save())
    } finally {
      file.attachments.delete(this)
      if (!file.isInUse) file.unload()
      this.disown(file)
    }
  }
}
